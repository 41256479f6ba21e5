"""Follows particles through the parts of a flow, and joins the results."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._arrays import Array
from .flows import Flow
from .paths import Paths


@dataclass
class Endings:
    """How far each particle has come, over all legs."""

    stop_time: Array
    stop_position: Array
    peak_reynolds: Array
    evaluations: Any
    stops: dict[int, tuple[str, str]]  # The reason and the message

    @classmethod
    def none(cls, dimensions: int) -> Endings:
        return cls(np.empty(0), np.empty((0, dimensions)), np.empty(0), np.empty(0, np.int64), {})

    def padded(self, count: int) -> Endings:
        """A copy for so many particles."""

        def longer(array: Any, fill: float) -> Any:
            more = np.full((count - len(array), *array.shape[1:]), fill, array.dtype)
            return np.concatenate([array, more])

        return Endings(
            longer(self.stop_time, np.nan),
            longer(self.stop_position, np.nan),
            longer(self.peak_reynolds, 0),
            longer(self.evaluations, 0),
            dict(self.stops),
        )

    def take_in(self, result: dict[str, Any]) -> None:
        np.maximum(self.peak_reynolds, result["peak_reynolds"], out=self.peak_reynolds)
        np.maximum(self.evaluations, result["evaluations"], out=self.evaluations)
        for n, reason, message in result["stops"]:
            self.stops[n] = re.sub("([A-Z])", r"_\1", reason).lower(), message
            self.stop_time[n] = result["stop_time"][n]
            self.stop_position[n] = result["stop_position"][n]

    def paths(self, times: Array, rows: dict[str, Any], epoch: Any) -> Paths:
        reasons, messages = (["finished"] * len(self.stop_time), [""] * len(self.stop_time))
        for n, (reason, message) in self.stops.items():
            reasons[n], messages[n] = reason, message
        arrays = {name: array.copy() for name, array in vars(self).items() if name != "stops"}
        reason_array = np.array(reasons, dtype=str)
        return Paths(times, **rows, **arrays, reason=reason_array, message=messages, epoch=epoch)


def follow(
    arguments: dict[str, Any],
    flow: Flow,
    edges: list[float],
    endings: Endings,
    control: _core.Control,
) -> tuple[dict[str, Any], dict[str, str]]:
    """Gives the rows of `Paths`, and the last warning of each kind. It updates the endings."""
    times, dimensions, starts = (arguments[name] for name in ("times", "dimensions", "starts"))
    rows: dict[str, Any] = {}
    warned = {}
    first = 0
    for start, end in zip(edges, edges[1:]):
        last = int(np.searchsorted(times, end, "right"))
        if arguments["journey"] is not None:
            starts[np.isfinite(endings.stop_time), 0] = np.inf
        if (rows and (starts[:, 0] > end).all()) or control.is_stopped():
            first = last
            continue
        leg = {**arguments, "times": times[first:last], "end": end}
        is_whole = arguments["journey"] is None
        leg["flow"] = flow._make(dimensions) if is_whole else flow._leg(dimensions, start, end)
        result = _core.track(leg, control)
        del leg  # Two windows of snapshots must not be in memory at once.
        endings.take_in(result)
        warned.update({re.sub(r"\d\S*", "", text): text for text in result["warnings"]})
        part = {name: result[name] for name in "position velocity slip diameter forces".split()}
        rows = part if len(edges) == 2 else _joined(rows, part, slice(first, last), len(times))
        first = last
    return rows, warned


def _joined(whole: Any, part: Any, where: slice, count: int) -> Any:
    if isinstance(part, dict):
        return {name: _joined((whole or {}).get(name), part[name], where, count) for name in part}
    if part is not None:
        whole = np.full((len(part), count, *part.shape[2:]), np.nan) if whole is None else whole
        whole[:, where] = part
    return whole
