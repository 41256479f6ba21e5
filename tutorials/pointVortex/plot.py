"""Spheres with beta = 10 and S = 0.01 in a point vortex, beside the library's."""

from pathlib import Path
from typing import Any

import numpy as np
from bassettutorial import LABELS, LINES, panels, report, save, write_table
from bassettutorial.spheres import Columns, draw_circles, draw_key, read_path, track
from foamcloud import read_field

PROBLEM: dict[str, Any] = dict(
    flow="pointVortex", beta=10, stokes=0.01, slip=(0.05, 0.05), tolerance=1e-8
)
# 15 times to each doubling, so that the last doubling starts at t = 1000.
TIMES = np.geomspace(2000 / 2**20, 2000, 301)


def polar(path: Columns) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The radial velocity, the angular velocity and the radius."""
    z = path["x"] + 1j * path["y"]
    rate = (path["vx"] + 1j * path["vy"]) / z
    return rate.real * abs(z), rate.imag, abs(z)


starts = Path("runs/vortex-history/constant")
radii = [read_field(starts / f"start{i}")[0, 0] for i in range(len(list(starts.glob("start*"))))]
openfoam, library, results = {}, {}, []
for model in LINES:
    spheres = read_path(f"vortex-{model}", lambda x, y: (-y / (x**2 + y**2), x / (x**2 + y**2)))
    spheres = {name: column.reshape(-1, len(radii)).T for name, column in spheres.items()}
    ids = np.repeat(range(len(radii)), spheres["t"].shape[1])
    write_table(f"vortex-{model}-openfoam", {"id": ids, **{n: c.flat for n, c in spheres.items()}})
    error = 0
    for i, radius in enumerate(radii):
        path = openfoam[model, i] = {name: column[i] for name, column in spheres.items()}
        library[model, i] = track(model, TIMES, position=(radius, 0), **PROBLEM)
        expected = track(model, path["t"], position=(radius, 0), **PROBLEM)
        error = max(error, abs(polar(path)[2] / polar(expected)[2] - 1).max())
    r = polar(library[model, 0])[2]
    exponent = np.log2(r[-1] / r[-16])
    results.append({"model": model, "openfoamRadiusError": error, "lateExponent": exponent})
caption = "OpenFOAM's largest relative error in radius, and d ln r/d ln t from t = 1000 to 2000:"
report("results", caption, results)

figure, axes = panels(3, subplot_kw=dict(xscale="log", yscale="log", xlabel="t", xlim=(2e-3, 2e3)))
axes[0].set(title="Radial velocity", ylabel="$v_r$", ylim=(1e-4, 10))
axes[1].set(title="Angular velocity", ylabel="$v_θ / r$", ylim=(1e-2, 100))
axes[2].set(title="Radius", ylabel="r", ylim=(0.1, 10))
for (model, i), path in library.items():
    for panel, line, circles in zip(axes, polar(path), polar(openfoam[model, i])):
        label = f"$r_0$ = {radii[i]:g}" if model == "history" and panel is axes[2] else ""
        panel.plot(TIMES, line, LINES[model], color=f"C{i}", label=label)
        draw_circles(panel, openfoam[model, i]["t"], circles, f"C{i}")
t = np.array([10, 2000])
axes[0].plot(t, 0.35 * t**-0.75, ":", color="C5", label="$t^{-3/4}$")
axes[2].plot(t, 0.9 * t**0.25, ":", color="C5", label="$t^{1/4}$")
axes[0].legend()
draw_key(axes[1], "library")
axes[2].legend()
save(figure)

figure, (plane, outward) = panels(2, figsize=(8, 3.4), gridspec_kw={"width_ratios": (1, 1.25)})
plane.set(title="A heavy sphere is flung out of a vortex", aspect=1)
outward.set(title="The history holds it back", xlabel="time", ylabel="distance from the axis")
for r in np.linspace(0.2, 1, 5):
    streamline = r * np.exp(2j * np.pi * np.linspace(0, 1, 100))
    plane.plot(streamline.real, streamline.imag, "-v", color="0.85", markevery=[50], linewidth=1)
for i, (model, style) in enumerate(LINES.items()):
    path = track(model, np.geomspace(1e-4, 2, 400), position=(radii[0], 0), **PROBLEM)
    solved = {name: c[openfoam[model, 0]["t"] < 2.01] for name, c in openfoam[model, 0].items()}
    plane.plot(path["x"], path["y"], f"C{i}{style}")
    plane.plot(path["x"][-1], path["y"][-1], f"C{i}o", markersize=9)
    outward.plot(path["t"], polar(path)[2], f"C{i}{style}", label=LABELS[model])
    draw_circles(plane, solved["x"], solved["y"], f"C{i}")
    draw_circles(outward, solved["t"], polar(solved)[2], f"C{i}")
plane.axis("off")
outward.legend(title="Lines are the library's, circles OpenFOAM's", loc="lower right")
save(figure, "path")
