"""Checks the arguments that hold for a whole run, and puts them as the library takes them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from . import _core
from ._arrays import vector, whole
from ._callbacks import for_library
from .wall import both_walls


class PaperGrid(NamedTuple):
    """As a `method`: the scheme of Prasath, Vasan and Govindarajan, which has no error control."""

    modes: int = 50
    nodes: int = 20
    step: float = 0.1


def checked(given: Mapping[str, Any], dimensions: int) -> dict[str, Any]:
    """From the keywords of `track`. All but a `force` that is a function can be saved as JSON."""
    method, kernel, drag, force = (given[name] for name in ("method", "kernel", "drag", "force"))
    is_paper = isinstance(method, PaperGrid)
    if is_paper:
        whole("modes", method.modes, 2)
        whole("nodes", method.nodes, 3)
    elif method not in (None, "spectral", "trapezoidal"):
        raise ValueError(f"method must be 'spectral', 'trapezoidal' or a PaperGrid, not {method!r}")
    edges = [sign + axis for axis in "xyz"[:dimensions] for sign in "+-"]
    if given["lid"] not in (None, *edges):
        raise ValueError(f"lid must be one of the edges {edges}, not {given['lid']!r}")
    if given["lid"] and is_paper:
        raise ValueError("a lid needs steps that adapt, and the paper's grid has none")
    unchanged = "viscosity_ratio history_restart tolerance max_step step_limit lid".split()
    settings = {
        **{name: given[name] for name in unchanged},
        **_frame(given["frame_rotation"], given["frame_origin"], dimensions),
        **dict(zip(("wall", "wall_in_si"), both_walls(given["wall"], dimensions))),
        # None is the plain equation's choice, which leaves the method free.
        "kernel": "none" if kernel is None else None if kernel == "Basset" else kernel,
        "drag": None if drag == "Stokes" else str(drag),
        "kernel_parameters": dict(given["kernel_parameters"] or {}),
        "droplet_fraction": None if given["droplet_fraction"] == 0 else given["droplet_fraction"],
        "dimensions": dimensions,
        "gravity": vector("gravity", given["gravity"], dimensions),
        "force": force if force is None or callable(force) else vector("force", force, dimensions),
        "method": "paper" if is_paper else method or "",
        "paper_grid": method if is_paper else None,
        "forces": bool(given["forces"]),
        "threads": None if given["threads"] is None else whole("threads", given["threads"], 1),
    }
    _core.check_method(settings)
    return settings


def _frame(rotation: Any, origin: Any, dimensions: int) -> dict[str, Any]:
    if rotation is None and origin is not None:
        raise ValueError("frame_origin needs frame_rotation")
    if rotation is not None:
        rotation = vector("frame_rotation", rotation, 3)
        if dimensions == 2 and rotation[:2].any():
            raise ValueError("in two dimensions the frame must turn about z, as (0, 0, rate)")
    origin = None if origin is None else vector("frame_origin", origin, dimensions)
    return {"frame_rotation": rotation, "frame_origin": origin}


def for_leg(
    settings: Mapping[str, Any], span: tuple[float, float] | None, flow_calls_python: bool
) -> dict[str, Any]:
    """A function is called only within the `span` of time, if there is one."""
    force, threads = settings["force"], settings["threads"]
    if threads is None:
        threads = 1 if callable(force) or flow_calls_python else _core.available_cores()
    if callable(force):
        force = for_library("force", force, span)
    return {**settings, "force": force, "threads": threads}
