"""Wrote tests/data/tracker1, with the first release that had a Tracker. Give it the folder."""

import sys
from pathlib import Path

import maxeyriley as mr
import numpy as np

if __name__ == "__main__":
    x, sphere = np.linspace(-2, 2, 9), mr.Particle.dimensionless(2.5, 0.2)
    for method, tolerance in {"spectral": 1e-7, "trapezoidal": 1e-4}.items():
        settings = {"gravity": (0, -1), "method": method, "tolerance": tolerance}
        tracker = mr.Tracker(sphere, [[0, 0], [0, -1.999]], 0, **settings)
        for speed, time in (0, 0.5), (0.5, 1):
            tracker.advance(mr.Grid((x, x), (np.full((9, 9), speed), np.zeros((9, 9)))), time)
        tracker.add(sphere, [0, 1], 1.5)
        tracker.save(Path(sys.argv[1], f"{method}.npz"))
