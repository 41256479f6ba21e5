"""The settling experiments, and the reader of their measured series."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

GRAVITY = 9.81


@dataclass(frozen=True)
class Experiment:
    """In SI units. The series in `file` counts from `since` to `until`.

    Until then the floor does not matter. By `landed`, the sphere has reached it.
    """

    reynolds: float
    density: float
    diameter: float
    fluid_density: float
    viscosity: float
    until: float
    file: str
    since: float = 0
    separator: str | None = ","
    time_unit: float = 1
    speed_unit: float = 1
    landed: float = math.inf

    def read(self, folder: Path, whole: bool = False) -> tuple[np.ndarray, np.ndarray]:
        """The times, ascending, and the settling speeds. Raises ValueError with the cause."""
        path = folder / self.file
        if not path.is_file():
            raise ValueError(f"there is no file {path}.")
        rows = []
        for number, line in enumerate(path.read_text(errors="replace").splitlines(), 1):
            if line.strip() and not line.lstrip().startswith("#"):
                try:
                    time, velocity = map(float, line.split(self.separator))
                except ValueError:
                    time = velocity = math.nan
                if not math.isfinite(time + velocity):
                    raise ValueError(f"{path}, line {number}: expected a time and a velocity")
                if whole or self.since <= time * self.time_unit <= self.until:
                    rows.append((time * self.time_unit, -velocity * self.speed_unit))
        if not rows:
            raise ValueError(f"{path}: there is no row up to {self.until:.3g} s")
        times, speeds = np.transpose(sorted(rows))
        if speeds.sum() <= 0:
            raise ValueError(f"{path}: the velocity must be negative downwards")
        return times, speeds


def in_oil(
    reynolds: float, density: float, viscosity: float, until: float, landed: float
) -> Experiment:
    file = f"tencate_u_Re{str(reynolds).replace('.', '_')}.csv"
    return Experiment(reynolds, 1120, 0.015, density, viscosity, until, file, landed=landed)


def in_water(reynolds: int, beta: float, diameter: float, until: float) -> Experiment:
    """The series are in units of d and g, and are unreliable before one unit of time."""
    time, speed = math.sqrt(diameter / GRAVITY), math.sqrt(diameter * GRAVITY)
    sphere = (1000 * beta, diameter, 1000, 8.9e-4)
    return Experiment(reynolds, *sphere, until * time, f"Re{reynolds}.txt", time, None, time, speed)


OILS = np.loadtxt(Path(__file__).with_name("experiments.csv"), delimiter=",", skiprows=1, ndmin=2)
TEN_CATE = [in_oil(*oil) for oil in OILS.tolist()]
MORDANT_PINTON = [
    in_water(42, 2.56, 5e-4, 60),
    in_water(284, 7.71, 8e-4, 40),
    in_water(365, 2.56, 1.5e-3, 35),
]
