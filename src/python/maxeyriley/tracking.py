"""Follows particles through a flow."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _running, flows
from ._arrays import Array, ascending, finite, heeding_masks, spatial, vector, vectors, whole
from .particle import Particle, table_of
from .paths import Paths
from .problems import RangeWarning, TrackingWarning
from .wall import Wall, wall_in_library

BodyForce = Callable[[Array, Array, float], ArrayLike]


class PaperGrid(NamedTuple):
    """As a `method`: the scheme of Prasath, Vasan and Govindarajan, which has no error control."""

    modes: int = 50
    nodes: int = 20
    step: float = 0.1


def track(
    particle: Particle | Sequence[Particle],
    flow: flows.Flow | flows.Field,
    positions: ArrayLike,
    times: ArrayLike,
    *,
    gravity: ArrayLike | None = None,
    force: ArrayLike | BodyForce | None = None,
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
    `release_time`, `slip` and `velocity` each give one value for all, or one for each.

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
        time) -> vector.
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
        If a particle leaves the range of its drag law or kernel.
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
    flow = flow if isinstance(flow, flows.Flow) else flows.function(flow)
    points = vectors("positions", flow._in_own_units("positions", positions))
    dimensions = points.shape[1]
    times = ascending("times", flow._times("times", times))
    if release_time is None and len(times) == 1:
        raise ValueError(
            "the particles are released at the first of the times, so give a later one too, or "
            "give release_time"
        )
    if slip is not None and velocity is not None:
        raise ValueError("give the slip or the velocity, but not both")

    table = table_of(particle)
    name, given = ("slip", slip) if velocity is None else ("velocity", velocity)
    given = np.zeros(dimensions) if given is None else flow._in_own_units(name, given, "speed")
    release = times[0] if release_time is None else release_time
    starts = _starts(
        len(table),
        finite("release_time", flow._times("release_time", release)),
        points,
        name,
        vectors(name, given, dimensions),
    )
    if method not in (None, "spectral", "trapezoidal") and not isinstance(method, PaperGrid):
        raise ValueError(f"method must be 'spectral', 'trapezoidal' or a PaperGrid, not {method!r}")
    calls_python = callable(force) or isinstance(flow, flows._Function)
    if threads is None:
        threads = 1 if calls_python else _core.available_cores()
    if isinstance(method, PaperGrid):
        whole("modes", method.modes, 2)
        whole("nodes", method.nodes, 3)
    arguments = {
        # None is the plain equation's choice, which leaves the method free.
        "kernel": "none" if kernel is None else None if kernel == "Basset" else kernel,
        "drag": None if drag == "Stokes" else str(drag),
        "viscosity_ratio": viscosity_ratio,
        "kernel_parameters": dict(kernel_parameters or {}),
        "droplet_fraction": None if droplet_fraction == 0 else droplet_fraction,
        "history_restart": history_restart,
        "wall": wall_in_library(wall, flow, dimensions),
        "particles": table,
        "starts": starts,
        "gives_velocity": velocity is not None,
        "times": times,
        "dimensions": dimensions,
        "flow": flow._in_library(dimensions),
        "gravity": vector("gravity", gravity, dimensions),
        "force": (
            heeding_masks(force)
            if force is None or callable(force)
            else vector("force", force, dimensions)
        ),
        "method": "paper" if isinstance(method, PaperGrid) else method or "",
        "paper_grid": method if isinstance(method, PaperGrid) else None,
        "tolerance": tolerance,
        "max_step": max_step,
        "step_limit": step_limit,
        "forces": forces,
        "threads": whole("threads", threads, 1),
    }
    result = _running.run(lambda control: _core.track(arguments, control), len(starts), progress)

    for warning in result.pop("warnings"):
        warnings.warn(warning, RangeWarning, stacklevel=2)
    names = {name: re.sub("([A-Z])", r"_\1", name).lower() for name in set(result["reason"])}
    result["reason"] = np.array([names[name] for name in result["reason"]], dtype=str)
    paths = Paths(time=times, epoch=flow.epoch, **result)
    _warn_of_lost_particles(paths, late=np.count_nonzero(starts[:, 0] > times[-1]))
    return paths


def _starts(kinds: int, release: Array, points: Array, name: str, given: Array) -> Array:
    """For each particle: the time, three of the position, and three of the slip or velocity."""
    if release.ndim > 1:
        raise ValueError(
            f"release_time must be a number or a list, but its shape is {release.shape}"
        )
    lengths = {"particle": kinds, "positions": len(points), "release_time": release.size}
    lengths[name] = len(given)
    counts = set(lengths.values()) - {1}
    if len(counts) > 1:
        raise ValueError(
            f"an argument needs one value, or one for each particle, but the shapes give {lengths}"
        )
    starts = np.empty((counts.pop() if counts else 1, 7))
    starts[:, 0], starts[:, 1:4], starts[:, 4:] = release, spatial(points), spatial(given)
    return starts


def _warn_of_lost_particles(paths: Paths, late: int) -> None:
    total = len(paths.reason)
    expected = ["finished", "left_grid", "missing_data", "reached_wall"]
    lost = np.flatnonzero(~np.isin(paths.reason, expected))
    if lost.size > 0:
        first = f"Particle {lost[0]}: {paths.message[lost[0]]}"
        warnings.warn(f"{lost.size} of {total} particles stopped. {first}", TrackingWarning, 3)
    if late > 0:
        message = f"{late} of {total} particles are released after the last time"
        warnings.warn(message, TrackingWarning, 3)
