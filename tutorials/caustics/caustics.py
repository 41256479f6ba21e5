"""Near a point vortex, an inner sphere overtakes its outer neighbour."""

import sys

import maxeyriley as mr
import numpy as np
from bassettutorial import LABELS, LINES, options, panels, report, save, write_table

STOKES_NUMBERS = [
    float(s) for s in options(stokesNumbers="0.005 0.02 0.08")["stokesNumbers"].split()
]
MODELS = {**LABELS, "dragOnly": "no history, no added mass"}


def separation(model: str, stokes: float, radius: float) -> dict[str, np.ndarray]:
    """The outer sphere's radius and radial velocity less the inner one's."""
    sphere = mr.Particle.dimensionless(10, stokes)
    if model == "dragOnly":
        # So heavy a sphere has no added mass. Its Stokes time, 2 beta S/3, is the same.
        sphere = mr.Particle.dimensionless(1e9, stokes / 1e8)
    gap = 0.05 * np.sqrt(stokes / 0.02)  # Lengths go as the root of S.
    paths = mr.track(
        sphere if model == "history" else sphere.without_history(),
        mr.flows.point_vortex(),
        [[radius, 0], [radius + gap, 0]],
        np.geomspace(stokes / 20, 500 * stokes, 200),
        release_time=0,
        slip=(0.05, 0.05),
        tolerance=1e-8,
    )
    r = np.linalg.norm(paths.position, axis=2)
    vr = (paths.position * paths.velocity).sum(axis=2) / r
    return {"t": paths.time, "dr": r[1] - r[0], "dvr": vr[1] - vr[0]}


def critical_radius(model: str, stokes: float) -> float:
    """The largest inner radius that overtakes, by bisection."""
    inside, outside = bounds = 2.5 * np.sqrt(stokes), 3.5 * np.sqrt(stokes)
    for _ in range(12):
        middle = (inside + outside) / 2
        overtakes = separation(model, stokes, middle)["dr"].min() < 0
        inside, outside = (middle, outside) if overtakes else (inside, middle)
    if inside in bounds or outside in bounds:
        sys.exit(f"the critical radius for S = {stokes} is not between 2.5 and 3.5 times its root.")
    return float(inside + outside) / 2


radii = {model: [critical_radius(model, s) for s in STOKES_NUMBERS] for model in MODELS}
caption = "the largest radius from which the inner sphere overtakes:"
report("criticalRadius", caption, {"stokes": STOKES_NUMBERS, **radii})

starts = [0.3, 0.35, 0.4, 0.45, 0.5]
pairs = {(start, model): separation(model, 0.02, start) for start in starts for model in LINES}
for (start, model), pair in pairs.items():
    write_table(f"{start}-{model}", pair)

figure, (apart, portrait, critical) = panels(3)
for (start, model), pair in pairs.items():
    style = {"linestyle": LINES[model], "color": f"C{starts.index(start)}"}
    label = f"$r_i$ = {start}" if model == "history" else ""
    apart.semilogx(pair["t"], pair["dr"], label=label, **style)
    portrait.plot(pair["dr"], pair["dvr"], **style)
for model, line in LINES.items():
    portrait.plot([], [], line, color="C5", label=LABELS[model])
for model, label in MODELS.items():
    critical.loglog(STOKES_NUMBERS, radii[model], "o" + LINES.get(model, ":"), label=label)
critical.loglog(STOKES_NUMBERS, 2.4 * np.sqrt(STOKES_NUMBERS), ":", color="C5", label="$S^{1/2}$")
apart.axhline(0, color="C5", linewidth=0.8)
portrait.axvline(0, color="C5", linewidth=0.8)
apart.set(title="Separation, S = 0.02", xlabel="t", ylabel="Δr", xlim=(0.01, 10))
portrait.set(title="Phase portrait", xlabel="Δr", ylabel="$Δv_r$")
portrait.locator_params(nbins=6)
critical.set(title="Critical radius", xlabel="S", ylabel="$r_c$")
critical.minorticks_off()
critical.set_xticks(STOKES_NUMBERS, map(str, STOKES_NUMBERS))
critical.set_yticks(radii["history"], [f"{radius:.2g}" for radius in radii["history"]])
for axes in figure.axes:
    axes.legend()
save(figure)
