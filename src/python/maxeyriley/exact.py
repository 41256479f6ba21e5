"""Exact solutions for one particle, in creeping flow.

All take `times`, and by keyword the `position` and the `slip` at the `release_time`, which are
zero by default. `gravity` and `force` are as in `track`. `long_time=True` gives the terms that last
and the leading one that decays. A particle `.without_history()` gives the counterpart of each.

>>> import maxeyriley as mr
>>> relaxing = mr.exact.settling(mr.Particle.dimensionless(5, 1), [0, 1], slip=(1, 0))
>>> relaxing.slip.round(6)
array([[1.     , 0.     ],
       [0.50163, 0.     ]])
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, ascending, vector
from ._callbacks import for_library
from .particle import Particle, table_of


class Solution(NamedTuple):
    """The position and the slip are [time, component]."""

    time: Array
    position: Array
    slip: Array


class Sinusoid(NamedTuple):
    """The force amplitude sin(frequency t + phase), over the mass with added mass."""

    amplitude: ArrayLike
    frequency: float = 1
    phase: float = 0


class Response(NamedTuple):
    amplitude: float
    lag: float


def settling(
    particle: Particle,
    times: ArrayLike,
    *,
    position: ArrayLike | None = None,
    slip: ArrayLike | None = None,
    release_time: float = 0,
    gravity: ArrayLike | None = None,
    force: ArrayLike | None = None,
    long_time: bool = False,
    viscosity_ratio: float | None = None,
) -> Solution:
    """In still fluid. A `viscosity_ratio` makes the sphere a clean bubble or drop."""
    if viscosity_ratio is not None and long_time:
        raise ValueError("a bubble or drop has no long-time form")
    given = {"position": position, "slip": slip, "gravity": gravity, "force": force}
    name = "oscillating" if viscosity_ratio is None else "fluid_sphere"
    return _solve(name, particle, times, given, release_time, long_time, viscosity_ratio)


def oscillating(
    particle: Particle,
    times: ArrayLike,
    sinusoids: Sequence[Sinusoid],
    *,
    position: ArrayLike | None = None,
    slip: ArrayLike | None = None,
    release_time: float = 0,
    gravity: ArrayLike | None = None,
    force: ArrayLike | None = None,
    long_time: bool = False,
) -> Solution:
    """In still fluid, under a sum of sinusoids."""
    given = {"position": position, "slip": slip, "gravity": gravity, "force": force}
    waves = [Sinusoid(*wave) for wave in sinusoids]
    return _solve("oscillating", particle, times, given, release_time, long_time, waves=waves)


def forced(
    particle: Particle,
    times: ArrayLike,
    force: Callable[[float], ArrayLike],
    *,
    position: ArrayLike | None = None,
    slip: ArrayLike | None = None,
    release_time: float = 0,
) -> Solution:
    """In still fluid, under any function of the time, by adaptive quadrature."""
    given = {"position": position, "slip": slip, "the force's value": force(release_time)}
    checked = for_library("force", force, None)
    return _solve("forced", particle, times, given, release_time, False, checked)


def couette(
    particle: Particle,
    times: ArrayLike,
    shear: float = 1,
    *,
    position: ArrayLike | None = None,
    slip: ArrayLike | None = None,
    release_time: float = 0,
    gravity: ArrayLike | None = None,
    force: ArrayLike | None = None,
    long_time: bool = False,
) -> Solution:
    """In the flow u = (shear y, 0)."""
    given = {"position": position, "slip": slip, "gravity": gravity, "force": force}
    return _solve("couette", particle, times, given, release_time, long_time, shear)


def rotation(
    particle: Particle,
    times: ArrayLike,
    omega: float = 1,
    *,
    position: ArrayLike | None = None,
    slip: ArrayLike | None = None,
    release_time: float = 0,
    gravity: ArrayLike | None = None,
    force: ArrayLike | None = None,
    long_time: bool = False,
) -> Solution:
    """In the flow u = omega (-y, x)."""
    given = {"position": position, "slip": slip, "gravity": gravity, "force": force}
    return _solve("rotation", particle, times, given, release_time, long_time, omega)


def periodic_response(particle: Particle, frequency: float) -> Response:
    """The force sin(frequency t) leads in the end to the slip amplitude sin(frequency t - lag)."""
    return Response(*_core.periodic_response(_one(particle), frequency))


def couette_sensitivity(
    particle: Particle, elapsed: float, shear: float = 1, *, long_time: bool = False
) -> Array:
    """The 3 × 3 derivative of the slip in Couette flow with respect to the initial slip."""
    return _core.couette_sensitivity(_one(particle), shear, elapsed, long_time)


def _one(particle: Particle) -> Array:
    table = table_of(particle)
    if len(table) != 1:
        raise ValueError(f"an exact solution is for one particle, but there are {len(table)}")
    return table


def _solve(
    name: str,
    particle: Particle,
    times: ArrayLike,
    given: dict[str, ArrayLike | None],
    release_time: float,
    long_time: bool,
    parameter: Any = None,
    waves: Sequence[Sinusoid] = (),
) -> Solution:
    known = [value for value in given.values() if value is not None]
    first = (*known, *(wave.amplitude for wave in waves), (0, 0))[0]
    dimensions = 3 if np.size(first) == 3 else 2
    times = ascending("times", times)
    arguments = {key: vector(key, value, dimensions) for key, value in given.items()}
    position, slip = _core.exact(
        {
            "gravity": np.zeros(3),
            "force": np.zeros(3),
            **arguments,
            "name": name,
            "particles": _one(particle),
            "times": times,
            "release_time": release_time,
            "long_time": long_time,
            "dimensions": dimensions,
            "parameter": parameter,
            "waves": [(vector("amplitude", wave[0], dimensions), *wave[1:]) for wave in waves],
        }
    )
    return Solution(times, position[:, :dimensions], slip[:, :dimensions])
