"""Beside OpenFOAM's other models, the second-order step is no worse than OpenFOAM's own."""

import re
from dataclasses import replace

import numpy as np
import pytest
from box import PERIODIC
from exact import SAND
from foam import text
from gas import TEMPERATURE, VISCOSITY, GasBox
from moving_flows import WithoutHistory, vortex, vortex_errors
from releases import IS_ORG, HostBox, list_of_hits

GRAVITY = (0, -9.81, 0)
BOLTZMANN = 1.380649e-23
only_com = pytest.mark.skipif(IS_ORG, reason="the case is written for openfoam.com")


def without_force(box):
    stock = box.clone("stock")
    del stock.forces["BassetHistory"]
    return stock


def brownian(box, count, kernel):
    box.control["libs"].append('"liblagrangianTurbulence.so"')
    box.constants["minParcelMass"] = 1e-40
    box.forces = {"StokesDrag": None, "BrownianMotion": {"lambda": 1e-12, "turbulence": False}}
    box.forces["BassetHistory"] = {"kernel": kernel}
    start = box.scatter(count, 0.5)
    box.inject(start, d=1e-6)
    return start


@only_com
def test_brownian_drops_diffuse_as_einstein_says_in_any_cells(case):
    """Some releases give a third of the true noise, which a cell with no faces to cross shows."""
    spreads = []
    for name, cells in (("stock", 1), ("force", 40)):
        box = GasBox(case / name, 1e-3, 40, size=4e-4, cells=(1, cells, 1))
        box.patches = dict(PERIODIC)
        start = brownian(box, 300, "Basset")
        if name == "stock":
            del box.forces["BassetHistory"]
        moves = box.solve().field("position") - start
        spreads.append(np.mean(moves**2) / 2 / box.field("age").mean())
    einstein = BOLTZMANN * TEMPERATURE / (3 * np.pi * VISCOSITY * 1e-6)
    share = 1 if spreads[0] > 0.6 * einstein else 1 / 3
    assert spreads[1] == pytest.approx(share * einstein, rel=0.15)
    assert np.abs(moves).max() < 5 * moves.std()
    assert "BrownianMotion is not known to be smooth" in box.log
    assert "thermal energy" not in box.log


def brownian_in_liquid(path, kernel, count):
    box = GasBox(path, 1500e-12 / 18 / VISCOSITY / 15, 45, size=1e-2)
    box.pressure = 8.9e7
    brownian(box, count, kernel)
    box.forces["virtualMass"] = {"Cvm": 0.5}
    box.solution["maxCo"] = 0.33
    return box


@only_com
def test_noise_is_not_carried_from_a_short_sub_step_into_a_long_one(case):
    box = brownian_in_liquid(case, "none", 500)
    stock = without_force(box)
    energy, expected = (np.mean(run.solve().field("U") ** 2) for run in (box, stock))
    assert energy == pytest.approx(expected, rel=0.15)
    assert "thermal energy" not in box.log


@only_com
def test_missing_noise_of_the_history_is_warned_of(case):
    assert brownian_in_liquid(case, "Basset", 1).solve().log.count("thermal energy") == 1


@only_com
@pytest.mark.parametrize("dt, kernel", [(0.01, "Basset"), (0.05, "Basset"), (0.05, "none")])
def test_trap_holds_bubbles_at_the_surface(case, dt, kernel):
    cell, bubble = 0.002, replace(SAND, d=2e-4, rho_p=1.2)
    box = HostBox(case, bubble, dt, round(2 / dt), 0.1, (1, 50, 1), GRAVITY)
    box.forces["BassetHistory"] = {"kernel": kernel}
    box.volume_field("water", "0 0 0", 0)
    water = 0.5 - 0.5 * np.tanh(box.centres()[:, 1] / (2 * cell))
    box.files["0/water"][0]["internalField"] = f"nonuniform List<scalar> {text(water)}"
    reader = {"type": "readFields", "libs": ['"libfieldFunctionObjects.so"'], "fields": ["water"]}
    box.control["functions"] = {"read": reader}
    box.functions = {"trap": {"type": "particleTrap", "alpha": "water", "threshold": 0.5}}
    box.inject(box.scatter(10, 0.05) - [0, 0.005, 0]).solve()
    rise_in_a_sub_step = 0.3 * dt * bubble.terminal(-9.81)
    assert np.abs(box.field("position")[:, 1]).max() < 1.1 * rise_in_a_sub_step


@only_com
@pytest.mark.parametrize("max_track_time", [1, 1e9, 1e15])
@pytest.mark.parametrize("stream, throw", [(1.0, 0.5), (0.0, 12.0), (1.0, 0.0)])
def test_steady_cloud_keeps_its_forces_at_any_track_time(case, stream, throw, max_track_time):
    """The grain leaves after 1 cm, at the speed that it has then by theory."""
    box = HostBox(case, SAND, 1, 1, size=0.01, cells=(100, 1, 1))
    box.flow = lambda x: 0 * x + [stream, 0, 0]
    box.patches = {"right": {"type": "patch"}}
    box.solution.update(transient=False, calcFrequency=1, maxTrackTime=max_track_time, maxCo=0.3)
    box.solution["sourceTerms"]["resetOnStartup"] = False
    box.inject((-0.0049, 1e-4, 2e-4), (throw, 0, 0))
    box.injections["injection0"]["massFlowRate"] = 1e-9
    box.functions = {"out": list_of_hits("right")}
    table = next(box.solve().path.glob("postProcessing/**/right.*")).read_text()
    vectors = [v.split() for v in re.findall(r"\(([^()]*)\)", table.splitlines()[-1])]
    speed = float([v for v in vectors if len(v) == 3][1][0])

    times = np.geomspace(1e-4, 0.1, 2000)
    arrival = np.interp(0.0099, stream * times + SAND.distance(times, throw - stream), times)
    slip = SAND.velocity(arrival, throw - stream)
    if throw == 0:
        # OpenFOAM lets a parcel at rest wait for a share of the track time, so its slip is gone.
        assert abs(speed - stream) < abs(slip)
    else:
        assert speed - stream == pytest.approx(slip, rel=0.03)


@pytest.mark.parametrize("scheme", ["cellPointFace", "pointMVC", "cellPointWallModified"])
def test_any_interpolation_is_asked_only_where_it_holds(case, scheme):
    box = vortex(case, 1050.0, (3e-4,), kernel="none")
    box.solution["interpolationSchemes"].update(U=scheme, DUcDt=scheme)
    drift, position = vortex_errors(box.solve(), "none")
    assert drift[0] < 0.01 and position[0] < 2e-3


def test_parcel_released_in_a_fast_vortex_stays_on_its_circle(case):
    """From rest, OpenFOAM's first sub-step is as long as the flow takes for six cells."""
    box = vortex(case, 1000.0, (1e-5,), steps_a_turn=1.25, kernel="none")
    box.injections["injection0"]["U0"] = (0, 0, 0)
    box.control.update(endTime=box.control["deltaT"], writeInterval=1)
    stock = without_force(box)
    ours, stocks = (np.hypot(*run.solve().field("position")[0, :2]) for run in (box, stock))
    assert abs(ours - 0.01) < min(abs(stocks - 0.01), 5e-4)
    assert "sped up by more than a cell" in box.log


def test_parcel_released_in_a_fast_uniform_flow_does_not_lag(case):
    sphere = WithoutHistory(d=1e-4, rho_p=2650.0)
    box = HostBox(case, sphere, 0.213, 1, cells=(100, 1, 1))
    box.forces["BassetHistory"] = {"kernel": "none"}
    box.flow = lambda x: 0 * x + [1, 0, 0]
    age = box.inject((-0.4563, 0.01, 0.02)).solve().field("age")[0]
    assert box.field("position")[0, 0] + 0.4563 == pytest.approx(age - sphere.tau, rel=1e-6)


@pytest.mark.parametrize("max_co, warnings", [(0.1, 0), (1, 1)])
def test_sub_steps_that_outlast_the_eddies_are_warned_of(case, max_co, warnings):
    box = HostBox(case, replace(SAND, d=3e-4), 0.02, 10, gravity=GRAVITY)
    box.turbulence = {"simulationType": "RAS", "RAS": {"RASModel": "kEpsilon", "turbulence": False}}
    for name, dimensions, value in (("k", -2, 1e-3), ("epsilon", -3, 1e-2), ("nut", -1, 0)):
        box.volume_field(name, f"0 2 {dimensions}", value)
    box.models["dispersionModel"] = "stochasticDispersionRAS"
    box.solution["maxCo"] = max_co
    assert box.inject(box.scatter(20, 0.1)).solve().log.count("outlast the eddies") == warnings
