"""Flows from velocities on a grid."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _datasets, _labels
from ._arrays import epoch_of, finite, seconds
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
        velocity: Sequence[ArrayLike],
        time: ArrayLike | None = None,
        *,
        period: Sequence[float | None] | None = None,
        time_period: float | None = None,
    ) -> None:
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
                    "Give a rectilinear grid's axes, and not their meshgrid"
                )

        shape = tuple(len(values) for values in reversed(nodes.values()))
        components = [
            _labels.decoded(name, values, factor)
            for name, values, factor in zip("uvw", velocity, factors[len(axes) :])
        ]
        for name, values in zip("uvw", components):
            if values.shape != shape:
                raise ValueError(
                    f"{name} has the shape {values.shape}, but the axes "
                    f"[{', '.join(reversed(nodes))}] have {shape}"
                )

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
        self._grid = _core.grid(space, components, (nodes.get("time", np.empty(0)), repeat))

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
        """An estimate of the splines' rms error, relative to the rms speed."""
        return _core.interpolation_error(self._grid)

    def _make(self, dimensions: int) -> _core.Flow:
        return self._grid

    def __repr__(self) -> str:
        return f"<Grid {self._extent}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_grid": _core.pack_grid(self._grid)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _grid=_core.unpack_grid(*state["_grid"]))
