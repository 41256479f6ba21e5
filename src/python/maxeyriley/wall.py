"""A plane wall."""

from __future__ import annotations

from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, spatial, vector
from ._releases import both_readings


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


def both_walls(wall: Wall | None, dimensions: int) -> list[dict[str, Any] | None]:
    """As the library takes it: with labelled values as they are given, and in SI units."""
    if wall is None:
        return [None, None]
    if not isinstance(wall, Wall):
        raise TypeError(f"wall must be one maxeyriley.Wall, not {type(wall).__name__}")

    def readings(name: str, values: Any, quantity: str) -> Array:
        both = both_readings(name, np.zeros(dimensions) if values is None else values, quantity)
        vector(name, both[0], dimensions)
        return spatial(both).reshape(2, 3)

    points = readings("the wall's point", wall.point, "length")
    velocities = readings("the wall's velocity", wall.velocity, "speed")
    normal = vector("the wall's normal", wall.normal, dimensions)
    return [
        wall._asdict() | {"point": point, "normal": normal, "velocity": velocity}
        for point, velocity in zip(points, velocities)
    ]


def require_clear(walls: list[dict[str, Any]], table: Array, positions: Array) -> None:
    """Refuses starts that reach into the wall in both readings of their units."""
    radii = _core.coefficients(table)[:, 3] / 2
    heights = [
        (points - wall["point"]) @ wall["normal"] / np.linalg.norm(wall["normal"])
        for wall, points in zip(walls, positions)
    ]
    if any(np.all(np.less(heights, (1 - 1e-6) * radii), axis=0)):
        raise ValueError("a start is in or beyond the wall: the centre must be a radius off it")
