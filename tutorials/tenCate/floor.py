"""The last radii of the fall, compared at equal gap between the sphere and the floor."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from bassettutorial import panels, report, save, say, write_table
from bassettutorial.spheres import Columns, draw_circles, read_path, track
from experiments import GRAVITY, Experiment

FIRST_GAP = 16  # in radii, as all gaps here
COMPARED = (0.1, 3)
STYLES = {"noWall": ("C5:", "no wall"), "wall": ("C0-", "with the wall")}


def approach(run: Experiment, path: Columns) -> Columns:
    """Up to the first touch."""
    gap = 2 * path["y"] / run.diameter - 1
    kept = np.logical_and.accumulate((gap > 0.0101) & (path["vy"] <= 0))
    return {"gap": gap[kept], "speed": -path["vy"][kept]}


def in_library(run: Experiment, model: str) -> Columns:
    wall: dict[str, Any] = {"wall_normal": (0, 1)} if model == "wall" else {}
    path = track(
        "history",
        np.linspace(0, run.landed, 4001),
        **wall,
        kernel="Parmar",
        diameter=run.diameter,
        density=run.density,
        fluid_density=run.fluid_density,
        viscosity=run.viscosity,
        gravity=(0, -GRAVITY),
        position=(0, (FIRST_GAP + 1) * run.diameter / 2),
        drag="sphereDrag",
        tolerance=1e-4,
    )
    return approach(run, path)


def as_measured(run: Experiment, folder: Path) -> Columns | None:
    """A series has no heights, so its last point is taken as the touch."""
    times, speeds = run.read(folder, whole=True)
    fall = np.cumsum(np.diff(times, prepend=0) * (speeds + np.append(0, speeds[:-1])) / 2)
    gap = 2 * (fall[-1] - fall) / run.diameter
    if speeds[-1] > 0.75 * speeds.max() or not is_compared(gap).any():
        say(f"{run.file} does not follow the sphere to the floor, so it is left out there.")
        return None
    return {"gap": gap, "speed": speeds}


def is_compared(gap: np.ndarray) -> np.ndarray:
    return (gap > COMPARED[0]) & (gap < COMPARED[1])


def difference(curve: Columns, points: Columns) -> float:
    speed = np.interp(points["gap"], curve["gap"][::-1], curve["speed"][::-1])
    errors = (speed - points["speed"])[is_compared(points["gap"])]
    return float(np.sqrt(np.mean(errors**2)) / points["speed"].max())


class Landings:
    """Each oil's approach in bassetTrack, in OpenFOAM if that has run, and as measured."""

    def __init__(self, runs: list[Experiment], folder: Path | None) -> None:
        self.runs = runs
        self.library = {run: {model: in_library(run, model) for model in STYLES} for run in runs}
        self.openfoam = {
            run: approach(run, read_path(f"Re{run.reynolds}-floor"))
            for run in runs
            if Path("runs", f"Re{run.reynolds}-floor").is_dir()
        }
        series = {run: as_measured(run, folder) for run in runs} if folder else {}
        self.measured = {run: points for run, points in series.items() if points}

    def curves(self, run: Experiment) -> dict[str, Columns]:
        return self.library[run] | ({"openfoam": self.openfoam[run]} if self.openfoam else {})

    def report(self) -> None:
        for run in self.runs:
            for name, curve in self.curves(run).items():
                write_table(f"floor-Re{run.reynolds}-{name}", curve)
        if self.openfoam:
            rows = [
                {"Re": run.reynolds, "openfoam": difference(self.library[run]["wall"], points)}
                for run, points in self.openfoam.items()
            ]
            report("floorErrors", "at the floor, the rms difference from bassetTrack:", rows)
        if self.measured:
            rows = [
                {"Re": run.reynolds}
                | {name: difference(curve, points) for name, curve in self.curves(run).items()}
                for run, points in self.measured.items()
            ]
            report("floorRms", "at the floor, the rms difference from the measured speed:", rows)

    def draw(self) -> None:
        figure, axes = panels(2, (len(self.runs) + 1) // 2)
        for panel, run in zip(axes.flat, self.runs):
            panel.set(title=f"At the floor, Re = {run.reynolds}", xlim=(6, 0))
            panel.set(xlabel="gap, radii", ylabel="settling speed, mm/s")
            for model, (style, label) in STYLES.items():
                curve = self.library[run][model]
                panel.plot(curve["gap"], 1e3 * curve["speed"], style, label=label)
            if run in self.measured:
                points = self.measured[run]
                panel.plot(points["gap"], 1e3 * points["speed"], "C1.", label="measured")
            if run in self.openfoam:
                points = self.openfoam[run]
                draw_circles(panel, points["gap"], 1e3 * points["speed"], "C0")
                panel.lines[-1].set_label("with the wall, in OpenFOAM")
        axes[0, 0].legend()
        save(figure, "floor")
