"""The peak memory of a run whose snapshots are read as needed. Source etc/bashrc first."""

import argparse
import resource
import tempfile
import time

import maxeyriley as mr
import numpy as np

TURN = 2 * np.pi
INTERVAL = 0.02


def travelling_waves(nodes, snapshots):
    """An ABC flow that drifts along x."""
    x = np.arange(nodes) * TURN / nodes
    y, z = x[:, None], x[:, None, None]

    def snapshot(n):
        s = x - INTERVAL * n
        parts = np.sin(z) + np.cos(y), np.sin(s) + np.cos(z), np.sin(y) + np.cos(s)
        return [np.broadcast_to(part, (nodes,) * 3) for part in parts]

    return mr.Grid((x, x, x), snapshot, INTERVAL * np.arange(snapshots), period=(TURN,) * 3)


def run(flow, starts, end, threads=None):
    """The last positions, and this process's peak memory in GB and CPU time."""
    sphere = mr.Particle.dimensionless(2, 0.1)
    paths = mr.track(sphere, flow, starts, [0, end], tolerance=1e-4, forces=False, threads=threads)
    assert not paths.stopped.any()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
    return paths.position[:, -1], peak, time.process_time()


def on_cluster(workers, flow, starts, end):
    from distributed import Client

    with tempfile.TemporaryDirectory() as folder:
        local = dict(host="127.0.0.1", dashboard_address=None, local_directory=folder)
        local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
        with Client(n_workers=workers, threads_per_worker=1, **local) as client:
            parts = np.array_split(starts, workers)
            return client.gather([client.submit(run, flow, part, end, 1) for part in parts])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in dict(snapshots=200, nodes=128, particles=100_000, workers=0).items():
        parser.add_argument(f"--{name}", type=int, default=default)
    given = parser.parse_args()
    flow, end = travelling_waves(given.nodes, given.snapshots), INTERVAL * (given.snapshots - 1)
    starts = np.random.default_rng(0).uniform(0, TURN, (given.particles, 3))
    starts = starts[np.lexsort(np.floor(starts / TURN * 16).T)]  # Neighbours share the cache.
    work = flow, starts, end
    results = on_cluster(given.workers, *work) if given.workers else [run(*work)]
    print(given, "mean position", np.concatenate([result[0] for result in results]).mean(axis=0))
    for _, peak, seconds in results:
        print(f"peak {peak:.2f} GB, CPU {seconds:.0f} s")
