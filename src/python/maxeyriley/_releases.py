"""When, where and how particles begin."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _labels
from ._arrays import Array, finite, seconds, spatial, vectors

# Whether labelled values are converted is known only once there is a flow. So these functions give
# two readings along their first axis: as given, and in metres and seconds (NaN for unknown units).


def both_readings(name: str, values: Any, quantity: str, epoch: Any = None) -> Array:
    def plain(numbers: Any) -> Array:
        numbers = getattr(numbers, "magnitude", numbers)
        return finite(name, seconds(name, numbers, epoch) if quantity == "time" else numbers)

    given = plain(values)
    try:
        in_si = _labels.in_si(name, values, quantity)
        return np.array([given, given if in_si is values else plain(in_si)])
    except ValueError:
        return np.array([given, given * np.nan])


def starts(
    kinds: int, release: Array, positions: Any, slip: Any, velocity: Any, dimensions: int | None
) -> tuple[Array, int]:
    """For each particle the time, the position, the slip or velocity, and 1 if it is the velocity.

    Vectors have three components. The second result is the number that were given.
    """
    if slip is not None and velocity is not None:
        raise ValueError("give the slip or the velocity, but not both")
    points = both_readings("positions", positions, "length")
    count, dimensions = vectors("positions", points[0], dimensions).shape
    name, given = ("slip", slip) if velocity is None else ("velocity", velocity)
    speeds = both_readings(name, np.zeros(dimensions) if given is None else given, "speed")
    if release.ndim > 2:
        raise ValueError(
            f"release_time must be a number or a list, but its shape is {release.shape[1:]}"
        )
    lengths = {"particle": kinds, "positions": count, "release_time": release[0].size}
    lengths[name] = len(vectors(name, speeds[0], dimensions))
    counts = set(lengths.values()) - {1}
    if len(counts) > 1:
        raise ValueError(
            f"an argument needs one value, or one for each particle, but the shapes give {lengths}"
        )
    rows = np.empty((2, counts.pop() if counts else 1, 8))
    rows[..., 0] = release.reshape(2, release[0].size)
    rows[..., 1:4] = spatial(points).reshape(2, count, 3)
    rows[..., 4:7] = spatial(speeds).reshape(2, lengths[name], 3)
    rows[..., 7] = velocity is not None
    return rows, dimensions
