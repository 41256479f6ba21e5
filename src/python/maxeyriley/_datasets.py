"""Finds a grid in an xarray dataset, and checks what its labels say. It does not import xarray."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any

_ANGLES = {"lon", "lat", "long", "longitude", "latitude", "nav_lon", "nav_lat"}
_LENGTHS = {
    "m": r"m|met(er|re)s?",
    "km": r"km|kilomet(er|re)s?",
    "cm": r"cm|centimet(er|re)s?",
    "mm": r"mm|millimet(er|re)s?",
    "µm": r"[uµμ]m|microns?|micromet(er|re)s?",
    "pixels": r"px|pix|pixels?",
}
_TIMES = {
    "s": r"s|secs?|seconds?",
    "ms": r"ms|milliseconds?",
    "minutes": r"min|minutes?",
    "hours": r"h|hr|hours?",
    "days": r"d|days?",
    "frames": r"frames?",
}


def arrays_of(
    dataset: Any, velocity: Sequence[str] | None, axes: Sequence[str] | None, time: str | None
) -> tuple[list[Any], list[Any], Any]:
    """The axes, the components indexed [time, (z,) y, x], and the times or None."""
    for name in axes or dataset.dims:
        if name in dataset.variables and dataset[name].size > 1:
            _refuse_degrees(dataset[name])

    if axes is None:
        z = _find(dataset.variables, "z")
        is_flat = z is None or dataset[z].size == 1 or len(velocity or "uvw") == 2
        axes = [_require(dataset.variables, name, "axes") for name in ("xy" if is_flat else "xyz")]
    if velocity is None:
        velocity = [_require(dataset.data_vars, name, "velocity") for name in "uvw"[: len(axes)]]
    time = time or _find(dataset.variables, "time") or _find(dataset.variables, "t")
    for name in (*axes, *velocity, *([time] if time else [])):
        if name not in dataset.variables:
            raise ValueError(f"the dataset has no variable or coordinate '{name}'")

    is_steady = time is None or not set(dataset[time].dims) & set(dataset[velocity[0]].dims)
    coordinates = [dataset[name] for name in (*axes, *([] if is_steady else [time]))]
    for coordinate in coordinates:
        if coordinate.ndim != 1:
            _refuse_degrees(coordinate)
            raise ValueError(
                f"the coordinate '{coordinate.name}' has the dimensions {coordinate.dims}, but a "
                "rectilinear grid's has one"
            )
    order = [coordinate.dims[0] for coordinate in reversed(coordinates)]
    components = [_in_order(dataset[name], order) for name in velocity]
    return coordinates[: len(axes)], components, None if is_steady else coordinates[-1]


def check_labels(axes: Sequence[Any], velocity: Sequence[Any], time: Any) -> None:
    """Refuses what the names and units of DataArrays or netCDF variables show to be wrong."""
    for axis in axes:
        _refuse_degrees(axis)
        if _attribute(axis, "positive") == "down":
            raise ValueError(
                f"the axis '{axis.name}' is positive downwards, and the velocity may not be. Make "
                "their signs agree, and drop the attribute 'positive'"
            )
    order = tuple(getattr(axis, "dims", (None,))[0] for axis in reversed(axes))
    for component in velocity:
        dims = getattr(component, "dims", ())[-len(axes) :]
        if set(dims) == set(order) and dims != order:
            raise ValueError(f"'{component.name}' is indexed {dims}; transpose it to {order}")

    # As in m/s, m s-1 and meter second-1.
    speeds = [re.split(r"\s*/\s*| per |[ .*^]+|-1", _attribute(u, "units")) for u in velocity]
    lengths = [_attribute(axis, "units") for axis in axes] + [words[0] for words in speeds]
    _require_one_unit("length", _LENGTHS, lengths)
    times = [words[1] for words in speeds if len(words) > 1]
    becomes_seconds = getattr(getattr(time, "dtype", None), "kind", "") in ("m", "M", "O")
    times.append("s" if becomes_seconds else _attribute(time, "units").split(" since ")[0])
    _require_one_unit("time", _TIMES, times)


def _attribute(array: Any, name: str) -> str:
    attributes = getattr(array, "attrs", None)
    value = getattr(array, name, "") if attributes is None else attributes.get(name, "")
    return str(value).strip().lower()


def _refuse_degrees(axis: Any) -> None:
    name, units = str(getattr(axis, "name", "")), _attribute(axis, "units")
    is_angle = {name.lower(), _attribute(axis, "standard_name")} & _ANGLES
    is_length = any(re.fullmatch(pattern, units) for pattern in _LENGTHS.values())
    if units.startswith(("deg", "°")) or (is_angle and not is_length):
        raise ValueError(
            f"the coordinate '{name}' is in degrees, but a grid needs lengths in the velocity's "
            "unit. Project it to metres first"
        )


def _require_one_unit(quantity: str, known: dict[str, str], spellings: list[str]) -> None:
    units = [
        unit
        for unit, pattern in known.items()
        if any(re.fullmatch(pattern, spelling) for spelling in spellings)
    ]
    if len(units) > 1:
        raise ValueError(
            f"the axes and the velocity mix the units of {quantity} {' and '.join(units)}. Convert "
            "them to one, and correct their attribute 'units'"
        )


def _find(names: Iterable[Any], wanted: str) -> str | None:
    return next((name for name in (wanted, wanted.upper(), wanted.title()) if name in names), None)


def _require(names: Iterable[Any], wanted: str, argument: str) -> str:
    name = _find(names, wanted)
    if name is None:
        raise ValueError(
            f"the dataset has no '{wanted}' among {list(names)}; give the names as {argument}=(...)"
        )
    return name


def _in_order(component: Any, order: list[str]) -> Any:
    others = [name for name in component.dims if name not in order]
    if set(order) - set(component.dims) or any(component.sizes[name] > 1 for name in others):
        raise ValueError(
            f"'{component.name}' has the dimensions {component.dims}, but the grid has "
            f"{tuple(order)}. Select along any other, and interpolate a staggered velocity to "
            "common nodes"
        )
    return component.squeeze(others, drop=True).transpose(*order)
