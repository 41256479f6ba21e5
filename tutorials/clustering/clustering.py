"""Heavy spheres gather in synthetic turbulence."""

import sys

import maxeyriley as mr
import numpy as np
from bassettutorial import LABELS, LINES, options, panels, report, save, write_table

option = options(particles="4000", beta=10, stokes=0.05, seed=1)
if not option["particles"].isdigit() or int(option["particles"]) < 10:
    sys.exit("particles must be a whole number, 10 or more.")
COUNT = int(option["particles"])
TIMES = np.linspace(0, 20, 11)
BOXES = 12


def pair_excess(points: np.ndarray) -> float:
    """How many pairs share a box of the periodic cube, over the number in a random cloud."""
    counts = np.histogramdd(points % (2 * np.pi), BOXES, [(0, 2 * np.pi)] * 3)[0]
    return float((counts * (counts - 1)).sum() / (COUNT * (COUNT - 1) / BOXES**3))


# Park and Miller's generator, which unlike NumPy's is the same in every release
random = [12345 * pow(16807, n + 1, 2**31 - 1) % (2**31 - 1) for n in range(3 * COUNT)]
starts = 2 * np.pi * np.reshape(random, (COUNT, 3)) / (2**31 - 1)

sphere = mr.Particle.dimensionless(float(option["beta"]), float(option["stokes"]))
flow = mr.flows.synthetic(seed=int(option["seed"]))
positions, excess = {}, {}
for model, kernel in {"history": "Basset", "noHistory": None}.items():
    positions[model] = mr.track(sphere, flow, starts, TIMES, kernel=kernel, tolerance=1e-5).position
    excess[model] = [pair_excess(points) for points in positions[model].swapaxes(0, 1)]
    x, y, z = positions[model].reshape(-1, 3).T
    ids = np.repeat(range(COUNT), len(TIMES))
    write_table(model, {"id": ids, "t": np.tile(TIMES, COUNT), "x": x, "y": y, "z": z})
caption = "pairs that share a box, over the number in a random cloud:"
report("results", caption, {"t": TIMES, **excess})

figure, (*slabs, measure) = panels(3)
for n, (model, slab) in enumerate(zip(LINES, slabs)):
    x, y, z = positions[model][:, -1].T % (2 * np.pi)
    slab.scatter(x[z < np.pi / 2], y[z < np.pi / 2], 4, f"C{n}")
    title = f"{LABELS[model].capitalize()}: 0 < z < π/2 at t = {TIMES[-1]:g}"
    slab.set(
        title=title, xlabel="x", ylabel="y", aspect=1, xlim=(0, 2 * np.pi), ylim=(0, 2 * np.pi)
    )
    measure.plot(TIMES, excess[model], LINES[model], label=LABELS[model])
measure.axhline(1, color="C5", linestyle=":", label="random")
measure.set(title="Clustering", xlabel="t", ylabel="close pairs / those of a random cloud")
measure.legend()
save(figure)
