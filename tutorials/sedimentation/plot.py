"""A sphere that settles under sigma = -1. Its terminal speed then equals its relaxation time."""

import numpy as np
from bassettutorial import LINES, panels, report, save
from bassettutorial.spheres import Comparison, crossing, draw_key, labels, read_path, report_errors

STOKES = 0.01
runs, results = {}, []
taus = {beta: (1 + 2 * float(beta)) / 3 * STOKES for beta in labels()}
for beta, tau in taus.items():
    for model in LINES:
        name = f"{beta}-{model}"
        run = Comparison(name, read_path(name), beta=beta, stokes=STOKES, sigma=-1, slip=(tau, 0))
        runs[beta, model] = run
        paths = run.track(np.linspace(0.5, 2, 301)), run.openfoam
        ours, theirs = (crossing(path["t"], path["y"] + tau) for path in paths)
        results.append(dict(beta=beta, model=model, libraryFallTime=ours, openfoamFallTime=theirs))
report_errors(list(runs.values()))
report("results", "the time to fall |sigma|/alpha:", results)

figure, (speed, fall, path) = panels(3)
speed.set(title="The approach to the terminal speed", xscale="log", yscale="log", xlabel="t")
speed.set(ylabel="1 − speed / terminal speed", xlim=(3e-4, 2), ylim=(0.02, 1.1))
fall.set(title="The fall", xlabel="t", ylabel="height / (|σ|/α)", xlim=(0, 1.3), ylim=(0, 1))
path.set(title="The path", xlabel="x / its final value", xlim=(0, 1.05), ylim=(0, 1))
path.set(ylabel="height / (|σ|/α)")
for i, (beta, tau) in enumerate(taus.items()):
    for model in LINES:
        run, colour = runs[beta, model], f"C{i}"
        run.draw(speed, lambda p: (p["t"], 1 + p["qy"] / tau), colour, f"β = {beta}")
        run.draw(fall, lambda p: (p["t"], 1 + p["y"] / tau), colour, "")
        run.draw(path, lambda p: (p["x"] / tau**2, 1 + p["y"] / tau), colour, "")
t = np.array([0.01, 2])
speed.plot(t, np.sqrt(3 * STOKES / (np.pi * t)), ":", color="C5", label="$t^{-1/2}$")
speed.legend()
draw_key(fall)
save(figure)
