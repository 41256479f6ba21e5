"""Lays every kernel over the resolved solutions. Units: d = nu = rho = 1, so the speed is Re."""

from __future__ import annotations

import warnings
from pathlib import Path

import maxeyriley as mr
import numpy as np
from bassettutorial import options, panels, report, save, write_table
from cases import CASES, Case

NAMES = (None, "Basset", "MeiAdrian", "DorganLoth", "Parmar")
KERNELS = {name or "noHistory": name for name in NAMES}
STYLES = ["C5:", "C4--", "C2--", "C3--", "C0-"]


def speeds(case: Case, times: np.ndarray, kernel: str | None) -> np.ndarray:
    paths = mr.track(
        mr.Particle.physical(case.beta, 1, 1, 1),
        mr.flows.still(),
        [0, 0],
        times,
        force=lambda position, velocity, time: (case.force(time) / (case.beta + 0.5), 0),
        kernel=kernel,
        drag="sphereDrag",
        tolerance=1e-4,
    )
    return paths.velocity[0, :, 0]


options()
# Basset's kernel is taken past its range on purpose.
warnings.simplefilter("ignore", mr.RangeWarning)
curves, rows = {}, []
for name, case in CASES.items():
    times, resolved, _ = np.loadtxt(Path("tables", f"{name}.csv"), delimiter=",").T
    models = {label: speeds(case, times, kernel) for label, kernel in KERNELS.items()}
    curves[name] = {"t": times, "resolved": resolved, **models}
    write_table(name, curves[name])
    peak = abs(resolved).max()
    misses = {label: 100 * (speed - resolved) / peak for label, speed in models.items()}
    rms = {label: round(np.sqrt(np.mean(miss**2)), 2) for label, miss in misses.items()}
    rows.append({"case": name, "beta": round(case.beta, 2), "Re": round(peak, 1), **rms})
report("rms", "the rms difference from the resolved speed, in per cent of its peak:", rows)

figure, axes = panels(3, 4, figsize=(12, 11))
for panel, (name, curve) in zip(axes.flat, curves.items()):
    panel.plot(curve["t"], curve["resolved"], color="0.78", linewidth=5, label="Navier-Stokes")
    for label, style in zip(KERNELS, STYLES):
        panel.plot(curve["t"], curve[label], style, linewidth=1.3, label=KERNELS[label] or "none")
    panel.set(title=f"{name}, β = {CASES[name].beta:.3g}", xlabel="t ν/d²", ylabel="Re")
axes[-1, -1].axis("off")
axes[-1, -1].legend(*axes[0, 0].get_legend_handles_labels(), loc="center", fontsize=12)
save(figure)
