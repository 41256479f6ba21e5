"""Each kernel's speed, beside OpenFOAM's and any that was measured: plot.py [FOLDER [FOLDER]]"""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
from bassettutorial import panels, report, save, write_table
from bassettutorial.spheres import Columns, draw_circles, read_path, track
from experiments import GRAVITY, MORDANT_PINTON, TEN_CATE, Experiment
from floor import Landings

STYLES = dict(noHistory="C5:", Basset="C4--", MeiAdrian="C2--", DorganLoth="C3--", Parmar="C0-")


def settle(run: Experiment, times: np.ndarray, model: str) -> Columns:
    distinct, places = np.unique(times, return_inverse=True)
    path = track(
        model,
        distinct,
        quiet=model == "Basset",  # which is taken past its range on purpose
        **({} if model == "noHistory" else {"kernel": model}),
        diameter=run.diameter,
        density=run.density,
        fluid_density=run.fluid_density,
        viscosity=run.viscosity,
        gravity=(0, -GRAVITY),
        drag="sphereDrag",
        tolerance=1e-5,
    )
    return {name: column[places] for name, column in path.items()}


def difference(run: Experiment, model: str, times: np.ndarray, speeds: np.ndarray) -> float:
    return np.sqrt(np.mean((settle(run, times, model)["vy"] + speeds) ** 2)) / speeds.max()


folders = [Path(name) for name in sys.argv[1:]]
runs = TEN_CATE + (MORDANT_PINTON if len(folders) > 1 else [])
try:
    groups = zip(folders, (TEN_CATE, MORDANT_PINTON))
    measured = {run: run.read(folder) for folder, group in groups for run in group}
except ValueError as problem:
    sys.exit(f"tenCate: error: {problem}")

paths = {(run, m): settle(run, np.linspace(0, run.until, 201), m) for run in runs for m in STYLES}
for (run, model), path in paths.items():
    write_table(f"Re{run.reynolds}-{model}", path)
rows = [{"Re": run.reynolds, **{m: -paths[run, m]["vy"][-1] for m in STYLES}} for run in runs]
report("speeds", "the speed at the end of each run, in m/s:", rows)

solved = [run for run in runs if Path("runs", f"Re{run.reynolds}").is_dir()]
openfoam = {run: read_path(f"Re{run.reynolds}") for run in solved}
if openfoam:
    rows = [
        {"Re": run.reynolds, "openfoam": difference(run, "Parmar", path["t"], -path["vy"])}
        for run, path in openfoam.items()
    ]
    report("errors", "the rms difference from bassetTrack's Parmar, over the peak speed:", rows)
if measured:
    rows = [
        {"Re": run.reynolds, **{model: difference(run, model, *series) for model in STYLES}}
        for run, series in measured.items()
    ]
    report("rms", "the rms difference from the measured speed, over its peak:", rows)
landings = Landings(TEN_CATE, folders[0] if folders else None)
landings.report()

figure, axes = panels(2, (len(runs) + 1) // 2)
for panel, run in zip(axes.flat, runs):
    title = f"A {1e3 * run.diameter:g} mm sphere, Re = {run.reynolds}"
    panel.set(title=title, xlabel="time, s", ylabel="settling speed, mm/s")
    for model, style in STYLES.items():
        path = paths[run, model]
        panel.plot(path["t"], -1e3 * path["vy"], style, label=model.replace("noH", "no h"))
    if run in measured:
        panel.plot(measured[run][0], 1e3 * measured[run][1], "C1.", label="measured")
    if run in openfoam:
        draw_circles(panel, openfoam[run]["t"], -1e3 * openfoam[run]["vy"], "C0")
        panel.lines[-1].set_label("Parmar, in OpenFOAM")
axes[0, 0].legend()
for panel in axes.flat[len(runs):]:
    panel.axis("off")
save(figure)
landings.draw()
