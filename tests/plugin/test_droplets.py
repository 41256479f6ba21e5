"""Parcels that evaporate, break up and coalesce, in OpenFOAM's own tutorials."""

import numpy as np
import pytest
from releases import IS_RECENT_COM
from scenes import assert_histories_are_whole
from stock import StockTutorial

NOZZLE = (1e-4, 0.092, 2e-4)


def spray(path, **models):
    bomb = StockTutorial(path, "lagrangian/sprayFoam/aachenBomb", "sprayCloud")
    bomb.switch_on()
    bomb.coarsen((3, 3, 20))
    bomb.append("constant/chemistryProperties", {"chemistry": "off"})
    bomb.append(bomb.properties, {"solution": {"coupled": False, "cellValueSourceCorrection": False}})
    constants = {"B0": 0.61, "B1": 3, "Ctau": 1, "CRT": 1e3, "msLimit": 0.03, "WeberLimit": 6}
    bomb.models(ReitzKHRTCoeffs={"solveOscillationEq": False, **constants}, **models)
    bomb.models(phaseChangeModel="none", heatTransferModel="none")
    bomb.run("blockMesh")
    return bomb


def evaporating_drop(path):
    box = StockTutorial(path, "lagrangian/reactingParcelFoam/parcelInBox", "reactingCloud1")
    box.switch_on()
    box.drops(((0.022, 0.053, 0.005), (0.3, 0, 0), 5e-5, 1))
    box.run("blockMesh")
    return box, 0.02


def breaking_drop(path):
    bomb = spray(path)
    bomb.drops((NOZZLE, (0, -40, 0), 1e-4, 1))
    return bomb, 1e-4


@pytest.mark.parametrize("scene", [evaporating_drop, breaking_drop])
def test_shrinking_drop_converges(case, scene):
    results = []
    for steps in (20, 40, 80):
        run, duration = scene(case / str(steps))
        # A parcel's age is one step more than the time.
        run.solve(steps - 1, duration / steps)
        assert_histories_are_whole(run)
        results.append(np.hstack([run.field("U")[0], run.field("BassetForce")[0]]))
    # Later releases evaporate the drop more slowly.
    evaporated = (0.99 if IS_RECENT_COM else 0.95) * 5e-5
    assert run.field("d")[0] < (evaporated if scene is evaporating_drop else 0.95e-4)
    coarse, fine = np.abs(np.diff(results, axis=0))
    assert fine[:3].max() < 0.65 * coarse[:3].max()
    # The written force has a ripple from where the cells' faces cut the last step.
    assert fine[3:].max() < max(0.65 * coarse[3:].max(), 3e-3 * np.abs(results[-1][3:]).max())


def test_child_of_a_breakup_inherits_the_history(case):
    bomb = spray(case, breakupModel="ReitzKHRT")
    bomb.drops((NOZZLE, (0, -250, 0), 1e-4, 100))
    bomb.solve(20, 1e-7)
    # A history begun at a child's birth would still hold more of its jump in this mode.
    age, mode = bomb.field("age"), bomb.field("BassetMode11")[:, 1]
    assert len(age) > 1 and age.min() < 3e-7
    assert (bomb.field("BassetPhase") == 2).all()
    assert np.abs(mode[np.argmin(age)] - mode[0]) < 0.05 * 250
    assert_histories_are_whole(bomb)


def test_breakup_in_parallel_shares_no_history(case):
    bomb = spray(case, breakupModel="ReitzKHRT")
    bomb.edit(r"parcelsPerSecond\s+\d+", "parcelsPerSecond 300000")
    bomb.edit(r"\(0 0.0995 0\)", "(0 0.0502 0)")
    ranks = bomb.divide((1, 2, 1))
    bomb.run("decomposePar")
    bomb.solve(20, 2e-6, ranks).solve(20, 2e-6, ranks)
    assert len(bomb.field("U")) > 50 and len(np.unique(bomb.field("origProcId"))) == 2
    assert_histories_are_whole(bomb)


def test_coalescence_is_a_jump_in_slip(case):
    bomb = spray(case, breakupModel="none", stochasticCollisionModel="ORourke")
    bomb.models(ORourkeCoeffs={"coalescence": True})
    bomb.drops((NOZZLE, (0, -0.02, 0), 6e-5, 1e11), (NOZZLE, (0, 0.02, 0), 5e-5, 1e11))
    bomb.solve(1, 1e-5)
    jump = bomb.field("BassetJump")[0, 1]
    assert jump > 0.02 * 0.02
    bomb.models(stochasticCollisionModel="none")
    assert_histories_are_whole(bomb.solve(1, 1e-5))


def test_reacting_cloud(case):
    """No stock tutorial has this type of cloud switched on, so it borrows the spray's settings."""
    fire = StockTutorial(case / "fire", "combustion/fireFoam/LES/smallPoolFire2D", "reactingCloud1")
    fire.properties.write_text(spray(case / "spray").properties.read_text().replace("C7H16", "H2O"))
    fire.append("constant/thermophysicalProperties", {"liquids": {"H2O": None}, "solids": {}})
    fire.control(libs=['"libBassetHistory.so"'])
    fire.coarsen((20, 20, 1))
    fire.drops(((0.2, 0.5, 0), (1, 0, 0), 2e-4, 1))
    for command in ("blockMesh", "topoSet", "createPatch -overwrite"):
        fire.run(*command.split())
    fire.solve(5, 1e-3)
    assert fire.field("BassetForce")[0, 0] < 0
    assert_histories_are_whole(fire)
