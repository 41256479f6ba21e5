"""What a patch does to a parcel's history."""

import numpy as np
import pytest
from box import PERIODIC, cyclic, relative_error
from exact import SAND
from foam import write_file
from releases import IS_ORG, IS_RECENT_COM, HostBox, only_org
from scenes import hit_time

G = -9.81
DT = SAND.tau / 50
SPEED = 0.02
GAP = 2e-6
HIT = hit_time(GAP, SPEED)


def towards_the_right(path):
    """The parcel reaches the box's face at the age HIT."""
    box = HostBox(path, SAND, DT, 250, size=0.01, cells=(2, 2, 2))
    box.control["writeInterval"] = 10
    return box.inject((0.005 - GAP, 1e-3, 2e-3), (SPEED, 0, 0))


def after_a_jump(age, restitution):
    jump = -(1 + restitution) * SAND.velocity(HIT, SPEED)
    return SAND.velocity(age, SPEED) + SAND.velocity(age - HIT, jump)


@pytest.mark.parametrize("patch, restitution", [("wall", 1), ("wall", 0.8), ("symmetryPlane", 0.8)])
def test_rebound_is_a_jump_in_slip(case, patch, restitution):
    box = towards_the_right(case)
    if patch == "wall":
        box.models["standardWallInteractionCoeffs"]["e"] = restitution
    else:
        # This model acts on every patch, so the parcel is not mirrored.
        box.patches["right"] = {"type": patch}
        box.models["patchInteractionModel"] = "rebound"
        box.models["reboundCoeffs"] = {"UFactor": (1 + restitution) / 2}
    age = box.solve().series("age")[:, 0]
    after = age > HIT + 2 * DT
    assert relative_error(box.series("U")[after, 0, 0], after_a_jump(age[after], restitution)) < 0.01


def test_symmetry_plane_mirrors_the_history(case):
    box = towards_the_right(case)
    box.patches["right"] = {"type": "symmetryPlane"}
    age = box.solve().series("age")[:, 0]
    exact = SAND.velocity(age, SPEED) * np.sign(HIT - age)
    assert relative_error(box.series("U")[:, 0, 0], exact, SPEED) < 5e-4


def test_stuck_parcel_feels_no_history(case):
    box = towards_the_right(case)
    box.models["standardWallInteractionCoeffs"] = {"type": "stick"}
    stuck = box.solve(writeInterval=1, endTime=20 * DT).series("age")[:, 0] > HIT + 2 * DT
    assert box.series("BassetForce")[0].any() and stuck.any()
    assert not box.series("BassetForce")[stuck].any() and not box.series("U")[stuck].any()


@pytest.mark.parametrize("ranks", [1, 2])
def test_parcels_that_escape_leave_the_others_alone(case, ranks):
    box = HostBox(case, SAND, DT, 200, size=4e-5, cells=(2, 2, 2), gravity=(0, G, 0))
    box.models["standardWallInteractionCoeffs"] = {"type": "escape"}
    for burst in range(10):
        box.inject(box.scatter(100, seed=burst), start=(20 * burst + 0.5) * DT)
    if ranks > 1:
        box.decompose((1, 2, 1))
    age = box.advance(200, ranks).field("age")
    assert 200 < len(age) < 850
    assert relative_error(box.field("U")[:, 1], SAND.velocity(age, 0, G)) < 5e-4


@pytest.mark.skipif(not IS_RECENT_COM, reason="recycleInteraction came with v2012")
@pytest.mark.parametrize("ranks", [1, 2])
def test_recycled_parcel_keeps_its_history(case, ranks):
    """It comes back at rest, on the other rank. Only its history sets it moving again."""
    box = towards_the_right(case)
    box.patches = {"left": {"type": "patch"}, "right": {"type": "patch"}}
    box.models["patchInteractionModel"] = "recycleInteraction"
    box.models["recycleInteractionCoeffs"] = {"recyclePatches": [["right", "left"]]}
    box.models["recycleInteractionCoeffs"]["recycleFraction"] = 1
    if ranks > 1:
        box.decompose((2, 1, 1))
    box.advance(100, ranks)
    assert relative_error(box.field("U")[:, 0], after_a_jump(box.field("age"), 0)) < 0.01


def test_translational_cyclics_change_nothing(case):
    box = HostBox(case, SAND, DT, 250, size=3e-6, cells=(2, 2, 2))
    box.patches = PERIODIC
    box.inject((1e-7, 2e-7, 3e-7), (0.01, 0.02, -0.015)).solve(writeInterval=25)
    exact = np.outer(SAND.velocity(box.series("age")[:, 0], 1), (0.01, 0.02, -0.015))
    assert relative_error(box.series("U")[:, 0], exact, 0.02) < 1e-4


def quadrant(path, kind="cyclic"):
    """One quadrant of a plane, so the path is straight once it is unfolded."""
    box = HostBox(path, SAND, DT, 250, size=1e-4, cells=(4, 4, 1))
    axis = {"rotationAxis": (0, 0, 1), "rotationCentre": (-5e-5, -5e-5, 0)}
    axis["transformType" if IS_ORG else "transform"] = "rotational"
    box.patches = cyclic("left", "front", type=kind, **axis)
    return box.inject((-4.5e-5, 2e-5, 1e-6), (-0.02, 0.004, 0.001))


def assert_turned_a_quarter(box):
    exact = SAND.velocity(box.field("age")[0], 1) * np.array([0.004, 0.02, 0.001])
    assert relative_error(box.field("U")[0], exact) < 2e-3


@pytest.mark.parametrize("kind, ranks", [("cyclic", 1), ("cyclic", 2), ("cyclicAMI", 1)])
def test_rotational_cyclics_turn_the_history(case, kind, ranks):
    if kind == "cyclicAMI" and IS_ORG:
        pytest.skip("openfoam.org has non-conformal cyclics instead")
    box = quadrant(case, kind).write()
    if ranks > 1:
        box.decompose((1, 2, 1))
    assert_turned_a_quarter(box.advance(250, ranks))


def non_conformal_quadrant(path):
    box = quadrant(path)
    turn = box.patches["left"]
    del turn["type"], turn["neighbourPatch"]
    box.patches = {}
    couple = {"couple": {"patches": ("left", "front"), "rotationAngle": 90, **turn}}
    write_file(box.path / "system/createNonConformalCouplesDict", couple)
    box.write().run("createNonConformalCouples")
    for name in ("0/U", "0/p"):
        boundary = box.files[name][0]["boundaryField"]
        boundary['"couple_on.*"'] = {"type": "nonConformalCyclic"}
        boundary['"nonConformalError.*"'] = {"type": "nonConformalError"}
    return box


@only_org
def test_non_conformal_cyclic_turns_the_history(case):
    assert_turned_a_quarter(non_conformal_quadrant(case).solve())


@only_org
def test_non_conformal_cyclic_between_ranks_is_refused(case):
    box = non_conformal_quadrant(case)
    assert "one rank holds both sides" in box.solve(box.decompose((1, 2, 1)), status=1).log
