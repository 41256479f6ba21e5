"""The slip of a sphere with S = 1 that relaxes from 1."""

import numpy as np
from bassettutorial import LINES, panels, report, save
from bassettutorial.spheres import Comparison, crossing, draw_key, labels, read_path, report_errors


def tail(t: np.ndarray, tau: float) -> np.ndarray:
    return tau * np.sqrt(3 / np.pi) / 2 * t**-1.5


runs, results = {}, []
taus = {beta: (1 + 2 * float(beta)) / 3 for beta in labels()}
for beta, tau in taus.items():
    for model in LINES:
        name = f"{beta}-{model}"
        runs[beta, model] = Comparison(name, read_path(name), beta=beta, stokes=1, slip=(1, 0))
    run = runs[beta, "history"]
    library = run.track(np.append(np.linspace(tau, 5 * tau, 1001), run.library["t"][-1]))
    for solver, path in (("library", library), ("openfoam", run.openfoam)):
        t, slip = path["t"], path["qx"]
        crossover, ratio = crossing(t, slip - np.exp(-t / tau)), (slip / tail(t, tau))[-1]
        results.append(dict(beta=beta, solver=solver, crossoverTime=crossover, tailOverLaw=ratio))
report_errors(list(runs.values()))
caption = "the crossover, and the slip after 1000 relaxation times over the t^(-3/2) law:"
report("results", caption, results)

figure, (early, late) = panels(2, subplot_kw={"xlabel": "t", "ylabel": "slip q"})
longest = max(taus.values())
early.set(title="At first, history slows the sphere sooner", xlim=(0, 3.3 * longest), ylim=(0, 1))
late.set(title="Later, it keeps the sphere moving", xscale="log", yscale="log")
late.set(xlim=(0.1, 1400 * longest), ylim=(1e-5, 1))
for i, (beta, tau) in enumerate(taus.items()):
    for model in LINES:
        runs[beta, model].draw(early, lambda p: (p["t"], p["qx"]), f"C{i}", f"β = {beta}")
        runs[beta, model].draw(late, lambda p: (p["t"], p["qx"]), f"C{i}", "")
    t = np.array([9, 1400]) * tau
    late.plot(t, tail(t, tau), ":", color="C5", label="" if i else "$t^{-3/2}$")
draw_key(early)
late.legend()
save(figure)
