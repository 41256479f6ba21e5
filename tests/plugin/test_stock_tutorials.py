"""The force in OpenFOAM's own tutorials. BASSET_ALL_TUTORIALS=1 runs it in all of v2412's."""

import os
import re

import numpy as np
import pytest
from basset_report import read_reports
from releases import IS_ORG, IS_RECENT_COM
from stock_catalogue import RECIPES, load

# Of v1912's tutorials, several others fail without the force.
RUNS_ALL = IS_RECENT_COM and os.getenv("BASSET_ALL_TUTORIALS")
NAMES = [name for name, recipe in RECIPES.items() if recipe.is_quick or RUNS_ALL]


@pytest.fixture(autouse=True)
def trap_exceptions(monkeypatch):
    """Fresh memory is then full of signalling NaNs."""
    monkeypatch.setenv("FOAM_SIGFPE", "true")
    monkeypatch.setenv("FOAM_SETNAN", "true")


def meshed(path, name):
    tutorial = load(path, name)
    tutorial.run("sh", "-ec", RECIPES[name].prepare)
    return tutorial


def with_force(tutorial, clouds, **settings):
    twin = tutorial.clone(settings.get("kernel", "history"))
    for twin.cloud_name in clouds:
        twin.switch_on(**settings)
    return twin


def speeds(tutorial):
    return np.linalg.norm(tutorial.field("U"), axis=1)


def momentum_source(tutorial):
    field = next((tutorial.path / tutorial.times()[-1]).glob("*UTrans")).read_bytes()
    size = re.search(rb"List<vector>\s*(\d+)\s*\(", field)
    values = np.frombuffer(field, float, 3 * int(size[1]), size.end())
    return np.linalg.norm(values.reshape(-1, 3).sum(0))


@pytest.mark.parametrize("name", NAMES)
def test_tutorial_runs_with_the_force(case, name):
    """`kernel none` must agree with stock, since the history itself may change much."""
    recipe = RECIPES[name]
    stock = meshed(case, name)
    control = with_force(stock, recipe.clouds, kernel="none")
    history = with_force(stock, recipe.clouds)
    for tutorial in (stock, control, history):
        tutorial.solve(recipe.steps, recipe.dt)

    assert "Duplicate entry" not in history.log
    for cloud in recipe.clouds:
        report = read_reports(history.path)[cloud]
        assert 0 < report["historyOverDrag"][-1] < np.inf or f"{cloud} has no drag" in history.log
    if recipe.is_steady:
        # A steady cloud keeps no parcels.
        assert momentum_source(control) == pytest.approx(momentum_source(stock), rel=0.05)
        assert momentum_source(history) != momentum_source(control)
        return
    for cloud in recipe.clouds:
        stock.cloud_name = control.cloud_name = history.cloud_name = cloud
        force = history.field("BassetForce")
        assert len(force) == len(history.field("U")) and np.isfinite(force).all() and force.any()
        travel = speeds(history) * history.field("age") / history.field("d")
        assert travel.max() > 1
        assert speeds(control).mean() == pytest.approx(speeds(stock).mean(), rel=0.05)


def air(pressure, temperature, parcel_temperature):
    """Its density, then the viscosity and density in a parcel's film, by the rule of thirds."""
    viscosity = 1.458e-6 * temperature**1.5 / (temperature + 110.4)
    film = (2 * parcel_temperature + temperature) / 3
    return pressure / (287 * temperature), viscosity * film / temperature, pressure / (287 * film)


COLD_AIR = 1.2, 1.2e-5, 1.2
# One for each type of cloud: a place in the mesh, and the carrier's density and viscosity there.
THROWS = {
    "DPMFoam/Goldschmidt": ((1e-3, 1e-3, 0.2), *COLD_AIR),
    "MPPICFoam/column": ((1e-3, 1e-3, 0.2), *COLD_AIR),
    "icoUncoupledKinematicParcelDyMFoam/mixerVesselAMI2D": ((0.025, 0.02, 0.005), *COLD_AIR),
    "reactingParcelFoam/parcelInBox": ((0.022, 0.053, 0.005), *air(1e5, 473, 350)),
    "coalChemistryFoam/simplifiedSiwek": ((0.31, 0.11, 0.05), *air(1e5, 400, 300)),
    "reactingHeterogenousParcelFoam/rectangularDuct": ((41, 4.1, 4.1), *air(1e5, 900, 303)),
    "sprayFoam/aachenBomb": ((1e-3, 0.051, 1e-3), *air(5e6, 800, 320)),
}


@pytest.mark.skipif(IS_ORG, reason="the throws are written for openfoam.com's injection")
@pytest.mark.parametrize("name", THROWS)
def test_history_slows_a_thrown_parcel_as_theory_says(case, name):
    """While the slip q has hardly changed, the force is -(3/2) d^2 sqrt(pi rho mu/t) q."""
    position, rho, mu, film_rho = THROWS[name]
    name, d, speed = f"lagrangian/{name}", 2e-4, 5.0
    clouds = RECIPES[name].clouds
    tutorial = meshed(case, name)
    for tutorial.cloud_name in clouds:
        tutorial.drops((position, (0, speed, 0), d, 1))
        tutorial.models(heatTransferModel="none", phaseChangeModel="none", breakupModel="none")
    control = with_force(tutorial, clouds, kernel="none").solve(4, 1e-5)
    history = with_force(tutorial, clouds).solve(4, 1e-5)

    for cloud in clouds:
        control.cloud_name = history.cloud_name = cloud
        age, density = control.field("age"), control.field("rho")
        expected = -18 * speed * np.sqrt(rho * mu * age / np.pi) / (density * d)
        change = history.field("U")[:, 1] - control.field("U")[:, 1]
        assert change == pytest.approx(expected, rel=0.05)

        # The report has that force, from the ratio and the drag.
        row = {column: values[-1] for column, values in read_reports(history.path)[cloud].items()}
        force = 1.5 * d**2 * np.sqrt(np.pi * rho * mu / age[0]) * speed
        if "rectangularDuct" not in name:  # Its cloud has no drag.
            assert row["historyOverDrag"] * row["drag"] == pytest.approx(force, rel=0.15)
        assert row["medianRe"] == pytest.approx(film_rho * speed * d / mu, rel=0.15)
        assert row["pastReynolds"] == 1
