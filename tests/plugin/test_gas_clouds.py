"""Thermo and spray clouds, on any release that is sourced."""

from dataclasses import replace

import numpy as np
import pytest
from box import PERIODIC, relative_error
from gas import DROP, GasBox
from releases import only_org
from scenes import assert_histories_are_whole, difference

SPEED = 0.3


def thrown(path):
    """The step is a twentieth of the relaxation time."""
    box = GasBox(path, 2**-14, 0, size=0.01, cells=(2, 2, 2))
    return box.inject((1e-3, 2e-3, 3e-3), (SPEED, 0, 0))


@pytest.mark.parametrize("cloud", ["sprayCloud", pytest.param("thermoCloud", marks=only_org)])
def test_drop_follows_the_exact_solution_through_a_restart(case, cloud):
    box = thrown(case)
    box.cloud_type = cloud
    box.advance(30).advance(30)
    drop = replace(DROP, rho_p=box.field("rho")[0], d=box.field("d")[0])
    age = box.field("age")
    assert relative_error(box.field("U")[:, 0], drop.velocity(age, SPEED)) < 1e-3
    assert relative_error(box.field("BassetForce")[:, 0], drop.force(age, SPEED)) < 1e-2


def test_evaporating_drop_restarts_exactly(case):
    whole = thrown(case)
    whole.constants["T0"] = 340
    whole.models.update(heatTransferModel="RanzMarshall", phaseChangeModel="liquidEvaporation")
    whole.models["RanzMarshallCoeffs"] = {"BirdCorrection": True}
    evaporation = {"enthalpyTransfer": "enthalpyDifference", "activeLiquids": ["H2O"]}
    whole.models["liquidEvaporationCoeffs"] = evaporation
    parts = whole.clone("parts").advance(20).advance(20)
    assert whole.advance(40).field("d")[0] < 0.99 * DROP.d
    assert difference(whole, parts) < 1e-8


def test_breakup_on_two_ranks_leaves_every_history_whole(case):
    box = GasBox(case, 1e-7, 0, size=(2e-4, 1e-2, 1e-2), cells=(4, 1, 1))
    box.patches, box.pressure = PERIODIC, 5e6
    constants = {"B0": 0.61, "B1": 3, "Ctau": 1, "CRT": 1e3, "msLimit": 0.03, "WeberLimit": 6}
    box.models["breakupModel"] = "ReitzKHRT"
    box.models["ReitzKHRTCoeffs"] = {"solveOscillationEq": False, **constants}
    box.spray((-1e-5, 1e-3, 2e-3), (250, 0, 0), 1e-4, parcels=4, duration=4e-7)
    box.advance(30, box.decompose((2, 1, 1)))
    assert len(box.field("U")) > 4 and len(np.unique(box.field("origProcId"))) == 2
    assert_histories_are_whole(box)
