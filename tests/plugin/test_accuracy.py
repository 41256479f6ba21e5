"""The force against exact solutions, with default settings, at the parcel's age."""

import dataclasses
import re

import numpy as np
import pytest
from box import relative_error, rotation
from exact import BUBBLE, DROPLET, SAND, Sphere
from releases import IS_ORG, HostBox

G = -9.81
OFF_CENTRE = (0.011, 0.023, 0.037)


def still_fluid(path, sphere, start, g, steps=200, span=10):
    box = HostBox(path, sphere, span * sphere.tau / steps, steps, gravity=(0, g, 0))
    box.control["writeInterval"] = 1
    return box.inject(OFF_CENTRE, (0, start, 0))


def velocity_error(box, sphere, start, g, parcel=0):
    exact = sphere.velocity(box.series("age")[:, parcel], start, g)
    scale = max(abs(start), abs(sphere.terminal(g)))
    return relative_error(box.series("U")[:, parcel, 1], exact, scale)


@pytest.mark.parametrize("span", [10, 20])
@pytest.mark.parametrize(
    "sphere, start, g",
    [(SAND, 0, G), (SAND, 1e-3, 0), (BUBBLE, 0, G), (DROPLET, 0, G), (DROPLET, 0.1, 0)],
    ids=["sand settles", "sand relaxes", "bubble rises", "droplet settles", "droplet relaxes"],
)
def test_velocity_in_still_fluid(case, sphere, start, g, span):
    box = still_fluid(case, sphere, start, g, span=span).solve()
    assert velocity_error(box, sphere, start, g) < 5e-4


def test_euler_integrator_is_as_accurate(case):
    box = still_fluid(case, SAND, 0, G, steps=50)
    box.solution["integrationSchemes"]["U"] = "Euler"
    assert velocity_error(box.solve(), SAND, 0, G) < 1e-4


def test_algebraic_tail(case):
    box = HostBox(case, SAND, SAND.tau / 4, 4000).inject(OFF_CENTRE, (0, 1e-3, 0)).solve()
    age = box.field("age")[0]
    tail = 1e-3 * SAND.tau * SAND.history / SAND.drag / (2 * np.sqrt(np.pi) * age**1.5)
    assert box.field("U")[0, 1] == pytest.approx(tail, rel=0.02)


@pytest.mark.parametrize("integrator", ["analytical", "Euler"])
@pytest.mark.parametrize("rho_p", [2650.0, 1.2])
def test_steps_far_longer_than_the_relaxation_time(case, rho_p, integrator):
    sphere = Sphere(d=1e-6, rho_p=rho_p)
    box = still_fluid(case, sphere, 0, G, steps=20, span=2e6)
    box.solution["integrationSchemes"]["U"] = integrator
    assert velocity_error(box.solve(), sphere, 0, G) < 0.01


@pytest.mark.parametrize("two_dimensional", [False, True])
@pytest.mark.parametrize("rho_p", [2650.0, 300.0])
def test_solid_body_rotation(case, rho_p, two_dimensional):
    sphere = Sphere(d=1e-3, rho_p=rho_p)
    omega, radius = 2.0, 0.01
    cells = (24, 24, 1 if two_dimensional else 3)
    box = HostBox(case, sphere, 3 / omega / 800, 800, size=6 * radius, cells=cells)
    if two_dimensional:
        box.patches = {"bottom": {"type": "empty"}, "top": {"type": "empty"}}
    box.flow = rotation(omega)
    box.forces["pressureGradient"] = {}
    box.inject((radius, 1e-9, 1e-4), (0, omega * radius, 0)).solve(writeInterval=100)
    x, y, _ = box.series("position")[:, 0].T
    exact = sphere.position_in_rotation(box.series("age")[:, 0], omega, radius, 1j * omega * radius)
    assert relative_error(x + 1j * y, exact) < 1.5e-3


@pytest.mark.parametrize("start, g", [(0, G), (1e-3, 0)])
def test_written_force(case, start, g):
    box = still_fluid(case, SAND, start, g).solve()
    exact = SAND.force(box.series("age")[:, 0], start, g)
    force = box.series("BassetForce")[:, 0]
    # On openfoam.org the series starts a step nearer to the jump.
    assert relative_error(force[:, 1], exact) < (0.05 if IS_ORG else 0.03)
    assert relative_error(force[10:, 1], exact[10:], np.abs(exact).max()) < 1e-3
    assert not force[:, [0, 2]].any()


def test_mixed_diameters(case):
    box = still_fluid(case, SAND, 0, G)
    box.inject(box.scatter(5), d=(1e-4, 4e-4)).solve()
    for parcel, d in enumerate(box.field("d")):
        assert velocity_error(box, dataclasses.replace(SAND, d=d), 0, G, parcel) < 5e-4


def test_step_that_grows_and_shrinks(case):
    box = still_fluid(case, SAND, 1e-3, 0)
    steps = [(0, 0.02), (2, 0.06), (5, 2e-3), (5.2, 2e-3), (6, 0.1), (11, 0.1)]
    table = " ".join(f"({t * SAND.tau} {dt * SAND.tau})" for t, dt in steps)
    setter = {"type": "setTimeStep", "libs": ['"libutilityFunctionObjects.so"']}
    box.control["functions"] = {"step": {**setter, "deltaT": f"table ({table})"}}
    if not IS_ORG:
        # There the setter needs adjustTimeStep, which the frozen solver ignores.
        box.control.update(adjustTimeStep=True, maxCo=1, maxDeltaT=1)
        box.solver = "DPMFoam"
        box.forces["virtualMass"]["U"] = "U.water"
    spacing = np.diff(box.solve().series("age")[:, 0])
    assert spacing.max() > 20 * spacing.min() and "new modes" in box.log
    assert velocity_error(box, SAND, 1e-3, 0) < 5e-4


def test_step_that_crosses_many_cells(case):
    box = HostBox(case, SAND, 10 * SAND.tau, 2, size=(0.5, 0.01, 0.01), cells=(4000, 1, 1))
    box.flow = lambda x: np.tile([0.05 / box.control["deltaT"], 0, 0], (len(x), 1))
    box.inject((-0.2, 1e-3, 2e-3), box.flow([0])[0] + (0, 1e-3, 0)).solve(writeInterval=1)
    assert velocity_error(box, SAND, 1e-3, 0) < 1e-5


def test_reports_itself_and_loads_quietly(case):
    box = still_fluid(case, SAND, 0, G, steps=2).solve()
    assert re.search(r"BassetHistory \d+\.\d+\.\d+: kernel Basset, tolerance 0.001", box.log)
    assert int(re.search(r"16 modes .* (\d+) bytes a parcel", box.log)[1]) <= 576
    for log in (box.log, box.mesh_log, box.run("foamToVTK"), box.run("checkMesh")):
        assert not re.search("warning|duplicate|could not load", log, re.I)
