"""A grid whose snapshots are read as they are needed.

Time is cut into windows of a few cells. Each has the spline through its own snapshots and through a
margin of others, over which the effect of the spline's ends dies away.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._arrays import Array

CELLS = 4

#: At a window's edge this leaves 6% of the splines' own error in time, and less further in.
MARGIN = 4

MOST_HELD = CELLS + 2 * MARGIN + 1


class Snapshots:
    def __init__(
        self, read: Callable[[int], _core.Flow | None], times: Array, period: float | None
    ) -> None:
        """`read` gives the snapshot of each of the times as a steady grid, or None for no data."""
        steps = np.diff(times)
        if len(times) < 2 or not ((steps > 0).all() or (steps < 0).all()):
            raise ValueError(
                "snapshots that are read one by one need two times or more, sorted, with no repeats"
            )
        self._read, self._period = read, period
        self._numbers = np.argsort(times)
        self._times = times[self._numbers]
        if period is not None:
            span, slack = np.ptp(times), 1e-3 * (self._times[-1] - self._times[-2])
            if not span - slack <= period < np.inf:
                raise ValueError(f"the times span {span:g}, so their period cannot be {period:g}")
            if period <= span + slack:
                self._times = self._times[:-1]
        self._forget()

    def shifted(self, lapse: float) -> Snapshots:
        """It shares the snapshots that are held."""
        other = object.__new__(Snapshots)
        other.__dict__.update(self.__dict__, _times=self._times + lapse)
        return other

    def windows_at(self, times: Any) -> Any:
        """Their numbers. A time that no window covers gets the nearest."""
        if self._period is None:
            cells = np.searchsorted(self._times, times, "right") - 1
            return np.clip(cells, 0, len(self._times) - 2) // CELLS
        turns, within = np.divmod(np.nan_to_num(times - self._times[0], posinf=0), self._period)
        cells = np.searchsorted(self._times - self._times[0], within, "right") - 1
        return (turns.astype(np.int64) * len(self._times) + cells) // CELLS

    def edges_between(self, start: float, end: float) -> list[float]:
        """Without those that only rounding parts from either time."""
        nodes = CELLS * np.arange(self.windows_at(start) + 1, self.windows_at(end) + 1)
        edges = self._time_of(nodes)
        slack = 5e-10 * np.diff(self._times).min(initial=self._period or np.inf)
        slack += 4e-16 * np.abs(edges)
        return list(edges[(edges - start > slack) & (end - edges > slack)])

    def window(self, number: int) -> _core.Flow:
        key = number, self._times[0]
        with self._lock:
            if key not in self._latest:
                self._latest.clear()
                self._latest[key] = self._fitted(number)
            return self._latest[key]

    def _fitted(self, number: int) -> _core.Flow:
        first, last = CELLS * number, CELLS * (number + 1)
        nodes = np.arange(first - MARGIN, last + MARGIN + 1)
        if self._period is None:
            nodes = nodes[(nodes >= 0) & (nodes < len(self._times))]
        needed = self._numbers[nodes % len(self._times)].tolist()
        for n in set(self._held) - set(needed):
            del self._held[n]
        for n in needed:
            if n not in self._held:
                self._held[n] = self._read(n)
        snapshots = [self._held[n] for n in needed]
        cells = first - nodes[0], min(last, nodes[-1]) - 1 - nodes[0]
        return _core.window(snapshots, self._time_of(nodes), *map(int, cells))

    def _time_of(self, nodes: Any) -> Array:
        turns, within = np.divmod(nodes, len(self._times))
        return np.asarray(self._times[within] + turns * (self._period or 0))

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._held: dict[int, _core.Flow | None] = {}
        self._latest: dict[tuple[int, float], _core.Flow] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_lock": None, "_held": None, "_latest": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._forget()
