"""What the attributes of DataArrays and netCDF variables say about their values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _units
from ._arrays import Array, floats

_ANGLES = {"lon", "lat", "long", "longitude", "latitude", "nav_lon", "nav_lat"}

#: How to go on with data that is not on a rectilinear grid.
FOR_A_MESH = (
    "The splines cannot follow a curved or unstructured mesh: interpolate it to a grid, as with "
    "scipy.interpolate.griddata, or use the OpenFOAM force on the frozen field"
)


def unit_factors(axes: Sequence[Any], velocity: Sequence[Any], time: Any) -> list[float]:
    """What brings the axes, the components and any time into one system of units."""
    for axis in axes:
        refuse_degrees(axis)

    def label(array: Any, default_name: str, quantity: str) -> _units.Label | None:
        units = "s" if quantity == "time" and _has_dates_or_spans(array) else _units_of(array)
        return _units.read(getattr(array, "name", None) or default_name, units, quantity)

    is_steady = time is None or np.size(_magnitude(time)) < 2
    factors = _units.factors(
        [label(axis, name, "length") for name, axis in zip("xyz", axes)],
        [label(component, name, "speed") for name, component in zip("uvw", velocity)],
        [] if is_steady else [label(time, "time", "time")],
    )
    return factors + [1.0] * is_steady


def in_si(name: str, values: Any, quantity: str) -> Any:
    """An argument in metres and seconds, if it has a label."""
    label = _units.read(name, _units_of(values), quantity)
    if label is None or _has_dates_or_spans(values):
        return values
    return floats(name, _magnitude(values)) * label.size


def check_orientation(axes: Sequence[Any], velocity: Sequence[Any]) -> None:
    for axis in axes:
        if _text(axis, "positive").lower() == "down":
            raise ValueError(
                f"the axis '{axis.name}' is positive downwards, and the velocity may not be. Make "
                "their signs agree, and drop the attribute 'positive'"
            )
    order = tuple(getattr(axis, "dims", (None,))[0] for axis in reversed(axes))
    for component in velocity:
        dims = getattr(component, "dims", ())[-len(axes) :]
        if set(dims) == set(order) and dims != order:
            raise ValueError(f"'{component.name}' is indexed {dims}; transpose it to {order}")


def refuse_degrees(axis: Any) -> None:
    name, units = str(getattr(axis, "name", "")), _units_of(axis).lower()
    is_angle = {name.lower(), _text(axis, "standard_name").lower()} & _ANGLES
    if units.startswith(("deg", "°")) or (is_angle and units in ("", "1", "unknown")):
        raise ValueError(
            f"the coordinate '{name}' is in degrees, but a grid needs lengths in the velocity's "
            "unit, and the equation has no terms for a curved surface. Project a region to metres "
            "first, and give the Earth's turning as frame_rotation; for a whole ocean, use Parcels"
        )


def decoded(name: str, array: Any, factor: float) -> Array:
    """The values times `factor`, unpacked, and NaN where the CF attributes call them missing."""
    values = floats(name, _magnitude(array))
    attributes = getattr(array, "attrs", {})
    stored = np.dtype(getattr(array, "dtype", float))

    def numbers(key: str) -> Array:
        return floats(f"the attribute {key} of {name}", attributes.get(key, [])).ravel()

    fills = np.concatenate([numbers("_FillValue"), numbers("missing_value")])
    if stored.kind == "f":
        fills = fills.astype(stored)
    if fills.size > 0:
        values = np.where(np.isin(values, fills), np.nan, values)
    if stored.kind == "i" and _text(array, "_Unsigned").lower() == "true":
        values = values % 2.0 ** (8 * stored.itemsize)
    for scale in numbers("scale_factor"):
        values = values * scale
    for offset in numbers("add_offset"):
        values = values + offset
    lowest, highest = _valid_range(array)
    if np.isfinite([lowest, highest]).any():
        values = np.where((values < lowest) | (values > highest), np.nan, values)
    return values if factor == 1 else values * factor


def _valid_range(array: Any) -> Array:
    """In unpacked values. xarray leaves these attributes as they were when it unpacks."""
    attributes = getattr(array, "attrs", {})
    packing = {**getattr(array, "encoding", {}), **attributes}
    given = [attributes.get("valid_min", -np.inf), attributes.get("valid_max", np.inf)]
    given = list(attributes.get("valid_range", given))
    bounds = floats("the attribute valid_range", [np.ravel(bound)[0] for bound in given])
    is_packed = "scale_factor" in packing or "add_offset" in packing
    if is_packed and any(np.asarray(bound).dtype.kind in "iu" for bound in given):
        scale, offset = packing.get("scale_factor", 1), packing.get("add_offset", 0)
        return np.sort((bounds + [-0.5, 0.5]) * scale + offset)
    return bounds + 1e-6 * np.abs(bounds) * [-1, 1]  # A float's rounding


def _has_dates_or_spans(array: Any) -> bool:
    values = np.asarray(_magnitude(array))
    first = values.flat[0] if values.size else None
    return values.dtype.kind in "mM" or hasattr(first, "year") or hasattr(first, "total_seconds")


def _quantity(array: Any) -> Any:
    """Pint's Quantity, if the array is or holds one."""
    inner = array.data if hasattr(array, "coords") else array
    return inner if hasattr(inner, "magnitude") else None


def _magnitude(array: Any) -> Any:
    quantity = _quantity(array)
    return array if quantity is None else quantity.magnitude


def _units_of(array: Any) -> str:
    quantity = _quantity(array)
    if quantity is not None:
        return f"{quantity.units:D}"
    return next(filter(None, (_text(array, key) for key in ("units", "unit", "Units"))), "")


def _text(array: Any, name: str) -> str:
    attributes = getattr(array, "attrs", None)
    value = getattr(array, name, "") if attributes is None else attributes.get(name, "")
    return (value.decode() if isinstance(value, bytes) else str(value or "")).strip()
