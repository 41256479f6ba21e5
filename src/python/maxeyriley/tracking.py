"""Follows particles through a flow."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _running, flows
from ._arrays import ascending, finite
from ._settings import PaperGrid
from .particle import Particle
from .paths import Paths
from .problems import TrackingWarning
from .tracker import NOT_BACKWARDS, BodyForce, Tracker
from .wall import Wall


def track(
    particle: Particle | Sequence[Particle],
    flow: flows.Flow | flows.Field,
    positions: ArrayLike,
    times: ArrayLike,
    *,
    gravity: ArrayLike | None = None,
    force: ArrayLike | BodyForce | None = None,
    frame_rotation: ArrayLike | None = None,
    frame_origin: ArrayLike | None = None,
    lid: str | None = None,
    release_time: ArrayLike | None = None,
    slip: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    kernel: str | None = "Basset",
    drag: str = "Stokes",
    viscosity_ratio: float | None = None,
    kernel_parameters: Mapping[str, float] | None = None,
    droplet_fraction: float = 0,
    history_restart: float | None = None,
    wall: Wall | None = None,
    method: Literal["spectral", "trapezoidal"] | PaperGrid | None = None,
    tolerance: float | None = None,
    max_step: float | None = None,
    step_limit: int | None = None,
    forces: bool = True,
    threads: int | None = None,
    progress: bool | _running.Progress = False,
) -> Paths:
    """Follows particles from their positions, and gives their paths at the times.

    A particle that cannot go on stops, and the others finish. `particle`, `positions`,
    `release_time`, `slip` and `velocity` each give one value for all, or one for each. For a run
    that goes on afterwards, use a `Tracker`.

    Parameters
    ----------
    flow
        A `Grid`, one of `maxeyriley.flows`, or a function (position, time) -> velocity.
    positions
        [particle, component], with 2 or 3 components.
    times
        Ascending. They may be dates if the grid's are.
    gravity
        Its acceleration.
    force
        Any other, over the mass with added mass: a vector, or a function (position, velocity,
        time) -> vector. It must not be random.
    frame_rotation
        The angular velocity of the frame that the flow is given in, such as (0, 0, f/2). Particle
        and fluid then both feel Coriolis's force.
    frame_origin
        A point on that frame's axis, which adds the centrifugal force, as on a table. Leave it
        out on the Earth, where gravity includes that force.
    lid
        An edge of the grid, such as "+z" for the highest z. A particle that reaches it does not
        stop, but floats along it until the forces turn inwards.
    release_time
        By default the first of the times. Until then a particle has moved with the fluid.
    slip, velocity
        One of them, at the release. By default there is no slip.
    kernel
        "Basset"; at finite Reynolds numbers "Parmar", "MeiAdrian" or "DorganLoth";
        "GalindoGerbeth" for a clean bubble or drop; or None for no history force.
    drag
        "Stokes", "SchillerNaumann" or "sphereDrag".
    viscosity_ratio
        A clean bubble's or drop's viscosity over the fluid's. It sets the drag and GalindoGerbeth.
    kernel_parameters
        Any others that the kernel declares, by the names of the OpenFOAM force's keywords.
        GalindoGerbeth has "densityRatio", which is the particle's by default.
    droplet_fraction
        The volume fraction of a mist that the particle sweeps up, and grows by.
    history_restart
        Forgets the history at this interval, which adds a false drag. For comparison only.
    wall
        A plane `Wall`, for rigid spheres that have a size.
    method
        By default "spectral" for the plain Maxey-Riley equation, and otherwise "trapezoidal".
    tolerance
        By default 1e-10 if spectral and 1e-6 if trapezoidal, or what a grid's own error warrants.
    max_step
        Set it if the flow or the force has brief events, which a long step could pass over.
    step_limit
        A particle stops after so many steps between two times: 1e7 by default.
    forces
        False leaves `Paths.forces` empty, which saves two thirds of the memory.
    threads
        By default all cores, or one if the flow or the force is a Python function.
    progress
        True shows a count on standard error. A function is called with (done, total).

    Warns
    -----
    RangeWarning
        If a particle leaves the range of its drag law or kernel, or the frame turns too fast.
    TrackingWarning
        If one stops for another reason than a wall or the end of the flow's data.

    Examples
    --------
    >>> import maxeyriley as mr
    >>> sand = mr.Particle.physical(2650, [5e-5, 1e-4], 1000, 1e-3)
    >>> paths = mr.track(sand, mr.flows.still(), [0, 0], [0, 0.01], gravity=(0, -9.81))
    >>> (1e3 * paths.velocity[:, -1, 1]).round(2)
    array([-1.93, -6.38])
    """
    keywords = dict(locals())
    for name in ("particle", "flow", "positions", "times"):
        del keywords[name]
    flow = flow if isinstance(flow, flows.Flow) else flows.function(flow)
    times = ascending("times", flow._times("times", times), NOT_BACKWARDS)
    if release_time is None and len(times) == 1:
        raise ValueError(
            "the particles are released at the first of the times, so give a later one too, or "
            "give release_time"
        )
    release = times[0] if release_time is None else flow._times("release_time", release_time)
    keywords["release_time"] = release = finite("release_time", release)
    tracker = Tracker(particle, positions, release.min(initial=times[0]), **keywords)
    paths = tracker._advance(flow, times, goes_on=False)
    if late := np.count_nonzero(np.broadcast_to(release, len(tracker)) > times[-1]):
        message = f"{late} of {len(tracker)} particles are released after the last time"
        warnings.warn(message, TrackingWarning, stacklevel=2)
    return paths
