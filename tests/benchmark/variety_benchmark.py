"""What varied particles and data cost from Python, over the plain case. Source etc/bashrc first."""

import time
import warnings

import maxeyriley as mr
import numpy as np

ROUNDS = 5
TURN = 2 * np.pi


def cpu(call):
    start = time.process_time()
    call()
    return time.process_time() - start


def report(name, call, plain):
    """The first round includes the fits that later calls share."""
    rounds = np.array([(cpu(call), cpu(plain)) for _ in range(ROUNDS)])
    ratios, ms = rounds[:, 0] / rounds[:, 1], 1e3 * np.median(rounds[:, 1])
    print(f"{name:34}{ratios[0]:8.2f}{np.median(ratios[1:]):8.2f}{ms:10.1f}", flush=True)


def turbulence(nodes):
    x, t = np.arange(nodes) * TURN / nodes, np.linspace(0, 2, 9)
    places = np.stack(np.meshgrid(x, x, x, indexing="ij")[::-1], -1)
    field = mr.flows.synthetic(modes=24, max_wavenumber=6)
    velocity = np.moveaxis([field(places, each) for each in t], -1, 0)
    return mr.Grid((x, x, x), velocity, t, period=(TURN,) * 3)


def particles():
    rng, flow = np.random.default_rng(0), turbulence(32)
    starts = rng.uniform(0, TURN, (200, 3))

    def run(density=2.5, diameter=0.03, **model):
        spheres = mr.Particle.physical(density, diameter, 1, 2e-3)
        return lambda: mr.track(spheres, flow, starts, [0, 2], threads=1, forces=False, **model)

    report("each its own size", run(diameter=rng.uniform(0.01, 0.05, 200)), run())
    report("each its own density", run(density=rng.uniform(2, 3, 200)), run())
    report("Parmar with sphereDrag", run(kernel="Parmar", drag="sphereDrag"), run())


def gaps():
    x = np.linspace(0, 0.06, 41)
    X, Y = np.meshgrid(x, x)
    u, v = 2e-3 + 1e-3 * np.sin(200 * Y), 1e-3 * np.sin(200 * X)
    starts = np.column_stack([np.full(40, 0.01), np.linspace(0.02, 0.04, 40)])
    bead, times = mr.Particle.physical(1050, 3e-4, 1000, 1e-3), np.linspace(0, 10, 51)

    def run(share):
        missing = np.random.default_rng(0).random(X.shape) < share
        flow = mr.Grid((x, x), (np.where(missing, np.nan, u), v))
        return lambda: mr.track(bead, flow, starts, times, threads=1)

    report("3% of the nodes missing", run(0.03), run(0))


def measured_tracks():
    t = np.linspace(0, 0.3, 150)
    slip = 0.05 * np.column_stack([np.sin(20 * t), np.sin(31 * t), 0 * t])

    def calls(kernel):
        return lambda: [mr.history_force(t, slip, 5e-4, 1000, 1e-3, kernel) for _ in range(10)]

    def one_call(kernel):
        return lambda: mr.history_force(t, [slip] * 100, 5e-4, 1000, 1e-3, kernel, threads=1)

    report("Parmar over Basset, 10 calls", calls("Parmar"), calls("Basset"))
    report("the same, 100 tracks in one call", one_call("Parmar"), one_call("Basset"))


def solver_steps(count, steps=50, **model):
    """Prints the microseconds of a step's grid and of its advance."""
    x = np.arange(64) * TURN / 64
    u = np.array([np.sin(x) * np.cos(x[:, None]), -np.cos(x) * np.sin(x[:, None])])
    starts = np.random.default_rng(0).uniform(0, TURN, (count, 2))
    sphere = mr.Particle.dimensionless(2, 0.1).with_radius(0.1)
    tracker = mr.Tracker(sphere, starts, 0, forces=False, threads=1, **model)
    costs = []
    for step in range(steps):
        span, start = 0.01 * np.array([step, step + 1]), time.process_time()
        flow = mr.Grid((x, x), u[:, None] * np.cos(span)[:, None, None], span, period=(TURN,) * 2)
        costs.append((time.process_time() - start, cpu(lambda: tracker.advance(flow, span[1]))))
    grid, advance = 1e6 * np.median(costs, axis=0)
    print(f"a step of {count} particles {model}: grid {grid:.0f} us, advance {advance:.0f} us")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(f"{'CPU time over the plain case':34}{'first':>8}{'later':>8}{'plain, ms':>10}")
    particles()
    gaps()
    measured_tracks()
    solver_steps(1)
    solver_steps(1000)
    solver_steps(1000, kernel="Parmar", drag="sphereDrag")
