"""The history force along a measured track."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _running
from ._arrays import Array, ascending, epoch_of, finite, seconds, spatial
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
) -> Array:
    """The history force on a sphere in newtons, for a slip that is linear between its samples.

    Parameters
    ----------
    times
        Seconds or dates, ascending, at any spacing. The cost is linear in their number.
    slip
        The sphere's velocity less the fluid's, as [time, component] or [time]. The result has
        the same shape.
    diameter
        One, or one for each time. A size that changes should do so slowly next to d^2/nu.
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

    Examples
    --------
    >>> history_force([0, 1, 4], [[0, 0], [0.001, 0], [0.004, 0]], 1e-3, 1000, 1e-3)[:, 0] * 1e9
    ... # doctest: +ELLIPSIS
    array([  0.        ,  -5.3173..., -10.6347...])
    """
    times = ascending("times", seconds("times", times, epoch_of(times)))
    values = finite("slip", slip)
    if values.ndim not in (1, 2) or len(values) != len(times) or not 0 < values[0].size <= 3:
        raise ValueError(
            f"slip must be [time, component], with {len(times)} times and up to 3 components, but "
            f"has the shape {values.shape}"
        )
    if start not in ("release", "steady"):
        raise ValueError(f"start must be 'release' or 'steady', not {start!r}")
    diameters = finite("diameter", diameter)
    if diameters.size != 1 and diameters.shape != times.shape:
        raise ValueError(
            f"diameter must be one number, or one for each of the {len(times)} times, but has the "
            f"shape {diameters.shape}"
        )
    arguments = {
        "times": times,
        "slip": spatial(values.reshape(len(times), -1)),
        "diameter": np.broadcast_to(diameters.ravel(), times.shape).copy(),
        "fluid_density": fluid_density,
        "viscosity": viscosity,
        "kernel": kernel,
        "steady": start == "steady",
        "viscosity_ratio": viscosity_ratio,
        "density": density,
        "kernel_parameters": dict(kernel_parameters or {}),
    }
    force, warning = _running.run(lambda control: _core.history_force(arguments, control))
    if warning:
        warnings.warn(warning, RangeWarning, stacklevel=2)
    return force[:, : values[0].size].reshape(values.shape)
