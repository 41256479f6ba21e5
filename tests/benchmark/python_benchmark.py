"""Times maxeyriley.track against the same batch in C++. Run Allwmake and source etc/bashrc."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import maxeyriley as mr
import numpy as np

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PARTICLES, ROUNDS = 1000, 7


def compile_plain_batch(program):
    flags = subprocess.check_output("pkg-config --cflags --libs eigen3 fftw3".split(), text=True)
    sources = HERE / "plainBatch.cpp", ROOT / "build/src/maxeyRiley/libmaxeyRiley.a"
    compiler = os.environ.get("CXX", "c++"), "-std=c++17", "-O3", "-DNDEBUG", f"-I{ROOT / 'src'}"
    subprocess.run([*compiler, *sources, *flags.split(), "-pthread", "-o", program], check=True)


def sampled_cells():
    x = np.linspace(0, 2 * np.pi, 64, endpoint=False)
    u = np.sin(x) * np.cos(x[:, None])
    return mr.Grid((x, x), (u, -u.T), period=(2 * np.pi, 2 * np.pi))


def in_python(flow, times, forces):
    starts = np.column_stack([np.ones(PARTICLES), 0.5 + 2 * np.arange(PARTICLES) / PARTICLES])
    start = time.process_time()
    sphere, times = mr.Particle.dimensionless(1.5, 0.1), np.linspace(0, 10, times)
    paths = mr.track(sphere, flow, starts, times, tolerance=1e-6, forces=forces, threads=1)
    return time.process_time() - start, paths.position[:, -1, 0].mean()


def compare(program, name, flow, times, forces):
    """The milliseconds for a particle in C++, and Python's time over that."""
    command = [program, name, str(PARTICLES), str(times), "forces" if forces else "velocity"]
    rounds = []
    for _ in range(ROUNDS):
        seconds, mean = map(float, subprocess.check_output(command).split())
        python_seconds, python_mean = in_python(flow, times, forces)
        assert abs(python_mean - mean) < 1e-6, "the batches differ"
        rounds.append([1e3 * seconds / PARTICLES, python_seconds / seconds])
    return np.median(rounds, axis=0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "plainBatch")
        compile_plain_batch(program)
        print(f"CPU time on one thread: medians of {ROUNDS} rounds of {PARTICLES} particles")
        print("flow   times    C++, ms  Python/C++   the same without forces")
        for name, flow in {"cells": mr.flows.cellular(), "grid": sampled_cells()}.items():
            for times in (11, 101, 1001):
                row = [compare(program, name, flow, times, forces) for forces in (True, False)]
                print(f"{name:6}{times:6}", *(f"{value:10.3f}" for value in np.ravel(row)))
