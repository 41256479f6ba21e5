"""Turns arguments into arrays of floats, or says what is wrong with them."""

from __future__ import annotations

from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def floats(name: str, values: ArrayLike) -> Array:
    """A masked value becomes NaN."""
    try:
        # A netCDF variable shows its mask only once it is an array.
        is_list = isinstance(values, (list, tuple))
        array = np.asarray(unmasked(values if is_list else np.asanyarray(values)))
        if array.dtype.kind in "cmM":
            raise TypeError(f"its type is {array.dtype}")
        return array.astype(float, copy=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of real numbers: {error}") from None


def unmasked(values: Any) -> Any:
    if isinstance(values, (list, tuple)):
        return [value if isinstance(value, float) else unmasked(value) for value in values]
    if isinstance(values, np.ma.MaskedArray) and values.dtype.kind not in "cmM":
        return np.ma.filled(values.astype(float, copy=False), np.nan)
    return values


def finite(name: str, values: ArrayLike) -> Array:
    array = floats(name, values)
    if not np.isfinite(array).all():
        first = np.argwhere(~np.isfinite(np.atleast_1d(array)))[0].tolist()
        raise ValueError(f"{name} must be finite, but is NaN or infinite at the index {first}")
    return array


def whole(name: str, value: Any, least: int) -> int:
    if not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number from {least} on, but is {value!r}")
    return int(value)


def ascending(name: str, values: ArrayLike, advice: str = "") -> Array:
    array = np.array(finite(name, values), ndmin=1)
    if array.ndim != 1 or array.size == 0:
        raise ValueError(f"{name} must be a list of numbers, but has the shape {array.shape}")
    for n in np.flatnonzero(np.diff(array) < 0):
        raise ValueError(
            f"{name} must be sorted to ascend, but {array[n + 1]} follows {array[n]}{advice}"
        )
    return array


def vectors(name: str, values: ArrayLike, dimensions: int | None = None) -> Array:
    """One vector or several, as [vector, component]."""
    array = finite(name, values)
    allowed = (2, 3) if dimensions is None else (dimensions,)
    if array.ndim not in (1, 2) or array.shape[-1] not in allowed:
        counts = " or ".join(map(str, allowed))
        raise ValueError(
            f"{name} must have {counts} components along its last axis, but has the shape "
            f"{array.shape}"
        )
    return np.atleast_2d(array)


def vector(name: str, values: ArrayLike | None, dimensions: int) -> Array:
    """With three components. None is zero."""
    if values is None:
        return np.zeros(3)
    array = vectors(name, values, dimensions)
    if len(array) != 1:
        raise ValueError(f"{name} must be one vector, but has the shape {array.shape}")
    return spatial(array[0])


def spatial(array: Array) -> Array:
    """Pads the last axis with zeros to the three components that the library takes."""
    padded = np.zeros((*array.shape[:-1], 3))
    padded[..., : array.shape[-1]] = array
    return padded


def seconds(name: str, times: Any, epoch: Any) -> Any:
    """Dates become seconds since the epoch, and spans of time seconds. Numbers stay as they are."""
    array = np.asarray(times)
    if array.size == 0 or array.dtype.kind not in "mMO":
        return times
    if is_date(array):
        array = _since(name, array, epoch)
    if array.dtype.kind == "O" and hasattr(array.flat[0], "total_seconds"):
        array = array.astype("timedelta64[us]")
    if array.dtype.kind != "m":
        return times
    if np.datetime_data(array.dtype)[0] in ("M", "Y"):
        raise ValueError(f"{name} is in months or years, which differ in length")
    return array / np.timedelta64(1, "s")


def _since(name: str, dates: NDArray[Any], epoch: Any) -> NDArray[Any]:
    if epoch is None:
        raise ValueError(f"{name} holds dates, which need a grid whose times are dates")
    given, own = calendar_of(dates.flat[0]), calendar_of(epoch)
    if given != own and {given, own} != {"standard", "proleptic_gregorian"}:
        raise ValueError(f"{name} has the calendar {given}, but the grid has {own}")
    if dates.dtype.kind == "O" and not isinstance(epoch, np.datetime64):
        return np.asarray(dates - epoch)
    # Nanoseconds would overflow outside the years 1678 to 2262.
    if dates.dtype.kind == "O" or np.can_cast(dates.dtype, "datetime64[us]"):
        dates = dates.astype("datetime64[us]")
    return np.asarray(dates - np.datetime64(epoch))


def epoch_of(times: Any) -> Any:
    """The earliest of the times, if they are dates."""
    array = np.asarray(getattr(times, "magnitude", times))
    return np.min(array) if is_date(array) else None


def calendar_of(date: Any) -> str:
    """Its name in the CF conventions. Only cftime's dates have a choice."""
    return str(getattr(date, "calendar", "proleptic_gregorian"))


def is_date(times: NDArray[Any]) -> bool:
    return times.size > 0 and (times.dtype.kind == "M" or hasattr(times.flat[0], "year"))
