"""Injection, walls, breakup, cyclics, ranks and restarts, mixed at random. For any release."""

import numpy as np
import pytest
from box import cyclic, relative_error
from gas import DROP, GasBox
from releases import IS_ORG
from scenes import assert_histories_are_whole

SIZE = 0.004
DT = 2**-19
SPEED = 250.0
JET_DROP = 2e-5
BREAKUP = {
    "none": {},
    "ReitzKHRT": {"B0": 0.61, "B1": 3, "Ctau": 1, "CRT": 1e3, "msLimit": 0.03, "WeberLimit": 6},
    "ReitzDiwakar": {"Cbag": 6, "Cb": 0.785, "Cstrip": 0.5, "Cs": 10},
}


def windy_box(path, wall, breakup, size=SIZE):
    """The gas blows along x, between cyclics, past walls that do not slow it."""
    box = GasBox(path, DT, 0, size=size, cells=(4, 4, 4))
    box.patches = cyclic("left", "right")
    box.pressure = 2e6
    box.volume_field("U", "0 1 -1", (SPEED, 0, 0), wall={"type": "slip"})
    box.control["writeFormat"] = "binary"
    box.models["standardWallInteractionCoeffs"] = {"type": wall, "e": 0.8, "mu": 0.1}
    box.models["breakupModel"] = breakup
    box.models[f"{breakup}Coeffs"] = {"solveOscillationEq": False, **BREAKUP[breakup]}
    return box


def add_drops(box, places, velocity, d):
    """Parcels of 100 drops. openfoam.org's ReitzKHRT needs a mass and a duration."""
    if not IS_ORG:
        box.inject(places, velocity, d, count=100)
        return
    for place in places:
        box.spray(place, velocity, d, 1, DT, parcel_mass(d), angle=0)


def parcel_mass(d):
    return 100 * DROP.rho_p * np.pi * d**3 / 6


def test_child_of_a_stuck_drop_is_no_arrival(case):
    """The drop is born on one rank, sticks on the other, and there sheds children."""
    box = windy_box(case, "stick", "ReitzKHRT", (SIZE, SIZE / 10, SIZE))
    add_drops(box, [(1e-4, -3e-5, 2e-4)], (0, 200, 0), 3e-4)
    box.advance(40, box.decompose((1, 2, 1)))
    assert np.count_nonzero(box.field("active") == 0) > 1
    assert_histories_are_whole(box, SPEED, only_running=True)


@pytest.mark.parametrize("seed", range(6))
def test_random_mix(case, seed):
    random = np.random.default_rng(seed)
    wall = ["stick", "rebound", "escape", "rebound", "rebound", "stick"][seed]
    breakup = ["ReitzKHRT", "ReitzKHRT", "ReitzKHRT", "ReitzDiwakar", "none", "none"][seed]
    box = windy_box(case, wall, breakup)
    box.forces["BassetHistory"] = {"order": 1 if seed == 3 else 2}
    for _ in range(4):
        d = random.uniform(5e-5, 3e-4)
        add_drops(box, box.scatter(8, seed=random), random.normal(0, 80, 3), d)
    nozzle, aim = box.scatter(1, seed=random)[0], random.normal(size=3)
    jet = 150 * aim / np.linalg.norm(aim)
    box.spray(nozzle, jet, JET_DROP, 50, 64 * DT, parcel_mass(JET_DROP), angle=0)
    # OpenFOAM cuts an injector's move short at a processor face, so none may meet one.
    serial = box.advance(1).clone("serial")

    splits = [(2, 1, 1), (1, 2, 1), (1, 2, 2), (1, 1, 1)]
    for parts, steps in zip(random.permutation(splits)[:3], random.permutation([8, 12, 16])):
        ranks = box.decompose(parts.tolist()) if parts.prod() > 1 else 1
        assert_histories_are_whole(box.advance(steps, ranks), SPEED, only_running=True)

    # In stock OpenFOAM, breakup and the jet's timing depend on ranks and restarts.
    if breakup == "none":
        runs = box, serial.advance(36)
        ours, theirs = (run.field("U")[run.field("d") > 2 * JET_DROP] for run in runs)
        assert relative_error(ours, theirs) < 1e-10
