"""Spheroids and a disk settle along their axes."""

import warnings

import maxeyriley as mr
import numpy as np
from bassettutorial import LABELS, LINES, options, panels, report, save, write_table

options()
warnings.simplefilter("ignore", mr.RangeWarning)  # The force's size scales out of every curve.

RATIOS = [0, 0.1, 0.25, 0.5, 1, 2, 3, 5]
TIMES = np.geomspace(1e-3, 1e3, 1201)

# The equatorial radius, the viscosity and the fluid's density are 1, so time is in a^2/nu.
bodies = mr.Particle.physical(2.65, 2, fluid_density=1, viscosity=1, aspect_ratio=RATIOS)
terminal = bodies.buoyancy / bodies.alpha  # Under unit gravity

fractions, times90 = {}, {}
for model, kernel in {"history": "Basset", "noHistory": None}.items():
    # A disk has no weight. Any constant force gives the same speed over the terminal speed.
    paths = mr.track(
        bodies, mr.flows.still(), (0, 0), TIMES, release_time=0, force=(0, 1), kernel=kernel
    )
    fractions[model] = dict(zip(RATIOS, paths.slip[:, :, 1] * bodies.alpha[:, None]))
    times90[model] = [np.interp(0.9, fraction, TIMES) for fraction in fractions[model].values()]
    for ratio, fraction in fractions[model].items():
        write_table(f"{ratio}-{model}", {"t": TIMES, "fraction": fraction})

results = {
    "aspectRatio": RATIOS,
    "terminalOverSphere": terminal / terminal[RATIOS.index(1)],
    "time90History": times90["history"],
    "time90NoHistory": times90["noHistory"],
}
caption = "the terminal speed under gravity, and the time to reach 90% of it, in a^2/nu:"
report("results", caption, results)

figure, (speeds, waits) = panels(2)
names = {0: "disk", 0.5: "oblate, κ = 0.5", 1: "sphere", 2: "prolate, κ = 2", 5: "prolate, κ = 5"}
for model, line in LINES.items():
    for n, (ratio, name) in enumerate(names.items()):
        label = name if model == "history" else ""
        speeds.semilogx(TIMES, fractions[model][ratio], line, color=f"C{n}", label=label)
    waits.semilogy(RATIOS, times90[model], "o" + line, color="C5", label=LABELS[model])
speeds.set(title="Settling from rest, β = 2.65", xlabel="t ν/a²", ylabel="speed / terminal speed")
speeds.set_xlim(0.01, 1000)
waits.set(title="The time to 90% of the terminal speed", xlabel="aspect ratio κ", ylabel="t ν/a²")
speeds.legend()
waits.legend()
save(figure)
