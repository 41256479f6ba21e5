"""A plane wall."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

from numpy.typing import ArrayLike

from ._arrays import vector
from .flows import Flow


class Wall(NamedTuple):
    """A plane no-slip wall, whose distance a rigid sphere's drag, added mass and history follow.

    It does not change the flow, which must itself move with the wall there.

    Parameters
    ----------
    point
        Any on the plane.
    normal
        Into the fluid, and of any length.
    velocity
        The wall's own, along itself.
    contact_gap
        In radii: the gap at which the surfaces touch, such as their roughness.
    contact
        With "rebound", a sphere bounces, and then rests and slides until the forces lift it off.
        With "stop", its path ends with the reason "reached_wall".
    restitution
        The dry one, from 0 to 1. The fluid's losses come on top.

    Examples
    --------
    >>> import maxeyriley as mr
    >>> sand = mr.Particle.physical(2650, 1e-4, 1000, 1e-3)
    >>> floor = mr.Wall(point=(0, 0), normal=(0, 1), contact="stop")
    >>> paths = mr.track(sand, mr.flows.still(), [0, 1e-3], [0, 1], gravity=(0, -9.81), wall=floor)
    >>> paths.reason.tolist(), (1e6 * paths.stop_position[0]).round(1).tolist()
    (['reached_wall'], [0.0, 50.5])
    """

    point: ArrayLike
    normal: ArrayLike
    velocity: ArrayLike | None = None
    contact_gap: float = 0.01
    contact: Literal["rebound", "stop"] = "rebound"
    restitution: float = 0.97


def wall_in_library(wall: Wall | None, flow: Flow, dimensions: int) -> dict[str, Any] | None:
    if wall is None:
        return None
    if not isinstance(wall, Wall):
        raise TypeError(f"wall must be one maxeyriley.Wall, not {type(wall).__name__}")
    point = flow._in_own_units("the wall's point", wall.point)
    velocity = flow._in_own_units("the wall's velocity", wall.velocity, "speed")
    return wall._asdict() | {
        "point": vector("the wall's point", point, dimensions),
        "normal": vector("the wall's normal", wall.normal, dimensions),
        "velocity": vector("the wall's velocity", velocity, dimensions),
    }
