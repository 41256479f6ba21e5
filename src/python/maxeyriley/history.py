"""The history force along a measured track."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _running
from ._arrays import Array, ascending, epoch_of, finite, floats, seconds, spatial, whole
from .problems import RangeWarning


def history_force(
    times: ArrayLike,
    slip: ArrayLike,
    diameter: ArrayLike,
    fluid_density: float,
    viscosity: float,
    kernel: str = "Basset",
    *,
    start: Literal["release", "steady"] = "release",
    viscosity_ratio: float | None = None,
    density: float | None = None,
    kernel_parameters: Mapping[str, float] | None = None,
    threads: int | None = None,
) -> Any:
    """The history force on a sphere in newtons, for a slip that is linear between its samples.

    Many tracks go in one call: as lists of their times and of their slips, which gives a list; or
    with the slip as [track, time, component], and the times as [time] or [track, time]. In those,
    a sample with NaN is a gap. Its force is NaN, and the slip is taken as linear across it.

    Parameters
    ----------
    times
        Seconds or dates, ascending, at any spacing. The cost is linear in their number.
    slip
        The sphere's velocity less the fluid's, as [time, component] or [time]. The result has
        the same shape.
    diameter
        One, or one for each time. With many tracks: one, or either of those for each track. A size
        that changes should do so slowly next to d^2/nu.
    viscosity
        The dynamic one.
    kernel, kernel_parameters
        As in `track`.
    start
        What came before the first sample. "release": no slip, so that a first slip is a jump,
        whose force is infinite at that moment. "steady": the first slip, for ever.
    viscosity_ratio, density
        For the kernel "GalindoGerbeth": the sphere's viscosity over the fluid's, and its density,
        which a ratio of 0 does not need.
    threads
        That share the tracks. By default all cores.

    Examples
    --------
    >>> history_force([0, 1, 4], [[0, 0], [0.001, 0], [0.004, 0]], 1e-3, 1000, 1e-3)[:, 0] * 1e9
    ... # doctest: +ELLIPSIS
    array([  0.        ,  -5.3173..., -10.6347...])
    """
    if start not in ("release", "steady"):
        raise ValueError(f"start must be 'release' or 'steady', not {start!r}")
    is_many = _depth(times) > 1 or _depth(slip) > 2
    tracks = _many(times, slip, diameter) if is_many else [_Track(times, slip, diameter)]
    arguments = {
        "times": np.concatenate([track.times for track in tracks]),
        "slip": np.concatenate([track.slip for track in tracks]),
        "diameter": np.concatenate([track.diameters for track in tracks]),
        "ends": np.cumsum([len(track.times) for track in tracks]),
        "fluid_density": fluid_density,
        "viscosity": viscosity,
        "kernel": kernel,
        "steady": start == "steady",
        "viscosity_ratio": viscosity_ratio,
        "density": density,
        "kernel_parameters": dict(kernel_parameters or {}),
        "threads": _core.available_cores() if threads is None else whole("threads", threads, 1),
    }
    force, warning = _running.run(lambda control: _core.history_force(arguments, control))
    if warning:
        warnings.warn(warning, RangeWarning, stacklevel=2)
    parts = np.split(force, np.cumsum([len(track.times) for track in tracks])[:-1])
    forces = [track.spread(part) for track, part in zip(tracks, parts)]
    if not is_many:
        return forces[0]
    return forces if isinstance(slip, (list, tuple)) else _stacked(forces)


class _Track:
    """The samples that are no gaps, as the library takes them."""

    def __init__(self, times: Any, slip: Any, diameter: Any, has_gaps: bool = False) -> None:
        read = floats if has_gaps else finite
        if has_gaps and np.asarray(times).dtype.kind == "M":
            times = np.asarray(times)
            times = times - times[np.argmin(np.isnat(times))]
        times = seconds("times", times, epoch_of(times))
        times = np.atleast_1d(floats("times", times)) if has_gaps else ascending("times", times)
        values, diameters = read("slip", slip), read("diameter", diameter)
        count = values.shape[1] if values.ndim == 2 else 1
        if values.ndim not in (1, 2) or times.shape != values.shape[:1] or not 0 < count <= 3:
            raise ValueError(
                f"slip must be [time, component], with {len(times)} times and up to 3 components, "
                f"but has the shape {values.shape}"
            )
        if diameters.size != 1 and diameters.shape != times.shape:
            raise ValueError(
                f"diameter must be one number, or one for each of the {len(times)} times, but has "
                f"the shape {diameters.shape}"
            )
        samples = np.empty((len(times), count + 2))
        samples[:, 0], samples[:, 1] = times, diameters.ravel()
        samples[:, 2:] = values.reshape(len(times), count)
        if np.isinf(samples).any():
            raise ValueError("a time, slip or diameter is infinite")
        self._shape, self._count, self._known = values.shape, count, ~np.isnan(samples).any(axis=1)
        samples = samples[self._known]
        self.times, self.diameters = samples[:, 0], samples[:, 1]
        self.slip = spatial(samples[:, 2:])

    def spread(self, force: Array) -> Array:
        """In the shape of the slip that was given."""
        result = np.full((len(self._known), self._count), np.nan)
        result[self._known] = force[:, : self._count]
        return result.reshape(self._shape)


def _many(times: Any, slip: Any, diameter: Any) -> list[_Track]:
    count = len(slip) if _depth(slip) > 0 else 0
    each = {
        "times": times if _depth(times) > 1 else [times] * count,
        "slip": slip,
        "diameter": diameter if _depth(diameter) > 0 else [diameter] * count,
    }
    for name, values in each.items():
        if count == 0 or len(values) != count:
            raise ValueError(f"slip has {count} tracks, and {name} needs one entry for each")
    tracks = []
    for n, track in enumerate(zip(*each.values())):
        try:
            tracks.append(_Track(track[0], track[1], track[2], has_gaps=True))
        except ValueError as error:
            raise ValueError(f"track {n}: {error}") from None
    return tracks


def _depth(values: Any) -> int:
    """The number of dimensions, also of a list of arrays whose lengths differ."""
    is_nested = isinstance(values, (list, tuple)) or getattr(values, "dtype", None) == object
    if is_nested and getattr(values, "ndim", 1) > 0 and len(values) > 0:
        return 1 + _depth(next(iter(values)))
    return int(np.ndim(values))


def _stacked(forces: list[Array]) -> Array | list[Array]:
    return np.array(forces) if len({force.shape for force in forces}) == 1 else forces
