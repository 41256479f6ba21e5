"""Stands between the library and a user's flow or force."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from ._arrays import unmasked


def for_library(
    name: str, function: Callable[..., Any], span: tuple[float, float] | None, outside: Any = None
) -> Callable[..., Any]:
    """The function of (..., time), with NaN for masked values, and refused if it is random.

    It is never called at a time beyond the `span`. The result there is `outside`, or else that at
    the span's nearer end.
    """
    calls = itertools.count(1)
    first, last = span or (-np.inf, np.inf)
    rounding = 1e-14 * max(abs(first), abs(last))

    def call(*arguments: Any) -> Any:
        time = arguments[-1]
        if not first <= time <= last:
            if outside is not None and not first - rounding <= time <= last + rounding:
                return outside
            arguments = (*arguments[:-1], min(max(time, first), last))
        if next(calls) % 256 != 16:
            return unmasked(function(*arguments))
        # The function may change its arguments, and reuse its result.
        copies = [vector.copy() for vector in arguments[:-1]]
        once = _numbers(function(*copies, arguments[-1]))
        again = function(*arguments)
        _refuse_random(name, once, _numbers(again))
        return unmasked(again)

    return call


def _numbers(result: Any) -> Any:
    try:
        return np.array(unmasked(result), dtype=float)
    except (TypeError, ValueError):
        return np.array(np.nan)  # The library names that fault.


def _refuse_random(name: str, once: Any, again: Any) -> None:
    if once.shape != again.shape or once.size == 0 or not np.isfinite([once, again]).all():
        return
    if np.abs(once - again).max() > 1e-10 * np.abs(once).max():
        raise ValueError(
            f"the {name} is random: it gave {once} and then {again} for the same arguments. No "
            "step is short enough for a random walk. Draw the numbers beforehand, and make a "
            "smooth function of time from them; or for diffusing tracers, use Parcels"
        )
