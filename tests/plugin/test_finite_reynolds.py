"""A glass bead at Re up to 150, against quadrature over its whole stored past."""

import numpy as np
import pytest
from exact import Sphere
from releases import HostBox
from scenes import difference, swirling_cloud

BEAD = Sphere(d=1e-3, rho_p=2500.0)
G = 9.81


def kernel(t, reynolds, c1, c2):
    tau = BEAD.nu * t / BEAD.d**2
    wake = np.pi * tau**2 * (reynolds / (0.75 + c2 * reynolds)) ** 3
    return ((4 * np.pi * tau) ** (0.5 / c1) + wake ** (1 / c1)) ** -c1


def settle_by_quadrature(constants, h, steps):
    """Collocation at the middle of each step, with a constant acceleration in it."""
    ends = np.sqrt(h * np.maximum(np.arange(steps + 1) - 0.5, 0))
    nodes, weights = np.polynomial.legendre.leggauss(2)
    roots = ends[:-1, None] + np.diff(ends)[:, None] * (1 + nodes) / 2
    weights = roots * np.diff(ends)[:, None] * weights
    acceleration, speed = np.zeros(steps), np.zeros(steps + 1)
    for n in range(steps):
        middle = speed[n] + h / 2 * acceleration[n - 1]
        reynolds = middle * BEAD.d / BEAD.nu
        memory = np.sum(kernel(roots[: n + 1] ** 2, reynolds, *constants) * weights[: n + 1], axis=1)
        friction = BEAD.drag * (1 + reynolds ** (2 / 3) / 6)
        known = friction * speed[n] + BEAD.drag * memory[1:] @ acceleration[:n][::-1]
        inertia = BEAD.inertia + friction * h / 2 + BEAD.drag * memory[0]
        acceleration[n] = (BEAD.drag * BEAD.terminal(G) - known) / inertia
        speed[n + 1] = speed[n] + h * acceleration[n]
    return speed


@pytest.mark.parametrize("name, constants", [("MeiAdrian", (2, 0.105)), ("DorganLoth", (2.5, 0.2))])
def test_glass_bead(case, name, constants):
    box = HostBox(case, BEAD, 1e-4, 3000, gravity=(0, G, 0)).inject((0.01, -0.2, 0.02))
    del box.forces["StokesDrag"]
    box.forces.update(sphereDrag=None, BassetHistory={"kernel": name})
    age = box.solve(writeInterval=200).series("age")[:, 0]
    reference = np.interp(age, 2e-4 * np.arange(1502), settle_by_quadrature(constants, 2e-4, 1501))
    np.testing.assert_allclose(box.series("U")[:, 0, 1], reference, rtol=2e-3)
    assert "16 modes" in box.log and "Warning" not in box.log


def test_written_force_does_not_hang_on_round_off(case):
    """Rounding leaves some parcels a last sub-step of 1e-16 steps, at a new Reynolds number."""
    box = swirling_cloud(case, 1000)
    box.forces["BassetHistory"] = {"kernel": "MeiAdrian"}
    nudged = box.clone("nudged")
    nudged.gravity = (0, 0, box.gravity[2] * (1 + 1e-14))
    assert difference(box.advance(6), nudged.advance(6)) < 1e-10
