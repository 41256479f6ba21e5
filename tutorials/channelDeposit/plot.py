"""Where each variant's grains land, and how fast one of them falls."""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
from bassettutorial import panels, report, save, write_table
from bassettutorial.spheres import read_path
from foamcloud import Cloud

STYLES = {"neither": "C5--", "history": "C2-", "walls": "C1--", "both": "C0-"}
LABELS = {"history": "history only", "walls": "walls only", "both": "walls and history"}
MM = 1e3

paths = {name: read_path(name) for name in STYLES if Path("runs", name).is_dir()}
if not paths:
    sys.exit("there is nothing in runs/. Run ./Allrun first.")
is_moving = {name: Cloud(Path("runs", name)).series("active") == 1 for name in paths}
for name in paths:
    if is_moving[name][-1].any():
        sys.exit(f"channelDeposit: error: not all grains of runs/{name} have landed by its end.")

landed = {name: MM * path["x"][-1] for name, path in paths.items()}
write_table("landings", landed)
means = {name: places.mean() for name, places in landed.items()}
rows = [{"run": name, "mean": x, "ratio": x / means["neither"]} for name, x in means.items()]
report("means", "the mean distance to the landing, in mm and over that with neither effect:", rows)

figure, axes = panels(2, 2)
grid = axes[0, 0].get_gridspec()
for panel in axes[0]:
    panel.remove()
channel, (speed, deposit) = figure.add_subplot(grid[0, :]), axes[1]
for name, path in paths.items():
    x, y, style = MM * path["x"], MM * path["y"], STYLES[name]
    channel.plot(x[:, -1], y[:, -1], style, label=LABELS.get(name, name))
    channel.plot(x[:, x.shape[1] // 2], y[:, x.shape[1] // 2], style, alpha=0.5)
    falling = is_moving[name][:, -1]
    speed.plot(y[falling, -1], -MM * path["vy"][falling, -1], style)
    deposit.plot(np.sort(landed[name]), np.linspace(0, 100, x.shape[1] + 1)[1:], style)
channel.set(title="Two grains' paths", xlabel="x, mm", ylabel="height, mm", ylim=(0, 1))
channel.legend()
speed.set(title="The upper grain", xlabel="height, mm", ylabel="settling speed, mm/s")
speed.set(xlim=(1, 0), ylim=(0, None))
deposit.set(title="The deposit", xlabel="x, mm", ylabel="grains landed, %")
save(figure)
