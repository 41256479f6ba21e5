"""The steps just after a jump in slip, and parcels that jump from wall to wall."""

import numpy as np
import pytest
from box import relative_error
from exact import BUBBLE, SAND, invert
from foam import text, write_file
from releases import IS_ORG, HostBox, list_of_hits
from scenes import swirling_cloud

SLIP = 1e-3


def thrown(path, dt, start=(1e-3, 2e-3, 3e-3)):
    box = HostBox(path, SAND, dt, 30, size=0.01, cells=(2, 1, 1))
    box.control["writeInterval"] = 1
    return box.inject(start, (SLIP, 0, 0))


@pytest.mark.parametrize("max_co", [0.3, 1])
def test_jump_with_no_drag_law(case, max_co):
    box = thrown(case, SAND.tau)
    del box.forces["StokesDrag"]
    box.solution["maxCo"] = max_co
    age = box.solve().series("age")[:, 0]
    exact = invert(lambda s: SLIP / (s + SAND.history / SAND.inertia * np.sqrt(s)), age).real
    assert relative_error(box.series("U")[:, 0, 0], exact, SLIP) < 5e-4


@pytest.mark.parametrize("max_co", [0.3, 1])
@pytest.mark.parametrize("share_before_the_face", [1e-4, 0.2])
def test_jump_just_before_a_face(case, share_before_the_face, max_co):
    dt = SAND.tau / 10
    box = thrown(case, dt, (-share_before_the_face * SLIP * dt, 2e-3, 3e-3))
    box.solution["maxCo"] = max_co
    exact = SAND.velocity(box.solve().series("age")[:, 0], SLIP)
    assert relative_error(box.series("U")[:, 0, 0], exact, SLIP) < 5e-4


def wall_hits(box):
    box.functions["hits"] = list_of_hits('".*"')
    box.solve()
    files = list(box.path.glob("postProcessing/**/hits/*/*"))
    return sum(len(file.read_text().splitlines()) for file in files)


@pytest.mark.skipif(IS_ORG, reason="openfoam.org lists the hits in another way")
@pytest.mark.parametrize("gravity, restitution", [((-3, -4, -9), 0.97), ((0, 0, -9), 0.3)])
def test_resting_bubble_hits_the_walls_no_more_than_in_stock(case, gravity, restitution):
    box = HostBox(case, BUBBLE, 0.01, 200, size=4e-3, cells=(4, 4, 4), gravity=gravity)
    box.models["standardWallInteractionCoeffs"]["e"] = restitution
    stock = box.inject((1.1e-3, 1.2e-3, 1.3e-3)).clone("stock")
    del stock.forces["BassetHistory"]
    assert 50 < wall_hits(box) < 2 * wall_hits(stock)
    assert np.abs(box.field("position")).max() <= 2e-3 * (1 + 1e-12)


@pytest.mark.skipif(IS_ORG, reason="openfoam.org's counter writes no table")
@pytest.mark.parametrize("max_co", [0.3, 1])
def test_each_crossing_of_a_face_is_counted_once(case, max_co):
    """The flow never turns back, so a parcel's place tells whether it has crossed x = 0."""
    box = swirling_cloud(case, 3000)
    box.solution.update(maxCo=max_co, interpolationSchemes={'".*"': "cell", "U": "cellPoint"})
    box.injections = {}
    box.inject(box.scatter(3000, 0.99) * (0.3, 1, 1) - (1.6e-3, 0, 0), (0.02, 0, 0))
    plane = {"source": "boxToFace", "box": "(-1e-6 -1 -1) (1e-6 1 1)"}
    zone = {"source": "setToFaceZone", "faceSet": "plane"}
    actions = [
        f"{{ name plane; type {kind}; action new; {text(source)} }}"
        for kind, source in (("faceSet", plane), ("faceZoneSet", zone))
    ]
    write_file(case / "system/topoSetDict", {"actions": actions})
    box.write().run("topoSet")
    counter = {"type": "facePostProcessing", "faceZones": ["plane"], "surfaceFormat": "none"}
    box.functions["counter"] = {**counter, "resetOnWrite": False, "log": True}
    box.advance(6)
    (table,) = case.glob("postProcessing/**/*plane*.dat")
    mass = np.loadtxt(table, ndmin=2)[-1, 1]
    crossed = np.count_nonzero(box.field("position")[:, 0] > 0)
    assert 1000 < crossed == round(mass / (box.sphere.rho_p * box.sphere.volume))
