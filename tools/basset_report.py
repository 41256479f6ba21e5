#!/usr/bin/env python3
"""Draws the history force's report on a case: the forces, and the mass outside the model."""

from __future__ import annotations

import argparse
import os
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Dict, List

Report = Dict[str, List[float]]

FORCES = {
    "historyOverDrag": "history",
    "gravityOverDrag": "weight less buoyancy",
    "pressureGradientOverDrag": "pressure gradient",
    "addedMassOverDrag": "added mass",
    "wallOverDrag": "wall",
    "otherOverDrag": "other",
}
REYNOLDS = {"medianRe": "median", "maxRe": "largest"}
SHARES = {
    "pastReynolds": "past the kernel's Re",
    "nearWall": "near a wall",
    "selfDisturbed": "disturbed by its coupling",
    "coarseStep": "step too coarse",
    "coarseMesh": "mesh too coarse",
}
COLUMNS = ["Time", "mass", *FORCES, *REYNOLDS, *SHARES]
# They suit colour-blind readers.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#303030"]
MARKERS = "os^vDx"


class ReportError(Exception):
    pass


def read_rows(path: Path) -> list[dict[str, float]]:
    names: list[str] = []
    rows = []
    # What follows the last line break is a row that a running solver has yet to finish.
    lines = path.read_text(encoding="utf-8-sig", errors="replace").split("\n")[:-1]
    for number, line in enumerate(lines, 1):
        if line.startswith("#"):
            names = line[1:].split()
        elif line.strip():
            if missing := [name for name in COLUMNS if name not in names]:
                raise ReportError(f"{path} names no column {missing[0]} before line {number}.")
            try:
                values = [float(word) for word in line.split()]
            except ValueError:
                values = []
            if len(values) != len(names):
                raise ReportError(f"line {number} of {path} is not {len(names)} numbers.")
            rows.append(dict(zip(names, values)))
    return rows


def start_time(table: Path) -> float:
    try:
        return float(table.parent.name)
    except ValueError:
        raise ReportError(f"{table} is not in a folder that is named for a time.") from None


def read_reports(case: Path | str) -> dict[str, Report]:
    """The columns of each cloud. A restart replaces the rows after its start."""
    if not Path(case).is_dir():
        raise ReportError(f"{case} is not a folder.")
    results = Path(case) / "postProcessing"
    pattern = "lagrangian/*/BassetHistory/*/report.dat"
    clouds: dict[str, list[dict[str, float]]] = {}
    for table in sorted([*results.glob(pattern), *results.glob(f"*/{pattern}")], key=start_time):
        *region, _, cloud = table.parents[2].relative_to(results).parts
        name = "/".join([*region, cloud])
        earlier = [row for row in clouds.get(name, []) if row["Time"] <= start_time(table)]
        clouds[name] = earlier + read_rows(table)
    reports = {
        name: {key: [row[key] for row in rows] for key in rows[0] if all(key in r for r in rows)}
        for name, rows in sorted(clouds.items())
        if rows
    }
    if not reports:
        raise ReportError(
            f"there is no row in {results / pattern}. Run the case with the force up to a write."
        )
    return reports


def draw_cloud(axes: Any, name: str, report: Report) -> None:
    filled = [i for i, mass in enumerate(report["mass"]) if mass > 0]
    times = [report["Time"][i] for i in filled]

    def draw(panel: Any, labels: dict[str, str], title: str, scale: float = 1) -> None:
        for (column, label), colour, marker in zip(labels.items(), COLOURS, MARKERS):
            values = [scale * report[column][i] for i in filled]
            if any(value > 0 for value in values):
                style = dict(color=colour, marker=marker, markersize=4, markevery=0.1)
                panel.plot(times, values, label=label, clip_on=False, **style)
        panel.set(title=f"{name}: {title}", xlabel="time")
        panel.grid(color="#e4e4e4")
        if panel.lines:
            panel.legend(fontsize=8)
        else:
            text = "none" if filled else "no moving parcels"
            panel.text(0.5, 0.5, text, ha="center", transform=panel.transAxes)

    forces, reynolds, shares = axes
    forces.sharex(shares)
    reynolds.sharex(shares)
    draw(forces, FORCES, "rms force over drag")
    draw(reynolds, REYNOLDS, "Reynolds number")
    draw(shares, SHARES, "mass outside the model, %", 100)
    if forces.lines:
        forces.set_yscale("log", nonpositive="mask")
    reynolds.set_ylim(bottom=0)
    shares.set_ylim(0, 100)


def draw_page(reports: dict[str, Report], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(13, 3.3 * len(reports)), constrained_layout=True)
    rows: Any = figure.subplots(len(reports), 3, squeeze=False)
    for axes, (name, report) in zip(rows, reports.items()):
        draw_cloud(axes, name, report)
    figure.savefig(path, dpi=100)


def require_matplotlib() -> None:
    """etc/bashrc has looked for a Python with it, which need not be the first on PATH."""
    if find_spec("matplotlib"):
        return
    python = os.environ.pop("BASSET_PYTHON", "")
    if os.access(python, os.X_OK):
        os.execv(python, [python, *sys.argv])
    raise ReportError("Matplotlib is missing. Install it, or name its Python in BASSET_PYTHON.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="bassetReport", description=__doc__)
    parser.add_argument("case", nargs="?", default=".", type=Path, help="default: this folder")
    parser.add_argument("--cloud", action="append", help="draw only this one; may be repeated")
    parser.add_argument(
        "--output", type=Path, help="png, pdf or svg; default: CASE/postProcessing/bassetReport.png"
    )
    arguments = parser.parse_args()
    path = arguments.output or arguments.case / "postProcessing/bassetReport.png"
    try:
        reports = read_reports(arguments.case)
        names = arguments.cloud or list(reports)
        if unknown := [name for name in names if name not in reports]:
            raise ReportError(f"{unknown[0]} has no report. These have: {', '.join(reports)}.")
        if not path.suffix:
            raise ReportError(f"{path} needs an ending that names its format, such as .png.")
        require_matplotlib()
        draw_page({name: reports[name] for name in names}, path)
    except (ReportError, OSError, ValueError) as problem:
        parser.exit(2, f"bassetReport: error: {problem}\n")
    print(f"bassetReport: the page is {path}")


if __name__ == "__main__":
    main()
