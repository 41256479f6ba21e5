"""The distance to the wall, whatever the mesh."""

import numpy as np
import pytest
from box import cyclic
from floors import RADIUS, VISCOUS_TIME, bead, brenner, floor_box, set_flow
from foam import entry, text, write_file
from releases import IS_ORG, list_of_hits

pytestmark = pytest.mark.skipif(IS_ORG, reason="'walls' is refused on openfoam.org")
G = 1e-7


def creeping(path, **settings):
    """The spheres hardly move, so each has the steady speed of its own place."""
    return floor_box(path, bead(), 10 * VISCOUS_TIME, 2, (0, -G, 0), kernel="none", **settings)


def drags(box):
    return bead().terminal(G) / -box.field("U")[:, 1]


def bend_the_floor(box, radius):
    """Into a cylinder about the z axis. A negative radius makes it convex."""
    x, _, z = box.size / 2
    sag = np.sign(radius) * (abs(radius) - np.sqrt(radius**2 - x**2))
    box.vertices = [vertex + (0, sag * (vertex[1] == 0), 0) for vertex in box.vertices]
    box.patches = cyclic("bottom", "top")
    set_flow(box, lambda x: 0 * x)
    with (box.write().path / "system/blockMeshDict").open("a") as file:
        file.write(entry("edges", f"(arc 0 1 {text((0, 0, -z))} arc 4 5 {text((0, 0, z))})"))
    box.run("blockMesh")


@pytest.mark.parametrize("radius", [30, -30])
def test_curved_floor(case, radius):
    box = creeping(case, size=(20, 40, 200), cells=(101, 4, 1))
    bend_the_floor(box, radius * RADIUS)
    heights = np.array([1.2, 2, 4])
    box.inject(np.outer(heights * RADIUS, (0, 1, 0))).solve()
    assert drags(box) == pytest.approx([brenner(h) for h in heights], rel=0.02)


def test_a_sphere_slides_to_the_bottom_of_a_trough(case):
    box = floor_box(case, bead(), 0.1, 60, (0, -9.81, 0), (41, 4, 1), (20, 40, 200), kernel="none")
    bend_the_floor(box, 30 * RADIUS)
    x, y, _ = box.inject((7 * RADIUS, 4 * RADIUS, 0)).solve().series("position")[:, 0].T / RADIUS
    assert 30 - np.hypot(x, y - 30)[5:] == pytest.approx(1.012, abs=0.003)
    assert abs(x[-1]) < 0.3 and np.all(np.diff(x) < 1e-6)


def test_floor_on_another_rank(case):
    box = creeping(case, size=(200, 8, 200), cells=(1, 8, 1))
    box.inject([(0, 4.5 * RADIUS, 0), (0, 6.5 * RADIUS, 0)])
    box.advance(2, box.decompose((1, 2, 1)))
    assert drags(box) == pytest.approx([brenner(4.5), brenner(6.5)], rel=0.015)


def test_a_rising_floor_lifts_a_resting_sphere(case):
    speed = 2 * RADIUS
    box = floor_box(case, bead(), 0.05, 20, (0, -9.81, 0), size=40, cells=(2, 4, 2))
    box.solver = "icoUncoupledKinematicParcelDyMFoam"
    box.patches = {}
    set_flow(box, lambda x: 0 * x + [0, speed, 0], ())
    floor = {"type": "fixedValue", "value": f"uniform (0 {speed} 0)"}
    box.files["0/U"][0]["boundaryField"]["front"] = floor
    motion = {"motionSolver": "solidBody", "solidBodyMotionFunction": "linearMotion"}
    mesh = {"dynamicFvMesh": "dynamicMotionSolverFvMesh", **motion, "velocity": (0, speed, 0)}
    write_file(case / "constant/dynamicMeshDict", mesh)
    box.inject((1e-4, 2 * RADIUS, 2e-4)).solve(writeInterval=20)
    assert box.field("position")[0, 1] == pytest.approx(speed + 1.01 * RADIUS, rel=1e-5)
    assert box.field("U")[0, 1] == pytest.approx(speed, rel=1e-4)


def test_steady_cloud_deposits_at_the_contact_gap(case):
    """In shear it lands where the wall's factors for the flow and for the sphere put it."""
    box = floor_box(case, bead(), 1, 1, (0, -0.01, 0), size=(200, 20, 200), cells=(20, 20, 1))
    set_flow(box, lambda x: 0.1 * x[:, 1:2] * [1, 0, 0])
    box.models["standardWallInteractionCoeffs"] = {"type": "escape"}
    box.functions = {"hits": list_of_hits("front")}
    box.inject((-90 * RADIUS, 5 * RADIUS, 0), (0.5 * RADIUS, -bead().terminal(0.01) / 1.3, 0))
    steady = box.clone("steady")
    steady.solution.update(transient=False, calcFrequency=1, maxTrackTime=1e4, maxCo=0.3)
    steady.solution["sourceTerms"]["resetOnStartup"] = False
    steady.injections["injection0"]["massFlowRate"] = 1e-9
    places = []
    for run in (box.solve(endTime=100, writeInterval=100), steady.solve()):
        table = next(run.path.glob("postProcessing/**/front.*")).read_text()
        places.append(float(table.splitlines()[-1].split("(")[1].split()[0]) + 90 * RADIUS)
    assert places[1] == pytest.approx(places[0], rel=0.01) and places[0] > 10 * RADIUS
