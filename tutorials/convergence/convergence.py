"""The error of the paper's scheme, and of the default one, for a relaxing sphere."""

import warnings
from typing import Any

import maxeyriley as mr
import numpy as np
from bassettutorial import options, panels, report, save, write_table

options()
warnings.simplefilter("ignore", mr.RangeWarning)  # Grids that are too coarse are the subject here.

STEP = 0.1
BETAS = [5, 1000]
MODES = [10, 20, 30, 50, 70, 100, 150, 200]
NODES = [5, 10, 15, 20, 30, 40]
TOLERANCES = ["1e-2", "1e-4", "1e-6", "1e-8", "1e-10", "1e-12"]
curves = {}


def errors(name: str, beta: float, nodes: int, **method: Any) -> dict[str, float]:
    """Of the slip, at the paper's Chebyshev nodes in each of ten steps."""
    within_step = (1 - np.cos(np.arange(1, nodes) * np.pi / (nodes - 1))) / 2
    times = STEP * (np.arange(10)[:, None] + within_step).ravel()
    sphere = mr.Particle.dimensionless(beta, stokes=1)
    paths = mr.track(sphere, mr.flows.still(), (0, 0), times, release_time=0, slip=(1, 0), **method)
    error = abs(paths.slip[0, :, 0] - mr.exact.settling(sphere, times, slip=(1, 0)).slip[:, 0])
    curves[name] = times, error
    write_table(name, {"t": times, "error": error})
    return {"largestError": error.max(), "errorAtOne": error[-1]}


grids = [(beta, modes, 20) for beta in BETAS for modes in MODES]
grids += [(5, modes, nodes) for modes in (50, 70) for nodes in NODES if nodes != 20]
paper = {
    (beta, modes, nodes): {"beta": beta, "modes": modes, "nodes": nodes}
    | errors(f"paper-{beta}-{modes}-{nodes}", beta, nodes, method=mr.PaperGrid(modes, nodes, STEP))
    for beta, modes, nodes in grids
}
default = {
    (beta, tolerance): {"beta": beta, "tolerance": float(tolerance)}
    | errors(f"default-{beta}-{tolerance}", beta, 20, tolerance=float(tolerance))
    for beta in BETAS
    for tolerance in TOLERANCES
}
report("paper", "the paper's scheme:", list(paper.values()))
report("default", "the default scheme:", list(default.values()))

figure, ((by_time, by_modes), (by_nodes, by_tolerance)) = panels(2, 2)
for modes in (10, 30, 50, 70):
    by_time.loglog(*curves[f"paper-5-{modes}-20"], label=f"N = {modes}")
by_time.loglog(*curves["default-5-1e-10"], "C5", linewidth=1, label="default scheme")
by_time.set(title="Error against time, β = 5, L = 20", xlabel="t", ylabel="error in slip")
by_time.set_ylim(1e-20, 1)
by_time.legend(ncol=3, loc="lower center")

for beta, column, label in (
    (5, "largestError", "β = 5, largest"),
    (1000, "largestError", "β = 1000, largest"),
    (5, "errorAtOne", "β = 5, at t = 1"),
):
    by_modes.semilogy(MODES, [paper[beta, modes, 20][column] for modes in MODES], "o-", label=label)
by_modes.set(title="The paper's scheme against N, L = 20", xlabel="modes N", ylabel="error in slip")

for modes in (50, 70):
    largest = [paper[5, modes, nodes]["largestError"] for nodes in NODES]
    by_nodes.semilogy(NODES, largest, "o-", label=f"N = {modes}")
by_nodes.set(title="The paper's scheme against L, β = 5", xlabel="nodes L", ylabel="largest error")

asked = [float(tolerance) for tolerance in TOLERANCES]
for beta in BETAS:
    largest = [default[beta, tolerance]["largestError"] for tolerance in TOLERANCES]
    by_tolerance.loglog(asked, largest, "o-", label=f"β = {beta}")
by_tolerance.loglog(asked, asked, "C5:", label="the tolerance")
by_tolerance.set(title="The default scheme", xlabel="tolerance", ylabel="largest error")
for axes in (by_modes, by_nodes, by_tolerance):
    axes.legend()
save(figure)
