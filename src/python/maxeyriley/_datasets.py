"""Finds a grid in an xarray dataset. It does not import xarray."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from ._labels import FOR_A_MESH, refuse_degrees
from ._snapshots import MOST_HELD


def arrays_of(
    dataset: Any, velocity: Sequence[str] | None, axes: Sequence[str] | None, time: str | None
) -> tuple[list[Any], Any, Any]:
    """The axes, the velocity as `Grid` takes it, and the times or None."""
    for name in axes or dataset.dims:
        if name in dataset.variables and dataset[name].size > 1:
            refuse_degrees(dataset[name])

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
            refuse_degrees(coordinate)
            raise ValueError(
                f"the coordinate '{coordinate.name}' has the dimensions {coordinate.dims}, but a "
                f"rectilinear grid's has one. {FOR_A_MESH}"
            )
    order = [coordinate.dims[0] for coordinate in reversed(coordinates)]
    if len(set(order[-len(axes) :])) < len(axes):
        raise ValueError(f"the coordinates {tuple(axes)} list scattered points. {FOR_A_MESH}")
    arrays = [dataset[name] for name in velocity]
    is_long = not is_steady and coordinates[-1].size > MOST_HELD
    if is_long and all(order[0] in array.dims for array in arrays) and any(map(_is_lazy, arrays)):
        return coordinates[:-1], partial(_snapshot, arrays, order), coordinates[-1]
    components = [_in_order(array, order) for array in arrays]
    return coordinates[: len(axes)], components, None if is_steady else coordinates[-1]


def _is_lazy(array: Any) -> bool:
    return array.chunks is not None or not getattr(array.variable, "_in_memory", True)


def _snapshot(arrays: list[Any], order: list[str], n: int) -> list[Any]:
    return [_in_order(array.isel({order[0]: n}).compute(), order[1:]) for array in arrays]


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
