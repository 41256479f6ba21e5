"""Parcels that the forces press against a wall, at steps far above their relaxation time."""

import re
from dataclasses import replace

import numpy as np
import pytest
from box import cyclic
from exact import SAND
from moving_flows import WithoutHistory
from releases import IS_ORG, HostBox

GRAIN = WithoutHistory(d=1.5e-4, rho_p=2650.0)
HEIGHT = 0.015
SHEAR = 2.0


def floor_in_shear(path, cells=20, dt=1.0, steps=6, gravity=(0, -9.81, 0), **rule):
    box = HostBox(path, GRAIN, dt, steps, cells=(10, cells, 1), gravity=gravity)
    box.patches = {**cyclic("left", "right"), **cyclic("bottom", "top")}
    box.volume_field("U", "0 1 -1", SHEAR * (box.centres()[:, 1:2] + 0.5) * [1, 0, 0])
    box.files["0/U"][0]["boundaryField"]["front"] = {"type": "noSlip"}
    box.forces["BassetHistory"] = {"kernel": "none"}
    box.models["standardWallInteractionCoeffs"].update({"e": 0.97, **rule})
    box.control["writeInterval"] = 1
    return box


@pytest.mark.parametrize("e", [0.97, 0])
@pytest.mark.parametrize("max_co, cells", [(0.3, 20), (1, 20), (0.3, 400), (1, 400)])
def test_sand_comes_to_rest_where_theory_says(case, max_co, cells, e):
    box = floor_in_shear(case, cells, e=e)
    box.solution["maxCo"] = max_co
    places = box.inject((-0.45, HEIGHT - 0.5, 0.1)).solve().series("position")[:, 0]
    travel = SHEAR * HEIGHT**2 / (2 * GRAIN.terminal(9.81))
    assert places[-1, 0] + 0.45 == pytest.approx(travel, rel=0.1)
    assert (places[2:, 1] + 0.5).max() < 0.01 * GRAIN.d
    assert np.abs(box.field("U")).max() < 1e-3 * GRAIN.terminal(9.81)


@pytest.mark.parametrize("kernel", ["none", "Basset"])
def test_sand_slides_down_a_slope_as_if_it_were_free(case, kernel):
    grain = GRAIN if kernel == "none" else replace(SAND, d=GRAIN.d)
    box = floor_in_shear(case, gravity=(4, -9, 0), steps=20)
    box.forces["BassetHistory"] = {"kernel": kernel}
    box.inject((-0.45, 1e-7 - 0.5, 0.1)).solve()
    travel = grain.distance(box.field("age")[0], 0, 4)
    assert box.field("position")[0, 0] + 0.45 == pytest.approx(travel, rel=1e-3)


def test_resting_sand_is_lifted_when_the_forces_turn(case):
    box = floor_in_shear(case, dt=0.1).inject((-0.45, 1e-3 - 0.5, 0.1)).advance(5)
    box.gravity = (0, 9.81, 0)
    height = box.advance(20).field("position")[0, 1] + 0.5
    assert height == pytest.approx(GRAIN.distance(2, 0, 9.81), rel=0.02)


def test_sliding_sand_meets_the_rule_of_each_patch(case):
    box = floor_in_shear(case, gravity=(4, -9, 0))
    box.patches = {}
    box.volume_field("U", "0 1 -1", (0, 0, 0))
    rules = {"right": {"type": "stick"}, '".*"': {"type": "rebound", "e": 0.9}}
    box.models["patchInteractionModel"] = "localInteraction"
    box.models["localInteractionCoeffs"] = {"patches": [rules]}
    box.inject((0.49, 1e-3 - 0.5, 0.1)).solve()
    assert box.field("position")[0] == pytest.approx((0.5, -0.5, 0.1), abs=1e-6)
    assert not box.field("active").any()


@pytest.mark.skipif(IS_ORG, reason="openfoam.org's dense solver stops at explicit sources")
def test_the_floor_bears_resting_sand_and_not_the_water(case):
    box = HostBox(case, GRAIN, 0.1, 5, size=0.01, cells=(1, 2, 1), gravity=(0, -9.81, 0))
    box.volume_field("U.water", "0 1 -1", (0, 0, 0), wall={"type": "noSlip"})
    box.volume_field("p", "0 2 -2", 0, wall={"type": "fixedFluxPressure", "value": "uniform 0"})
    box.solver = "DPMFoam"
    box.solution["coupled"] = True
    del box.forces["virtualMass"]
    box.inject((0, 1e-6 - 0.005, 1e-3)).solve()
    source = (box.path / box.times()[-1] / "kinematicCloud:UTrans").read_text()
    impulse = np.array([v.split() for v in re.findall(r"\(([^()]+)\)", source)], float)
    assert np.abs(impulse).max() < 0.01 * 0.1 * GRAIN.drag * GRAIN.terminal(9.81)
