"""Flows from velocities on a grid."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _datasets, _labels
from ._arrays import Array, epoch_of, finite, seconds
from ._snapshots import Snapshots
from .flows import Flow

if TYPE_CHECKING:
    import xarray


class Grid(Flow):
    """A flow on a rectilinear grid, by cubic splines in space and in time.

    Parameters
    ----------
    axes
        (x, y) or (x, y, z): the nodes along each, ascending or descending, at any spacing.
    velocity
        (u, v) or (u, v, w), each indexed [time, (z,) y, x], or [(z,) y, x] if the flow is steady.
        NaN and masked values are missing: a particle that reaches them stops.
        Or a function that returns them for the snapshot n, as [(z,) y, x]. It is called as the
        particles need it, and only a few snapshots are held.
    time
        The snapshots' times. Dates become seconds since the earliest, which is kept as `epoch`.
    period
        For each axis its period, or None.
    time_period
        The period after which the snapshots repeat.

    Notes
    -----
    The attributes of DataArrays are followed: packing, fill values and `units`. Arrays in one
    system of units stay in it. If their units differ, all become metres and seconds, which then
    hold for the periods and for all plain positions and times. Unknown units are refused.

    Examples
    --------
    >>> x, y = np.linspace(0, 2, 5), np.linspace(0, 1, 4)
    >>> u = np.array([np.tile(x, (4, 1)), np.tile(3 * x, (4, 1))])
    >>> flow = Grid((x, y), (u, 0 * u), time=[0, 10])
    >>> flow
    <Grid x: 5 from 0 to 2, y: 4 from 0 to 1, time: 2 from 0 to 10>
    >>> flow([[1.25, 0.5], [7, 0.5]], time=5).round(12)
    array([[2.5, 0. ],
           [nan, nan]])
    """

    def __init__(
        self,
        axes: Sequence[ArrayLike],
        velocity: Sequence[ArrayLike] | Callable[[int], Sequence[ArrayLike]],
        time: ArrayLike | None = None,
        *,
        period: Sequence[float | None] | None = None,
        time_period: float | None = None,
    ) -> None:
        read = None
        if callable(velocity):
            if time is None:
                raise ValueError("a function that returns snapshots needs their times")
            read, velocity = velocity, velocity(0)
        if len(axes) not in (2, 3) or len(velocity) != len(axes):
            raise ValueError(
                "a grid needs the axes (x, y) and the velocity (u, v), or (x, y, z) and (u, v, w), "
                f"but has {len(axes)} axes and {len(velocity)} components"
            )
        periods = [None] * len(axes) if period is None else period
        if np.ndim(np.array(periods, dtype=object)) != 1 or len(periods) != len(axes):
            raise ValueError(f"period needs a number or None for each of the {len(axes)} axes")
        factors = _labels.unit_factors(axes, velocity, time)
        self._was_converted = set(factors) != {1}
        _labels.check_orientation(axes, velocity)

        named = dict(zip("xyz", axes))
        scales = {**dict(zip(named, factors)), "time": factors[-1]}
        if time is not None:
            self.epoch = epoch_of(time)
            is_quantity = hasattr(time, "magnitude")
            named["time"] = time if is_quantity else seconds("time", time, self.epoch)
        nodes = {
            name: finite(f"the axis {name}", _labels.decoded(name, axis, scales[name]))
            for name, axis in named.items()
        }
        for name, values in nodes.items():
            if values.ndim != 1 or values.size == 0:
                raise ValueError(
                    f"the axis {name} must be a list of nodes, but has the shape {values.shape}. "
                    f"Give a rectilinear grid's axes, and not their meshgrid. {_labels.FOR_A_MESH}"
                )

        sizes = {name: len(values) for name, values in nodes.items() if not read or name != "time"}
        components = _components(velocity, factors[len(axes) :], sizes)

        self.dimensions = (len(axes),)
        self._extent = ", ".join(
            f"{name}: {len(axis)} from {axis[0]:g} to {axis[-1]:g}" for name, axis in nodes.items()
        )
        space = [(nodes[name], length) for name, length in zip("xyz", periods)]
        repeat = None if time_period is None else seconds("time_period", time_period, None)
        for (name, values), length in zip(nodes.items(), (*periods, repeat)):
            if scales[name] != 1 and length is not None and not 0.99 < length / np.ptp(values) < 3:
                raise ValueError(
                    f"the axis {name} was converted to SI units, and spans {np.ptp(values):g}. "
                    f"Give its period in those too, and not as {length:g}"
                )
        times = nodes.get("time", np.empty(0))
        if len(times) > 1 and repeat is None:
            ends = np.sort(times)[[0, 1, -2, -1]]
            margins = 1e-9 * np.diff(ends)[::2] + 8e-16 * np.abs(ends[::2])
            self._covered = (ends[0] - margins[0], ends[-1] + margins[1])
        if read is None:
            self._grid = _core.grid(space, components, (times, repeat))
        else:
            reader = partial(_snapshot, read, list(axes), time, factors, sizes, space)
            self._snapshots = Snapshots(reader, times, repeat)
            self._is_read_in_parts = True

    @classmethod
    def from_xarray(
        cls,
        dataset: xarray.Dataset,
        velocity: Sequence[str] | None = None,
        axes: Sequence[str] | None = None,
        time: str | None = None,
        *,
        period: Sequence[float | None] | None = None,
        time_period: float | None = None,
    ) -> Grid:
        """The flow in a dataset, whose dimensions may be in any order.

        By default the variables are u, v and w, and the coordinates x, y, z and time or t, in
        either case. `velocity`, `axes` and `time` give other names. Coordinates in degrees are
        refused. Units that differ are converted to metres and seconds, as `Grid` describes.

        A long dataset that is not in memory is read a few snapshots at a time, so its files must
        stay. Give `dataset.load()` to read it whole.

        >>> import xarray
        >>> ones = (("x", "y"), np.ones((4, 5)))
        >>> dataset = xarray.Dataset({"u": ones, "v": ones}, {"x": range(4), "y": range(5)})
        >>> Grid.from_xarray(dataset)([2.5, 3.5]).round(12)
        array([1., 1.])
        """
        nodes, components, times = _datasets.arrays_of(dataset, velocity, axes, time)
        return cls(nodes, components, times, period=period, time_period=time_period)

    @property
    def interpolation_error(self) -> float:
        """An estimate of the splines' rms error, relative to the rms speed.

        If the snapshots are read as they are needed, it is that of the first few.
        """
        grid = self._snapshots.window(0) if self._is_read_in_parts else self._grid
        return _core.interpolation_error(grid)

    def _make(self, dimensions: int) -> _core.Flow:
        return self._grid

    def _velocities(self, points: Array, times: Array, dimensions: int) -> Array:
        if not self._is_read_in_parts:
            return self._grid.velocities(points, times)
        result, windows = np.empty_like(points), self._snapshots.windows_at(times)
        for number in np.unique(windows):
            its = windows == number
            result[its] = self._snapshots.window(number).velocities(points[its], times[its])
        return result

    def _counted_from(self, epoch: Any) -> Flow:
        lapse = 0 if self.epoch is None else float(seconds("the grid", self.epoch, epoch))
        if lapse == 0:
            return self
        other = object.__new__(Grid)
        other.__dict__ = dict(self.__dict__)
        other.epoch, other._covered = epoch, (self._covered[0] + lapse, self._covered[1] + lapse)
        if self._is_read_in_parts:
            other._snapshots = self._snapshots.shifted(lapse)
        else:
            (*space, (times, repeat)), *rest = _core.pack_grid(self._grid)
            other._grid = _core.unpack_grid([*space, (times + lapse, repeat)], *rest)
        return other

    def _leg_ends(self, start: float, end: float) -> list[float]:
        edges = self._snapshots.edges_between(start, end) if self._is_read_in_parts else []
        return [*edges, end]

    def _leg(self, dimensions: int, start: float, end: float) -> _core.Flow:
        if not self._is_read_in_parts:
            return self._grid
        middle = np.clip([start, end], *self._covered).mean()
        return self._snapshots.window(self._snapshots.windows_at(middle))

    def __repr__(self) -> str:
        return f"<Grid {self._extent}>"

    def __getstate__(self) -> dict[str, Any]:
        if self._is_read_in_parts:
            return self.__dict__
        return {**self.__dict__, "_grid": _core.pack_grid(self._grid)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if not self._is_read_in_parts:
            self._grid = _core.unpack_grid(*state["_grid"])


def _components(
    velocity: Sequence[Any], factors: list[float], sizes: dict[str, int]
) -> list[Array]:
    shape = tuple(reversed(sizes.values()))
    components = [
        _labels.decoded(name, values, factor)
        for name, values, factor in zip("uvw", velocity, factors)
    ]
    for name, values in zip("uvw", components):
        if values.shape != shape:
            is_mesh = values.ndim <= 1 + ("time" in sizes) and sizes["x"] == sizes["y"]
            raise ValueError(
                f"{name} has the shape {values.shape}, but the axes "
                f"[{', '.join(reversed(sizes))}] have {shape}"
                + (f". {_labels.FOR_A_MESH}" if is_mesh else "")
            )
    return components


def _snapshot(
    read: Callable[[int], Sequence[Any]],
    axes: list[Any],
    time: Any,
    factors: list[float],
    sizes: dict[str, int],
    space: list[Any],
    n: int,
) -> _core.Flow | None:
    """As a steady grid. `factors` are the units of the first snapshot."""
    velocity = read(n)
    try:
        if len(velocity) != len(axes) or _labels.unit_factors(axes, velocity, time) != factors:
            raise ValueError("its units or its number of components differ from the first one's")
        _labels.check_orientation(axes, velocity)
        components = _components(velocity, factors[len(axes) :], sizes)
        if all(np.isnan(values.flat[0]) and np.isnan(values).all() for values in components):
            return None
        return _core.grid(space, components, (np.empty(0), None))
    except ValueError as error:
        raise ValueError(f"snapshot {n}: {error}") from None
