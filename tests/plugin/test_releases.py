"""What differs between OpenFOAM's releases."""

import re

import numpy as np
import pytest
from box import PERIODIC, relative_error
from exact import SAND
from foam import write_file
from releases import IS_RECENT_COM, HostBox, only_org

G = -9.81
DT = SAND.tau / 20
START = np.array([0.02, 0.013, -0.007])


def periodic_crowd(path):
    """Parcels that cross the box about once in twenty steps, after five steps in serial."""
    box = HostBox(path, SAND, DT, 5, size=2e-5, cells=(4, 4, 4), gravity=(0, G, 0))
    box.patches = dict(PERIODIC)
    return box.inject(box.scatter(40), START, d=(1e-4, 2e-4))


def assert_same_run(box, reference):
    for name in ("U", "BassetForce"):
        assert relative_error(box.field(name), reference.field(name)) < 1e-10, name


def test_restart_follows_the_uninterrupted_run(case):
    box = periodic_crowd(case)
    whole = box.clone("whole").advance(40)
    assert_same_run(box.advance(15).advance(25), whole)


@pytest.mark.parametrize("handler", ["uncollated", "collated"])
def test_two_ranks_follow_the_uninterrupted_serial_run(case, handler):
    box = periodic_crowd(case)
    whole = box.clone("whole").advance(40)
    box.advance(5).control["OptimisationSwitches"] = {"fileHandler": handler}
    ranks = box.decompose((2, 1, 1))
    assert_same_run(box.advance(15, ranks).advance(20, ranks), whole)


def test_injection_on_two_ranks(case):
    box = HostBox(case, SAND, DT, 40, size=1e-4, cells=(4, 1, 1))
    box.patches = dict(PERIODIC)
    for burst in range(4):
        starts = [(x, 1e-6, 2e-6) for x in (-2e-5, -4e-6, 3e-5)]
        box.inject(starts, (0.02, 0, 0), start=5 * burst * DT)
    box.advance(60, box.decompose((2, 1, 1)))
    assert relative_error(box.field("U")[:, 0], SAND.velocity(box.field("age"), 0.02), 0.02) < 5e-4


def carrier_gain(box, time):
    cells = (box.path / time / f"{box.cloud_name}:UTrans").read_text().split("dimensions")[1]
    return np.array(re.findall(r"\((\S+) (\S+) (\S+)\)", cells), float).sum(axis=0)


def carrier_gain_and_parcel_loss(box):
    """Over the steps after the first."""
    box.solution["coupled"] = True
    box.forces = {"StokesDrag": None, "BassetHistory": None}
    box.solve(writeInterval=1)
    mass = box.series("nParticle") * SAND.rho_p * np.pi * box.series("d") ** 3 / 6
    momentum = (mass[..., None] * box.series("U")).sum(axis=1)
    return sum(carrier_gain(box, time) for time in box.times()[1:]), momentum[0] - momentum[-1]


def test_carrier_gains_what_the_parcels_lose(case):
    assert relative_error(*carrier_gain_and_parcel_loss(periodic_crowd(case))) < 1e-9


@pytest.mark.parametrize(
    "forces, cause",
    [
        ({"BassetHistory": {"tolerance": 1}}, "'tolerance' must be"),
        ({"BassetHistory": {"kernel": "Mei"}}, "MeiAdrian"),
        ({"BassetHistory": {"tolerence": 1e-4}}, "'tolerence'"),
        ({"BassetHistory ": None}, "listed twice"),
    ],
)
def test_bad_entry(case, forces, cause):
    box = periodic_crowd(case)
    box.forces.update(forces)
    assert cause in box.solve(status=1).log and not box.times()


@pytest.mark.parametrize("damage", ["missing", "cut short"])
def test_damaged_history(case, damage):
    box = periodic_crowd(case).advance(5)
    file = box.cloud_folder() / "BassetMode3"
    if damage == "missing":
        file.unlink()
    else:
        file.write_bytes(file.read_bytes()[:-1000])
    log = box.solve(status=1, endTime=10 * DT).log
    assert "BassetMode3" in log and damage in log and len(box.times()) == 1


def without_virtual_mass(box):
    """OpenFOAM's own virtualMass stops the run in the copy that rehearses MPPIC's step."""
    del box.forces["virtualMass"]
    return box


def mppic(box):
    box.cloud_type = "MPPICCloud"
    return without_virtual_mass(box)


def with_damping(box):
    box.size, box.vertices = box.size * 100, [100 * v for v in box.vertices]
    box.injections, box.files = {}, {}
    box.inject(box.scatter(200, 0.8), 100 * START)
    box.inject(box.scatter(200, 0.8, seed=2), -50 * START, d=5e-5)
    scale = {"type": "equilibrium", "alphaPacked": 0.6, "e": 0.9}
    box.models.update(dampingModel="relaxation", relaxationCoeffs={"timeScaleModel": scale})
    return box


@pytest.mark.skipif(not IS_RECENT_COM, reason="MPPIC joined the kinematic cloud in v2012")
def test_mppic_correction_is_not_charged_to_the_carrier(case):
    """In one cell and one sub-step, damping conserves the parcels' momentum."""
    box = with_damping(periodic_crowd(case))
    box.cells = (1, 1, 1)
    box.solution["maxCo"] = 1
    box.control.update(deltaT=5e-6, endTime=2e-5)
    undamped = box.clone("undamped")
    undamped.models["dampingModel"] = "none"
    for run in (box, undamped):
        assert relative_error(*carrier_gain_and_parcel_loss(run)) < 1e-9
    assert relative_error(box.field("U"), undamped.field("U")) > 1e-4


@only_org
def test_mppic_rehearsal_leaves_the_history_alone(case):
    box = periodic_crowd(case)
    plain = without_virtual_mass(box.clone("plain")).advance(40)
    ranks = mppic(box).advance(5).decompose((2, 1, 1))
    assert_same_run(box.advance(35, ranks), plain)


@only_org
def test_mppic_rehearsal_has_the_same_histories_on_any_rank(case):
    box = with_damping(mppic(periodic_crowd(case))).advance(5)
    serial = box.clone("serial").advance(10)
    undamped = box.clone("undamped")
    undamped.models["dampingModel"] = "none"
    assert relative_error(undamped.advance(10).field("U"), serial.field("U")) > 1e-4
    assert_same_run(box.advance(10, box.decompose((2, 1, 1))), serial)


@only_org
def test_mppic_rehearsal_gives_the_carrier_nothing(case):
    assert relative_error(*carrier_gain_and_parcel_loss(mppic(periodic_crowd(case)))) < 1e-9


@only_org
@pytest.mark.parametrize("distributor", ["distributor", "loadBalancer"])
def test_history_follows_a_redistribution(case, distributor):
    box = HostBox(case, SAND, DT, 5, size=2e-4, cells=(4, 4, 4), gravity=(0, G, 0))
    box.is_balanced = True
    box.inject(box.scatter(40, 0.6), START, d=(1e-4, 2e-4)).advance(5)
    serial = box.clone("serial").advance(20)
    ranks = box.decompose((2, 1, 1))
    across = {"distributor": "hierarchical", "hierarchicalCoeffs": {"n": (1, 1, 2), "order": "xyz"}}
    write_file(box.path / "system/decomposeParDict", {"numberOfSubdomains": ranks, **across})
    settings = {"type": distributor, "libs": ['"libfvMeshDistributors.so"'], "maxImbalance": -1}
    settings.update(multiConstraint=False, redistributionInterval=10)
    write_file(box.path / "constant/dynamicMeshDict", {"distributor": settings})
    box.advance(20, ranks)
    assert "Redistributing" in box.log
    assert_same_run(box, serial)


@only_org
def test_rebound_model_is_refused_in_parallel(case):
    box = periodic_crowd(case)
    box.models.update(patchInteractionModel="rebound", reboundCoeffs={"UFactor": 1})
    assert "standardWallInteraction" in box.solve(box.decompose((2, 1, 1)), status=1).log
