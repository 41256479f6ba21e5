"""What OpenFOAM does to a parcel besides applying forces."""

import numpy as np
import pytest
from box import relative_error
from exact import SAND
from releases import IS_ORG, HostBox
from scenes import colliding_pair, hit_time

G = -9.81
DT = SAND.tau / 50


def test_wedge_keeps_the_history_with_the_velocity(case):
    box = HostBox(case, SAND, DT, 250, size=0.01, cells=(3, 3, 1))
    box.vertices = [(x, y + 0.01, z * 8 * (y + 0.01)) for x, y, z in box.vertices]
    box.patches = {"bottom": {"type": "wedge"}, "top": {"type": "wedge"}}
    start = (0.01, 0.02, 0.005)
    box.inject((1e-4, 0.01, 0), start).solve(writeInterval=25)
    exact = np.outer(SAND.velocity(box.series("age")[:, 0], 1), start)
    assert relative_error(box.series("U")[:, 0], exact, 0.02) < 1e-4


def settling_in_a_changing_mesh(case, mesh):
    box = HostBox(case, SAND, DT, 200, size=1e-4, cells=(4, 4, 4), gravity=(0, G, 0))
    box.solver = "icoUncoupledKinematicParcelDyMFoam"
    box.files["constant/dynamicMeshDict"] = (mesh, "dictionary")
    return box.inject(box.scatter(20, 0.2) + (0, 1.5e-5, 0))


def assert_settles(box):
    exact = SAND.velocity(box.field("age"), 0, G)
    assert relative_error(box.field("U")[:, 1], exact) < 5e-4


def test_moving_mesh(case):
    turning = {"origin": (0, 0, 0), "axis": (0, 0, 1), "omega": 100}
    turning.update(motionSolver="solidBody", solidBodyMotionFunction="rotatingMotion")
    mesh = {"dynamicFvMesh": "dynamicMotionSolverFvMesh", **turning}
    if IS_ORG:
        mover = {"type": "motionSolver", "libs": ['"libmotionSolver_fvMeshMover.so"']}
        mesh = {"mover": {**mover, "cellZone": "all", **turning}}
    box = settling_in_a_changing_mesh(case, mesh)
    assert_settles(box.solve())
    assert (case / box.times()[-1] / "polyMesh/points").exists()


def test_refined_mesh(case):
    rule = {"refineInterval": 70, "field": "mu", "lowerRefineLevel": 1e-4, "upperRefineLevel": 1}
    rule.update(unrefineLevel=-1, nBufferLayers=1, maxRefinement=2, maxCells=10000, dumpLevel=False)
    mesh = {"dynamicFvMesh": "dynamicRefineFvMesh", **rule, "correctFluxes": [("phi", "none")]}
    if IS_ORG:
        mesh = {"topoChanger": {"type": "refiner", "libs": ['"libfvMeshTopoChangers.so"'], **rule}}
    box = settling_in_a_changing_mesh(case, mesh).solve()
    assert box.log.count("Refined from") == 2
    assert_settles(box)


def test_collision_is_a_jump_in_slip_and_sub_cycles_keep_time(case):
    box = colliding_pair(case, 15).solve(writeInterval=5)
    assert "move-collide subCycles" in box.log
    hit = hit_time(2e-6, 0.02)
    age = box.series("age")[:, 0]
    velocity = box.series("U")[:, 0, 0]
    # The spring also works against the history while they touch, so it gives a little more.
    unhit, response = SAND.velocity(age, 0.02), SAND.velocity(age - hit, 1)
    jump = (velocity[0] - unhit[0]) / response[0]
    assert jump == pytest.approx(-2 * SAND.velocity(hit, 0.02), rel=0.04)
    assert relative_error(velocity, unhit + jump * response) < 0.01


def test_turbulent_kick_converges_to_a_jump_in_slip(case):
    """The parcels are at rest when an eddy comes, which lasts for the rest of the run."""
    errors = []
    for steps in (10, 40):
        box = HostBox(case / str(steps), SAND, 2**-9 / steps, steps)
        box.turbulence = {"simulationType": "RAS", "RAS": {"RASModel": "kEpsilon", "turbulence": False}}
        box.volume_field("k", "0 2 -2", 1e-6)
        box.volume_field("epsilon", "0 2 -3", 1e-7)
        box.volume_field("nut", "0 2 -1", 0)
        box.inject(box.scatter(5)).advance(steps)
        # The model draws its first eddy once the parcel's eddy clock has run out.
        clock = box.cloud_folder() / "tTurb"
        clock.write_text(clock.read_text().replace("5{0}", "5{1e9}"))
        box.models["dispersionModel"] = "stochasticDispersionRAS"
        eddy = box.advance(steps).field("UTurb")
        errors.append(relative_error(box.field("U"), eddy * (1 - SAND.velocity(2**-9, 1))))
    assert errors[1] < 5e-3 and errors[0] > 3 * errors[1]
