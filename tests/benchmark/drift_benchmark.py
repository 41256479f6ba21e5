#!/usr/bin/python3
"""The error in a grain's drift out of a vortex, against the time that it takes. Linux only.

Source etc/bashrc first, and leave the machine otherwise idle.
"""

import argparse
import statistics
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "plugin"))

import matplotlib.pyplot as plt  # noqa: E402
import numpy as np  # noqa: E402
from exact import SAND  # noqa: E402
from moving_flows import RADIUS, TURNS, vortex, vortex_errors  # noqa: E402
from turns import Solver, step_together  # noqa: E402

PARCELS = 50_000
GOAL = 0.02
STEPS_A_TURN = (15, 30, 60, 120, 480, 1920)
METHODS = {
    "stock, no history": (None, 0.3),
    "order 1": ({"order": 1}, 0.3),
    "order 2": ({"order": 2}, 0.3),
    "order 2, maxCo 1": ({"order": 2}, 1),
}


def build(path, method, steps):
    settings, max_co = METHODS[method]
    box = vortex(path, SAND.rho_p, (SAND.d,), steps, **(settings or {}))
    box.solution["maxCo"] = max_co
    if settings is None:
        del box.forces["BassetHistory"]
    return box


def drift_error(path, method, steps):
    """Each method is held to the exact solution of its own equation."""
    kernel = "none" if METHODS[method][0] is None else "Basset"
    return vortex_errors(build(path, method, steps).solve(), kernel)[0][0]


def seconds_a_parcel(folder, steps):
    """By method, for the whole path."""
    random = np.random.default_rng(1)
    ring = RADIUS * np.exp(2j * np.pi * random.random(PARCELS))
    places = np.column_stack([ring.real, ring.imag, RADIUS * random.uniform(-0.4, 0.4, PARCELS)])
    with ExitStack() as stack:
        solvers = []
        for number, method in enumerate(METHODS):
            box = build(folder / str(number), method, steps).inject(places)
            solvers.append(stack.enter_context(Solver(box.write())))
        turns = [step_together(*solvers) for _ in range(12)][3:]
    return [TURNS * steps * statistics.median(times) / PARCELS for times in zip(*turns)]


def seconds_to_reach_the_goal(seconds, errors):
    """Between the last point above the goal and the next. With none above, the first point's."""
    above = np.flatnonzero(errors > GOAL)
    if not above.size:
        return seconds[0]
    first = min(above[-1], len(errors) - 2)
    pair = slice(first, first + 2)
    line = np.polyfit(np.log(errors[pair]), np.log(seconds[pair]), 1)
    return np.exp(np.polyval(line, np.log(GOAL)))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figure", type=Path, help="the image to write")
    figure = parser.parse_args().figure
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        times = np.transpose([seconds_a_parcel(folder / f"t{n}", n) for n in STEPS_A_TURN])
        _, axes = plt.subplots(figsize=(6.4, 4.2), layout="constrained")
        for number, (method, seconds) in enumerate(zip(METHODS, times)):
            paths = [folder / f"e{number}-{n}" for n in STEPS_A_TURN]
            errors = np.array([drift_error(p, method, n) for p, n in zip(paths, STEPS_A_TURN)])
            goal = 1e6 * seconds_to_reach_the_goal(seconds, errors)
            print(f"{method}: {GOAL:.0%} in {goal:.0f} µs; errors", *(f"{e:.1e}" for e in errors))
            axes.loglog(1e6 * seconds, errors, "o-", label=method)
    axes.axhline(GOAL, color="grey", linestyle=":")
    axes.set(xlabel="time for one parcel's two turns, µs", ylabel="relative error in the drift")
    axes.legend()
    plt.savefig(figure, dpi=100)


if __name__ == "__main__":
    main()
