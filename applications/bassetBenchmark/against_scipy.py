"""Times particles in the gridded Bickley jet: the package, and SciPy's solve_ivp without history.

The jet, the grid and the releases are those of bickleyJet.hpp. Each error is the distance at the
end from the same equation's solution on a grid that is four times as fine.
"""

import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.interpolate import RegularGridInterpolator

import maxeyriley as mr

Array = NDArray[np.float64]
Result = tuple[Array, NDArray[np.int64]]  # Each particle's last position, and its calls.

RADIUS, DURATION, PARTICLES = 6.371, 10.0, 100
PERIOD = np.pi * RADIUS
BETA, STOKES = 1.5, 0.1
INERTIA = (1 + 2 * BETA) / 3


def jet(x: Array, y: Array, t: Array) -> Array:
    """u and v, along the last axis."""
    speed, width = 5.414, 1.77
    amplitudes, wavenumbers = np.array([0.0075, 0.15, 0.3]), np.array([2, 4, 6]) / RADIUS
    travelled = np.multiply.outer(t, speed * np.array([0.1446, 0.205, 0.461]))
    phases = wavenumbers * (np.expand_dims(x, -1) - travelled)
    waves, slope = np.cos(phases) @ amplitudes, -np.sin(phases) @ (amplitudes * wavenumbers)
    tanh = np.tanh(y / width)
    core = speed * (1 - tanh**2)
    return np.stack([core * (1 + 2 * tanh * waves), core * width * slope], axis=-1)


def sampled(x: Array, y: Array, t: Array) -> Array:
    return jet(*np.meshgrid(t, y, x, indexing="ij")[::-1])


def interpolator(x: Array, y: Array, t: Array) -> RegularGridInterpolator:
    """Linear, for u and Du/Dt. The derivatives are central differences."""
    x = np.concatenate([[x[-1] - PERIOD], x, x[:2] + PERIOD])
    u = sampled(x, y, t)
    by_t, by_y, by_x = np.gradient(u, t, y, x, axis=(0, 1, 2))
    acceleration = by_t + u[..., :1] * by_x + u[..., 1:] * by_y
    return RegularGridInterpolator((t, y, x), np.concatenate([u, acceleration], axis=-1))


def by_scipy(fluid: RegularGridInterpolator, starts: Array, rtol: float) -> Result:
    def rates(t: float, state: Array) -> Array:
        u, acceleration = fluid([t, state[1], state[0] % PERIOD]).reshape(2, 2)
        return np.concatenate([state[2:], ((u - state[2:]) / STOKES + acceleration) / INERTIA])

    runs = [
        solve_ivp(rates, (0, DURATION), [x, y, *fluid([0, y, x])[0, :2]], rtol=rtol)
        for x, y in starts
    ]
    return np.array([run.y[:2, -1] for run in runs]), np.array([run.nfev for run in runs])


def by_package(
    flow: mr.flows.Flow, starts: Array, kernel: str | None, tolerance: float | None = None
) -> Result:
    particle = mr.Particle.dimensionless(BETA, STOKES)
    times = [0, DURATION]
    paths = mr.track(particle, flow, starts, times, kernel=kernel, tolerance=tolerance, threads=1)
    return paths.position[:, -1], paths.evaluations


def report(name: str, run: Callable[[], Result], exact: Array) -> None:
    before = time.process_time()
    ends, calls = run()
    milliseconds = 1e3 * (time.process_time() - before) / PARTICLES
    error = np.median(np.linalg.norm(ends - exact, axis=1))
    print(f"{name:32} {error:9.1e} {np.median(calls):8.0f} {milliseconds:9.2f}")


def main() -> None:
    def axes(nodes: int, snapshots: int) -> tuple[Array, Array, Array]:
        x = PERIOD * np.arange(nodes) / nodes
        return x, np.linspace(-4, 4, nodes), np.linspace(0, DURATION, snapshots)

    def grid(x: Array, y: Array, t: Array) -> mr.Grid:
        u = sampled(x, y, t)
        return mr.Grid((x, y), (u[..., 0], u[..., 1]), time=t, period=(PERIOD, None))

    number = np.arange(PARTICLES)
    across = (0.5 + number * 0.6180339887498949) % 1
    starts = np.column_stack([PERIOD * (number + 0.5) / PARTICLES, 4 * across - 2])

    # This leaves 1/256 of the error, and is far faster than calling the jet from Python.
    fine = grid(*axes(256, 197))
    exact = {kernel: by_package(fine, starts, kernel, 1e-7)[0] for kernel in ("Basset", None)}
    splines, linear = grid(*axes(64, 50)), interpolator(*axes(64, 50))

    print(f"{f'Medians of {PARTICLES} particles':32} {'error':>9} {'calls':>8} {'mean ms':>9}")
    report("track", lambda: by_package(splines, starts, "Basset"), exact["Basset"])
    report("track, no history", lambda: by_package(splines, starts, None), exact[None])
    report("solve_ivp, no history", lambda: by_scipy(linear, starts, 1e-3), exact[None])
    report("solve_ivp, no history, rtol 1e-5", lambda: by_scipy(linear, starts, 1e-5), exact[None])


if __name__ == "__main__":
    main()
