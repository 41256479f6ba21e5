"""The tutorial's gridded vortex, against an ODE solver in the vortex's own formula."""

import numpy as np
from pytest import approx
from scipy.integrate import solve_ivp
from tutorial import Tutorial


def last_radius(density, diameter, radius):
    """Without history, with positions and velocities as complex numbers."""

    def motion(t, state):
        z, v = state

        def rate(t):
            return 4e-3 / (2 * np.pi * abs(z) ** 2) * -np.expm1(-abs(z) ** 2 / (16e-6 + 4e-6 * t))

        fluid = z * (1j * (rate(t + 1e-4) - rate(t - 1e-4)) / 2e-4 - rate(t) ** 2)
        return v, (1500 * fluid + 18e-3 / diameter**2 * (1j * rate(t) * z - v)) / (density + 500)

    speed = 4e-3 / (2 * np.pi * radius) * -np.expm1(-(radius**2) / 16e-6)
    return abs(solve_ivp(motion, (0, 4), [radius, 1j * speed], rtol=1e-7, atol=1e-10).y[0, -1])


def test_gridded_flow(tmp_path):
    rows = Tutorial(tmp_path, "griddedFlow").table("results")
    assert list(rows["reason"]) == ["finished"] * 3 + ["missing_data", "left_grid"]
    assert rows["noHistory"][1] == approx(1e3 * last_radius(2650, 100e-6, 0.003), rel=1e-3)
    assert rows["history"][:3] == approx(rows["finerGrid"][:3], rel=1e-4)
    drift, plain = (rows[model][:3] - [3, 3, 8] for model in ("history", "noHistory"))
    assert all(drift / plain > 0.85) and all(drift / plain < 0.95)
