"""Runs a batch on another thread, so that this one can show progress and hear Ctrl-C."""

from __future__ import annotations

import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from . import _core

Progress = Callable[[int, int], object]
Result = TypeVar("Result")


def run(
    work: Callable[[_core.Control], Result],
    total: int = 0,
    progress: bool | Progress = False,
    legs: int = 1,
) -> Result:
    """Each of the `total` particles counts once in each of the legs."""
    report = progress if callable(progress) else _show if progress else lambda done, total: None
    control = _core.Control()
    with ThreadPoolExecutor(1) as executor:
        try:
            future = executor.submit(work, control)
            while not wait([future], timeout=0.1).done:
                report(control.done() // legs, total)
            result = future.result()
            report(total, total)
            return result
        finally:
            control.stop()
            if report is _show:
                print(file=sys.stderr)


def _show(done: int, total: int) -> None:
    print(f"\r{done} of {total} particles", end="", file=sys.stderr, flush=True)
