"""What users rely on: the force's keywords and fields, and its results for a spread of cases.

tests/data/recordedClouds.json holds what the force gave on v1912. To record a corrected result, run
this file with BASSET_RECORD=1.
"""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from box import relative_error, rotation
from exact import SAND
from releases import IS_ORG, HostBox
from scenes import GRAIN, swirling_cloud
from test_changing_fluid import SPEED, Tank
from test_coupling import suspension
from test_patches import quadrant, towards_the_right

RECORD = Path(__file__).resolve().parents[1] / "data/recordedClouds.json"
STATE = "U Jump Uc Acceleration Drag Fluid Owed Phase Force Format Rates Range Tolerance Kernel"
DROP = {"kernel": "GalindoGerbeth", "viscosityRatio": 2}


def vortex(path, **keywords):
    box = HostBox(path, GRAIN, 2e-3, 10, size=0.02, cells=(4, 4, 4), gravity=(0, 0, -9.81))
    box.forces = {"sphereDrag": None, "gravity": None, "virtualMass": {"Cvm": 0.5}}
    box.forces.update(pressureGradient={}, BassetHistory=keywords)
    box.flow = rotation(10)
    return box.inject(box.scatter(2, 0.5), (0.05, 0, 0))


def with_keywords(box, **keywords):
    box.forces["BassetHistory"] = keywords
    return box


def restarted(path, first, second):
    return with_keywords(vortex(path, **first).advance(5), **second).advance(5, deltaT=4e-4)


def in_one_piece(box):
    box.solution["maxCo"] = 1
    return box


def plunge(path, order):
    return with_keywords(Tank(path, 1e-3, 10), order=order).throw(2.7e-3, -SPEED).solve()


def swirl(path):
    box = swirling_cloud(path, 2)
    box.injections["injection0"]["sizeDistribution"] = {
        "type": "fixedValue",
        "fixedValueDistribution": {"value": GRAIN.d},
    }
    return box.solve()


CASES = {
    **{
        f"{kernel}, order {order}": lambda path, kernel=kernel, order=order: vortex(
            path, kernel=kernel, order=order
        ).solve()
        for kernel in ("Basset", "MeiAdrian", "DorganLoth", "Parmar", "none")
        for order in (1, 2)
    },
    "drop": lambda path: vortex(path, **DROP).solve(),
    "drop of a given density": lambda path: vortex(path, **DROP, densityRatio=2.5).solve(),
    "tight tolerance": lambda path: vortex(path, tolerance=1e-6).solve(),
    "whole steps": lambda path: in_one_piece(vortex(path, kernel="Parmar")).solve(),
    "rebound": lambda path: towards_the_right(path).advance(20),
    "rebound, order 1": lambda path: with_keywords(towards_the_right(path), order=1).advance(20),
    "cyclic": swirl,
    "rotational cyclic": lambda path: quadrant(path).advance(100),
    "restart": lambda path: restarted(path, {}, {}),
    "restart to Parmar": lambda path: restarted(path, {}, {"kernel": "Parmar"}),
    "restart from Parmar": lambda path: restarted(
        path, {"kernel": "Parmar"}, {"kernel": "MeiAdrian"}
    ),
    "coupled": lambda path: suspension(path, SAND.tau / 5, 10, 0.05).solve(),
    "into water": lambda path: plunge(path, 2),
    "into water, order 1": lambda path: plunge(path, 1),
}


@pytest.mark.skipif(IS_ORG, reason="openfoam.org steps its clouds in another order")
@pytest.mark.parametrize("name", CASES)
def test_result_is_the_recorded_one(case, name):
    run = CASES[name](case)
    fields = {field: run.field(field)[:2] for field in ("U", "position", "BassetForce")}
    recorded = json.loads(RECORD.read_text())
    if os.environ.get("BASSET_RECORD"):
        recorded[name] = {field: values.tolist() for field, values in fields.items()}
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in recorded.items()]
        RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n")
    for field, values in fields.items():
        expected = np.array(recorded[name][field])
        # The written force has a factor in single precision, and so has a change of fluid.
        allowed = 1e-6 if field == "BassetForce" else 1e-8 if "water" in name else 1e-10
        assert relative_error(values, expected, np.abs(expected).max() + 1e-300) < allowed, field


def test_fields_keep_their_names(case):
    written = {file.name for file in vortex(case).solve().cloud_folder().glob("Basset*")}
    names = [*STATE.split(), *(f"Mode{j}" for j in range(16))]
    assert written == {f"Basset{name}" for name in names}


def test_keywords_keep_their_names(case):
    message = vortex(case, unknown=1).solve(status=1).log.split("valid keywords")[1]
    for keyword in ("kernel", "order", "tolerance", "viscosityRatio", "densityRatio"):
        assert keyword in message
