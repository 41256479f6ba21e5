"""The resolved cases. As a program, it solves them again: cases.py FOLDER [CASE...]"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
from navier_stokes import solve

Force = Callable[[float], float]


@dataclass(frozen=True)
class Case:
    """Times are in d^2/nu, and the force is Ga^2 = |beta - 1| g d^3/nu^2."""

    beta: float
    force: Force
    end: float
    steps: int = 1500
    outer_radius: float = 150


def steady(force: float) -> Force:
    return lambda time: force


def switched(first: float, last: float) -> Force:
    return lambda time: float(np.interp(time, (0.295, 0.3), (first, last)))


def push(time: float) -> float:
    return 1e5 * math.sin(math.pi * time / 0.004) ** 2 if time < 0.004 else 0.0


GLASS_BEAD = 49.14**2
CASES = {
    "settle_Ga5.9": Case(1120 / 970, steady(34.63), 3.4, outer_radius=200),
    "settle_Ga11": Case(1120 / 965, steady(110.2), 1.1),
    "settle_Ga20": Case(1120 / 962, steady(394.1), 0.47, outer_radius=100),
    "settle_Ga39": Case(1120 / 960, steady(1512), 0.22, outer_radius=100),
    "settle_Ga49": Case(2.56, steady(GLASS_BEAD), 25 / 39.34, 5000),
    "steel_Ga20": Case(7.8, steady(400), 2.0, 3000),
    "rise_Ga8": Case(0.5, steady(64), 1.5),
    "rise_Ga50": Case(0.05, steady(2500), 0.15, outer_radius=100),
    "release_Ga49": Case(2.56, switched(GLASS_BEAD, 0), 0.8, 5000),
    "thrown_Re50": Case(2.56, push, 0.5, 5000, outer_radius=100),
    "reverse_Ga49": Case(2.56, switched(GLASS_BEAD, -GLASS_BEAD), 0.7, 5000),
}


def write_table(name: str, folder: Path) -> None:
    case = CASES[name]
    times, reynolds = solve(case.beta, case.force, case.end, case.steps, case.outer_radius)
    rows = np.column_stack((times, reynolds, [case.force(time) for time in times]))
    header = f"beta={case.beta:.5f}; t nu/d^2, Re, force as Ga^2"
    folder.mkdir(parents=True, exist_ok=True)
    np.savetxt(folder / f"{name}.csv", rows[:: case.steps // 500], "%.7g", ",", header=header)
    print(folder / f"{name}.csv")


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(CASES):
        sys.exit(f"Usage: cases.py FOLDER [CASE...]. The cases are {', '.join(CASES)}.")
    for wanted in sys.argv[2:] or CASES:
        write_table(wanted, Path(sys.argv[1]))
