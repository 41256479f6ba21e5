"""Spheres in the variants under runs/, beside the library and the exact solutions.

A path is a dictionary of bassetTrack's columns: t, x, y, the slip qx, qy and the velocity vx, vy.
"""

from __future__ import annotations

import re
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable, Dict

import numpy as np
from foamcloud import Cloud

from . import LABELS, LINES, report, stop_for_lack_of, write_table

Columns = Dict[str, np.ndarray]
Flow = Callable[[np.ndarray, np.ndarray], tuple]
CIRCLES = {"marker": "o", "linestyle": "none", "fillstyle": "none"}


def read_parameters(run: str) -> dict[str, Any]:
    """A variant's file `parameters`, as numbers, arrays and words."""
    text = re.sub(r"(?s)/\*.*?\*/|//[^\n]*", "", Path("runs", run, "parameters").read_text())
    values: dict[str, Any] = {}
    for name, value in re.findall(r"(\w+)\s+([^;]+);", text):
        try:
            values[name] = np.array(value.strip("( )").split(), float).squeeze()[()]
        except ValueError:
            values[name] = value
    return values


def labels() -> list[str]:
    """Each LABEL of runs/LABEL-history, which is numbers with _ between them."""
    found = [path.name[: -len("-history")] for path in Path("runs").glob("*-history")]
    if not found:
        sys.exit("there is nothing in runs/. Run ./Allrun first.")
    return sorted(found, key=lambda label: [float(word) for word in label.split("_")])


def read_path(run: str, flow: Flow = lambda x, y: (0, 0)) -> Columns:
    """By time, and then by parcel if there are several. `flow` gives the fluid's velocity.

    A parcel may move for one step as it is injected, so t is its age, not the solver's time.
    """
    cloud = Cloud(Path("runs", run))
    x, y, _ = np.moveaxis(cloud.series("position"), -1, 0)
    vx, vy, _ = np.moveaxis(cloud.series("U"), -1, 0)
    ux, uy = flow(x, y)
    path = dict(t=cloud.series("age"), x=x, y=y, qx=vx - ux, qy=vy - uy, vx=vx, vy=vy)
    return {name: column.squeeze() for name, column in path.items()}


def track(model: str, times: Any, quiet: bool = False, **options: Any) -> Columns:
    """bassetTrack's path, with "history" or "noHistory". fluid_density=1 is --fluid-density=1.

    `quiet` hides its warnings.
    """
    command = ["bassetTrack", "--velocity", *(["--no-history"] if model == "noHistory" else [])]
    for name, value in {**options, "times": times}.items():
        command.append(f"--{name.replace('_', '-')}={','.join(map(str, np.ravel(value)))}")
    try:
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        stop_for_lack_of("the case has run, in runs/. Its errors and figure need bassetTrack.")
    if result.returncode or not quiet:
        sys.stderr.write(result.stderr)
    if result.returncode:
        sys.exit(result.returncode)
    header, *rows = result.stdout.split()
    return dict(zip(header.split(","), np.loadtxt(rows, delimiter=",", ndmin=2).T))


def crossing(t: np.ndarray, values: np.ndarray) -> float:
    """When the values first change sign, from a parabola through the nearest three."""
    (changes,) = np.nonzero(np.sign(values[1:]) != np.sign(values[0]))
    if not changes.size:
        return np.nan
    near = slice(max(changes[0] - 1, 0), changes[0] + 2)
    curve = np.polynomial.Polynomial.fit(t[near], values[near], len(t[near]) - 1)
    # The parabola may be all but straight, and then its roots() lose most of their digits.
    start, end = t[changes[0]:changes[0] + 2]
    for _ in range(50):
        middle = (start + end) / 2
        start, end = (middle, end) if curve(middle) * values[0] > 0 else (start, middle)
    return float(start)


class Comparison:
    """OpenFOAM's path, the library's and the exact one. `problem` holds bassetTrack's options."""

    def __init__(self, run: str, openfoam: Columns, **problem: Any) -> None:
        self.run, self.model, self.problem = run, run.split("-")[-1], problem
        self.openfoam = openfoam
        self.library = self.track(openfoam["t"])
        self.exact = self.track(openfoam["t"], method="exact")
        for name in ("openfoam", "library", "exact"):
            write_table(f"{run}-{name}", getattr(self, name))

    def track(self, times: Any, **options: Any) -> Columns:
        return track(self.model, times, **self.problem, **options)

    def error(self, path: Columns) -> float:
        slip, exact = (p["qx"] + 1j * p["qy"] for p in (path, self.exact))
        return float(abs(slip - exact).max() / abs(exact).max())

    def draw(self, axes: Any, point: Callable[[Columns], tuple], colour: str, label: str) -> None:
        """The exact solution as a line, and OpenFOAM as circles. Set the axes' scales first."""
        t = self.exact["t"]
        curve = self.track(np.union1d(t, np.geomspace(t[0] / 100, t[-1], 400)), method="exact")
        label = label if self.model == "history" else ""
        axes.plot(*point(curve), LINES[self.model], color=colour, label=label)
        x, y = point(self.openfoam)
        draw_circles(axes, x, y, colour)


def draw_circles(axes: Any, x: np.ndarray, y: np.ndarray, colour: str) -> None:
    """Only as many as can be told apart, so set the axes' limits first."""
    axes.autoscale_view()
    places = (axes.transScale + axes.transLimits).transform(np.column_stack([x, y]))
    kept: list[int] = []
    for i in np.flatnonzero((abs(places - 0.5) <= 0.5).all(axis=1)):
        if not kept or np.hypot(*(places[i] - places[kept[-1]])) > 0.08:
            kept.append(i)
    axes.plot(x[kept], y[kept], color=colour, **CIRCLES)


def draw_key(axes: Any, lines: str = "exact", **settings: Any) -> None:
    for model, line in LINES.items():
        axes.plot([], [], line, color="C5", label=f"{LABELS[model]}, {lines}")
    axes.plot([], [], color="C5", label="OpenFOAM", **CIRCLES)
    axes.legend(**settings)


def report_errors(comparisons: list[Comparison]) -> None:
    rows = [
        {"run": one.run, "library": one.error(one.library), "openfoam": one.error(one.openfoam)}
        for one in comparisons
    ]
    caption = "the largest error in slip against the exact solution, over the largest slip:"
    report("errors", caption, rows)
