"""The slip under the force sin(frequency t), and the phase lag that the history adds."""

from typing import Any

import numpy as np
from bassettutorial import LINES, panels, report, save, write_table
from bassettutorial.spheres import (
    CIRCLES, Columns, Comparison, draw_key, labels, read_parameters, read_path, report_errors, track
)
from foamcloud import Cloud, read_field

SAMPLES = 40  # in a period


def read_slip(run: str, frequency: float) -> Columns:
    """A function object moves its cloud after the time is written, so that lags a step."""
    case, path, names = read_parameters(run), read_path(run), Cloud(f"runs/{run}").times
    written, amplitude = np.array(names, float), case["startVelocity"][1]
    t = path["t"] = written - case["step"]
    # The solver's flow is a cosine, but for an error that is small enough to interpolate.
    u = np.array([read_field(f"runs/{run}/{name}/U")[0, 1] for name in names])
    error = np.interp(t, [0, *written], [0, *(u - amplitude * np.cos(frequency * written))])
    path["qy"] = path["vy"] - amplitude * np.cos(frequency * t) - error
    return path


def lags(beta: float, paths: list[Columns]) -> dict[str, float]:
    """From the last period of the paths with and without history, at frequency 1."""
    slips = np.array([2 * np.mean((p["qy"] * np.exp(-1j * p["t"]))[-SAMPLES:]) for p in paths])
    speeds = 1 + slips * (1 - 3 / (1 + 2 * beta))
    velocity_lag, slip_lag = np.angle([speeds[1] / speeds[0], slips[1] / slips[0]])
    return {"velocityLag": velocity_lag, "slipLag": slip_lag}


runs, rows = {}, []
for label in labels():
    beta, frequency = map(float, label.split("_"))
    problem: dict[str, Any] = dict(flow="oscillating", frequency=frequency, beta=beta, stokes=1)
    names = [f"{label}-{model}" for model in LINES]
    pair = [Comparison(name, read_slip(name, frequency), **problem) for name in names]
    runs[beta, frequency] = pair
    if frequency == 1:
        measured = lags(beta, [run.openfoam for run in pair])
        rows.append({"solver": "openfoam", "beta": beta, "stokes": 1, **measured})

# A neutral sphere follows the fluid exactly, so 1 + 1e-9 stands in for it.
BETAS = (0.01, 1 + 1e-9, 5)
period = 1e6 + 2 * np.pi * np.arange(SAMPLES) / SAMPLES
for beta in BETAS:
    for stokes in np.arange(1, 11) / 10:
        problem = dict(method="longTime", flow="oscillating", beta=beta, stokes=stokes)
        exact = lags(beta, [track(model, period, **problem) for model in LINES])
        rows.append({"solver": "exact", "beta": beta, "stokes": stokes, **exact})
report_errors([run for pair in runs.values() for run in pair])
caption = "the phase lag that history adds at S = 1, in radians:"
report("phaseLag", caption, [row for row in rows if row["stokes"] == 1])
write_table("phaseLag", rows)

figure, axes = panels(2, 2)
for unused in axes[0]:
    unused.remove()
top = figure.add_subplot(axes[1, 0].get_gridspec()[0, :])
top.set(title="β = 5, S = 1", xlabel="periods, λt/2π", ylabel="slip q", xlim=(0, 3))
for i, frequency in enumerate(frequency for beta, frequency in runs if beta == 5):
    for run in runs[5, frequency]:
        cycles = frequency / (2 * np.pi)
        run.draw(top, lambda p: (p["t"] * cycles, p["qy"]), f"C{i}", f"λ = {frequency:g}")
top.margins(y=0.2)
draw_key(top, loc="lower center", ncol=6)
for panel, lag, of in zip(axes[1], ("velocityLag", "slipLag"), ("sphere's velocity", "slip")):
    panel.set(title=f"The phase of the {of}, λ = 1", xlabel="S", ylabel="lag from history, rad")
    for i, beta in enumerate(BETAS):
        line = [(r["stokes"], r[lag]) for r in rows if (r["solver"], r["beta"]) == ("exact", beta)]
        panel.plot(*zip(*line), color=f"C{i + 3}", label=f"β = {beta:g}")
    circles = [(1, row[lag]) for row in rows if row["solver"] == "openfoam"]
    panel.plot(*zip(*circles), color="C5", **CIRCLES)
axes[1, 0].legend()
save(figure)
