"""Paths in moving flows, at the steps that users take."""

from dataclasses import replace

import numpy as np
import pytest
from box import cyclic, relative_error
from exact import BUBBLE, SAND, Sphere
from gas import DROP, GasBox
from moving_flows import (
    OMEGA,
    RADIUS,
    before_the_flow,
    oscillating_water,
    slip_error,
    vortex,
    vortex_errors,
    with_solved_flow,
)
from releases import EXTRA_STEP, HostBox
from scenes import colliding_pair, difference
from scipy.integrate import solve_ivp

SIZE = 0.02
SPEED = 0.1
BEAD = Sphere(d=5e-4, rho_p=2650.0)


@pytest.mark.parametrize("kernel", ["Basset", "none"])
@pytest.mark.parametrize("rho_p", [2650.0, 1.2, 1050.0])
def test_drift_in_a_vortex(case, rho_p, kernel):
    boxes = [vortex(case / str(n), rho_p, (3e-5, 1e-4, 3e-4), n, kernel=kernel) for n in (60, 120)]
    (drift, coarse), (_, fine) = (vortex_errors(box.solve(), kernel) for box in boxes)
    assert "order 2" in boxes[0].log
    assert drift.max() < 0.01
    assert np.log2(coarse / fine).min() > 1.8


@pytest.mark.parametrize("setting", ["Euler", "maxCo 1"])
def test_drift_with_other_settings(case, setting):
    box = vortex(case, 1050.0, (1e-4, 3e-4))
    if setting == "Euler":
        box.solution["integrationSchemes"]["U"] = "Euler"
    else:
        box.solution["maxCo"] = 1
    assert vortex_errors(box.solve())[0].max() < 0.02


def test_drift_in_a_cloud_that_collides(case):
    box = vortex(case, 1050.0, (3e-4,))
    box.models.update(colliding_pair(case, 3).models)
    box.constants["youngsModulus"] = 1e2
    assert "move-collide subCycles" in box.solve().log
    assert vortex_errors(box)[0].max() < 0.01


def test_position_of_a_drop_in_a_spray_cloud(case):
    box = GasBox(case, DROP.tau / 2, 4, size=0.01)
    box.inject((1e-3, 2e-3, 3e-3), (0.1, 0, 0)).solve()
    exact = replace(DROP, rho_p=box.field("rho")[0]).distance(box.field("age")[0], 0.1)
    assert box.field("position")[0, 0] - 1e-3 == pytest.approx(exact, rel=1e-4)


def test_first_order_is_release_1_0s_stepping(case):
    """Release 1.0 gave this bead's ln r a growth of 0.084, where 0.021 is right."""
    box = vortex(case, 1050.0, (3e-4,), order=1).solve()
    assert "order 1" in box.log
    x, y, _ = box.field("position")[0]
    assert np.log(np.hypot(x, y) / RADIUS) == pytest.approx(0.084, abs=2e-3)


def test_first_order_with_no_kernel_is_stock_openfoam(case):
    box = vortex(case, 2650.0, (1e-4, 3e-4), kernel="none", order=1)
    stock = box.clone("stock")
    del stock.forces["BassetHistory"]
    assert relative_error(box.solve().field("U"), stock.solve().field("U")) < 1e-10
    assert "no modes" in box.log and not list(box.cloud_folder().glob("BassetMode*"))


@pytest.mark.parametrize(
    "sphere, period", [(SAND, 0.05), (SAND, 1), (BUBBLE, 0.05), (Sphere(5e-4, 7800.0), 0.5)]
)
def test_slip_in_oscillating_water(case, sphere, period):
    box = with_solved_flow(oscillating_water(case, sphere, period, 40, 4)).solve()
    assert slip_error(box, sphere, 40, lag=1) < 0.01


def with_sphere_drag(box):
    del box.forces["StokesDrag"]
    box.forces.update(sphereDrag=None, pressureGradient={})
    return box


def sphere_drag_path(sphere, duration):
    """In the vortex with no history, by SciPy. Positions and velocities are complex numbers."""

    def rates(_, state):
        z, v = state
        slip = v - 1j * OMEGA * z
        drag = sphere.drag * (1 + (abs(slip) * sphere.d / sphere.nu) ** (2 / 3) / 6) * slip
        return v, -(drag + 1.5 * sphere.rho * sphere.volume * OMEGA**2 * z) / sphere.inertia

    start = [RADIUS + 0j, 1j * OMEGA * RADIUS]
    return solve_ivp(rates, (0, duration), start, "DOP853", rtol=1e-10, atol=1e-14).y[0, -1]


def test_sphere_drag_against_an_ode_solver(case):
    errors = []
    for steps in (60, 120):
        box = with_sphere_drag(vortex(case / str(steps), 2650.0, (3e-4,), steps, kernel="none"))
        x, y, _ = box.solve().field("position")[0]
        errors.append(abs((x + 1j * y) / sphere_drag_path(box.sphere, box.field("age")[0]) - 1))
    assert errors[0] < 5e-3 and np.log2(errors[0] / errors[1]) > 1.7


def cells_of_flow(x):
    s, c = np.sin(2 * np.pi * x / SIZE).T, np.cos(2 * np.pi * x / SIZE).T
    return SPEED * np.column_stack([s[0] * c[1], -c[0] * s[1], 0 * s[0]])


def cellular_flow(path, steps, shear=0.0):
    """The mesh leans by `shear` in two directions."""
    size = (2 * SIZE, 2 * SIZE, SIZE)
    box = HostBox(path, BEAD, 0.3 / steps, steps - EXTRA_STEP, size, (40, 40, 3))
    lean = np.array([[1, 0, 0], [shear, 1, 0], [0, shear, 1]])
    box.vertices = list(np.array(box.vertices) @ lean)
    box.flow = lambda x: cells_of_flow(x @ lean)
    box.inject(box.scatter(30, 0.25), d=(5e-5, 5e-4))
    return with_sphere_drag(box)


def leaning_mesh(path, steps):
    return cellular_flow(path, steps, shear=0.6)


def swaying_wall(path, steps):
    """Spheres settle through the layer that a wall drags along.

    A collocated solver's pressure depends on the step, so the flow is one that needs none. The
    late start and the last step make up for the cloud's lag.
    """
    dt, sphere = 0.4 / steps, Sphere(d=1e-3, rho_p=2650.0, nu=1e-4)
    box = HostBox(path, sphere, dt, steps + 1, SIZE, (2, 24, 1), gravity=(0, -9.81, 0))
    box.patches = {**cyclic("left", "right"), "bottom": {"type": "empty"}, "top": {"type": "empty"}}
    box.volume_field("U", "0 1 -1", (0, 0, 0), wall={"type": "noSlip"})
    times = dt * np.arange(steps + 3)
    table = " ".join(f"({t} ({3 * SPEED * np.sin(15 * t) ** 3} 0 0))" for t in times)
    wall = {"type": "uniformFixedValue", "uniformValue": f"table ({table})"}
    box.files["0/U"][0]["boundaryField"]["back"] = wall
    places = box.scatter(10) * (0.1, 0.2, 0) + (-0.2 * SIZE, 0.38 * SIZE, 0)
    box.inject(places, d=(3e-4, 2e-3), start=EXTRA_STEP * (1 + 1e-6) * dt)
    return with_solved_flow(with_sphere_drag(box))


@pytest.mark.parametrize("scene", [cellular_flow, leaning_mesh, swaying_wall])
def test_order_with_sphere_drag(case, scene):
    boxes = [scene(case / str(steps), steps).solve() for steps in (40, 80, 160)]
    for name in ("position", "U"):
        coarse, fine = map(np.linalg.norm, np.diff([box.field(name) for box in boxes], axis=0))
        assert np.log2(coarse / fine) > 1.7


def test_carrier_is_extrapolated_for_a_cloud_that_moves_first(case):
    errors = []
    for steps in (40, 80):
        box = before_the_flow(oscillating_water(case / str(steps), SAND, 0.05, steps, 3)).solve()
        errors.append(slip_error(box, SAND, steps, lag=0, carrier=box.carrier))
    assert errors[1] < 0.015 and np.log2(errors[0] / errors[1]) > 1.7


@pytest.mark.parametrize("ranks", [1, 2])
def test_restart_in_an_extrapolated_carrier(case, ranks):
    whole = before_the_flow(oscillating_water(case, SAND, 2**-4, 32, 1))
    whole.control["writeFormat"] = "binary"
    parts = whole.clone("parts").advance(10)
    if ranks > 1:
        parts.decompose((ranks, 1, 1))
    assert difference(whole.advance(20), parts.advance(10, ranks)) < 1e-10
