"""Each force at the default tolerance, against a run whose steps are far finer."""

import maxeyriley as mr
import numpy as np
import pytest

STARTS = np.random.default_rng(0).uniform(0, 6, (5, 2))
TIMES = np.linspace(0, 5, 11)


def cells(nodes, noise, unsteady):
    x, t = np.arange(nodes) * 2 * np.pi / nodes, np.linspace(0, 5, 26)
    X, Y = np.meshgrid(x, x)
    u = np.array([np.sin(X) * np.cos(Y), -np.cos(X) * np.sin(Y)])
    if unsteady:
        u = u[:, None] * (1 + 0.3 * np.sin(t))[:, None, None]
    u = u + noise * np.random.default_rng(1).normal(size=u.shape)
    return mr.Grid((x, x), u, t if unsteady else None, period=(2 * np.pi,) * 2)


@pytest.mark.parametrize("grid", [(16, 0, False), (32, 0.02, False), (32, 0.05, True)])
@pytest.mark.parametrize(
    "beta, stokes, gravity",
    [(0.93, 1e-6, 0), (0.93, 1e-9, 0), (2.5, 1e-3, 0), (1000, 1e-4, 0), (2.5, 1e-5, -100)],
)
def test_every_force_is_within_three_percent_of_its_own_size(grid, beta, stokes, gravity):
    def forces(**settings):
        sphere = mr.Particle.dimensionless(beta, stokes)
        paths = mr.track(sphere, cells(*grid), STARTS, TIMES, gravity=(0, gravity), **settings)
        return {name: force[:, 1:] for name, force in paths.forces.items()}

    fine = forces(tolerance=1e-10)
    for method in ("spectral", "trapezoidal"):
        for name, force in forces(method=method).items():
            error = np.linalg.norm(force - fine[name])
            assert error <= 0.03 * np.linalg.norm(fine[name]), (method, name)
