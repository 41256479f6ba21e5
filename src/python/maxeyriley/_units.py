"""Reads units as the CF conventions and people spell them. Pint, if installed, knows rarer ones."""

from __future__ import annotations

import functools
import math
import re
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

_LENGTH, _TIME, _SPEED = (1, 0), (0, 1), (1, -1)

# The size in SI, and the powers of length and time. A unit with no size cannot be converted.
_COMMON: dict[str, tuple[float, tuple[int, int]]] = {
    r"m|met(er|re)s?": (1, _LENGTH),
    r"km|kilomet(er|re)s?": (1e3, _LENGTH),
    r"cm|centimet(er|re)s?": (1e-2, _LENGTH),
    r"mm|millimet(er|re)s?": (1e-3, _LENGTH),
    r"[uµμ]m|microns?|micromet(er|re)s?": (1e-6, _LENGTH),
    r"px|pix|pixels?": (math.nan, _LENGTH),
    r"s|secs?|seconds?": (1, _TIME),
    r"ms|milliseconds?": (1e-3, _TIME),
    r"mins?|minutes?": (60, _TIME),
    r"h|hrs?|hours?": (3600, _TIME),
    r"d|days?": (86400, _TIME),
    r"frames?": (math.nan, _TIME),
    r"kn|kts?|knots?": (1852 / 3600, _SPEED),
}
_DIMENSIONLESS = r"1|-|none|(non-?dimensional|dimensionless|unitless)"
_FACTOR = re.compile(
    r"[\s.*·]*(?P<over>/|per\s)?\s*"
    r"(?:(?P<number>\d+\.?\d*(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d]+))(?:\^?(?P<power>[-+]?\d+))?"
)


class Unit(NamedTuple):
    size: float  # In SI, or NaN
    spelling: str


class Label(NamedTuple):
    """The units of length and of time in an array's label. Knots and the like name neither."""

    size: float
    length: Unit | None = None
    time: Unit | None = None


def read(name: str, text: str, quantity: str) -> Label | None:
    """The label of a "length", a "time" or a "speed". None if the text says nothing."""
    plain = re.sub(r"[][(){}$]", "", text.split(" since ")[0]).replace("**", "^").strip()
    plain = plain.translate(str.maketrans("⁻−¹", "--1"))
    powers = {"length": _LENGTH, "time": _TIME, "speed": _SPEED}[quantity]
    if plain.lower() in ("", "unknown"):
        return None
    if re.fullmatch(_DIMENSIONLESS, plain.lower()):
        return Label(math.nan, *(Unit(math.nan, "1") if power else None for power in powers))
    if quantity == "speed":  # Here ms-1 is not one over a millisecond.
        plain = re.sub(r"(?i)^([kcmuµμ]?m)(s\^?-1)$", r"\1 \2", plain)
        plain = {"mps": "m/s", "kph": "km/h", "kmh": "km/h"}.get(plain.lower(), plain)
    try:
        return _parse(plain, powers)
    except ValueError as cause:
        raise ValueError(
            f"'{name}' has the units '{text}', which cannot be read as a {quantity}: {cause}. "
            "Convert the values, and correct their attribute 'units'"
        ) from None


def _parse(text: str, wanted: tuple[int, int]) -> Label:
    scale, size, total, parts = 1.0, 1.0, (0, 0), {}
    while text:
        match = _FACTOR.match(text)
        if match is None:
            raise ValueError(f"'{text}' is not understood")
        text = text[match.end() :]
        power = int(match["power"] or 1) * (-1 if match["over"] else 1)
        if match["number"]:
            if float(match["number"]) == 0:
                raise ValueError("it has a factor of zero")
            scale *= float(match["number"]) ** power
            continue
        unit, powers = _look_up(match["name"])
        size *= unit**power
        total = (total[0] + power * powers[0], total[1] + power * powers[1])
        parts[powers] = Unit(unit, match["name"])
    if total != wanted:
        raise ValueError("it measures something else")
    # A multiple such as 100 km counts as no unit of its own, and so is always converted.
    units = (parts.get(_LENGTH), parts.get(_TIME)) if scale == 1 else ()
    return Label(scale * size, *units)


def _look_up(name: str) -> tuple[float, tuple[int, int]]:
    if re.fullmatch(r"(common_)?(months?|years?|yrs?|a)", name.lower()):
        raise ValueError("months and years differ in length")
    for pattern, unit in _COMMON.items():
        if name != "Mm" and re.fullmatch(pattern, name.lower()):
            return unit
    try:
        quantity = _registry().Quantity(1.0, name).to_base_units()
    except ImportError:
        raise ValueError(f"'{name}' is not a common unit, and pint is not installed") from None
    except (AttributeError, TypeError, ValueError):  # Pint's own errors derive from these.
        raise ValueError(f"'{name}' is not a known unit") from None
    powers = dict(quantity.dimensionality)
    if not powers or set(powers) - {"[length]", "[time]"}:
        raise ValueError("it measures something else")
    return quantity.magnitude, (powers.get("[length]", 0), powers.get("[time]", 0))


@functools.cache
def _registry() -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # Pint 0.19's own, as it loads
        import pint

        return pint.UnitRegistry()


def factors(
    axes: Sequence[Label | None], velocity: Sequence[Label | None], time: Sequence[Label | None]
) -> list[float]:
    """What to multiply each array by: 1 if all are in one system of units, and else its SI size.

    `time` is empty for a steady flow.
    """
    labels = [*axes, *velocity, *time]
    lengths = _distinct([label.length for label in (*velocity, *axes) if label])
    times = _distinct([label.time for label in (*velocity, *time) if label])
    irregular = any(label and not (label.length or label.time) for label in labels)
    if len(lengths) <= 1 and len(times) <= 1 and not irregular:
        return [1.0] * len(labels)

    # An axis with no label is in the unit of the others, which must then need no conversion.
    def is_si(units: list[Unit]) -> bool:
        return [unit.size for unit in units] == [1]

    sizes = [label.size if label else 1.0 for label in labels]
    complete = all(velocity) and (all(axes) or is_si(lengths)) and (all(time) or is_si(times))
    if complete and not any(map(math.isnan, sizes)):
        return sizes
    mixtures = [
        f" mix the units of {quantity} {' and '.join(unit.spelling for unit in units)}, and"
        for quantity, units in (("length", lengths), ("time", times))
        if len(units) > 1
    ]
    raise ValueError(
        f"the axes and the velocity{''.join(mixtures)} cannot be converted to metres and seconds "
        "unless each has an attribute 'units' with a physical unit"
    )


def _distinct(units: list[Unit | None]) -> list[Unit]:
    def key(unit: Unit) -> object:
        return (unit.spelling == "1",) if math.isnan(unit.size) else f"{unit.size:.12g}"

    return list({key(unit): unit for unit in units if unit}.values())
