"""A sphere touches a wall with its surface."""

import re

import numpy as np
import pytest
from box import relative_error
from exact import DROPLET
from floors import RADIUS, SPEED, bead, counted, floor_box, gaps, set_flow
from floors import with_sphere_drag
from releases import IS_ORG, list_of_hits
from scenes import colliding_pair, difference

pytestmark = pytest.mark.skipif(IS_ORG, reason="'walls' is refused on openfoam.org")
GRAVITY = (0, -9.81, 0)


def falling(path, rule, cells=10, dt=0.02, **force):
    box = floor_box(path, bead(), dt, round(0.6 / dt), GRAVITY, (1, cells, 1), (200, 20, 200))
    box.forces["BassetHistory"].update(force)
    box.models["standardWallInteractionCoeffs"] = rule
    return box.inject(RADIUS * np.array([(0, 3, 0), (5, 6, 1), (-4, 9, 2)]))


@pytest.mark.parametrize("cells, dt", [(1, 0.02), (1, 0.3), (200, 0.02), (200, 0.3)])
@pytest.mark.parametrize("rule", ["stick", "escape", "rebound"])
def test_the_rule_acts_once_at_the_contact_gap(case, rule, cells, dt):
    box = falling(case, {"type": rule, "e": 0.97}, cells, dt, contactGap=0.02)
    box.functions = {"hits": list_of_hits("front")}
    box.solve()
    tables = [file.read_text() for file in box.path.glob("postProcessing/**/front.*")]
    assert sum(len(re.findall(r"^\d", table, re.M)) for table in tables) == 3
    assert [counted(box.log, fate) for fate in ("stick", "escape")] == [
        3 * (rule == "stick"),
        3 * (rule == "escape"),
    ]
    if rule != "escape":
        assert gaps(box)[-1] == pytest.approx(0.02, rel=1e-3)
        assert gaps(box).min() > 0.0199


def test_a_resting_sphere_slides_against_the_walls_drag(case):
    """Goldman, Cox and Brenner's forces at a gap of 0.01 give a free sphere a drag of about 3.4."""
    box = floor_box(case, bead(), 0.5, 20, (1e-3, -9.81, 0), kernel="none")
    box.inject((0, 1.5 * RADIUS, 0)).solve(writeInterval=20)
    assert box.field("U")[0] == pytest.approx((bead().terminal(1e-3) / 3.4, 0, 0), 0.03, 1e-12)


def test_a_sphere_that_starts_too_close_gets_no_kick(case):
    box = floor_box(case, bead(), 0.01, 10, (0, -1, 0)).inject((0, 0.5 * RADIUS, 0)).solve()
    assert gaps(box) == pytest.approx(-0.5, abs=1e-6)
    assert np.abs(box.series("U")).max() < 0.02 * bead().terminal(1)
    box.gravity = (0, 9.81, 0)
    assert gaps(box.advance(100))[-1] > 1


def test_a_sphere_comes_to_rest_in_a_corner(case):
    box = floor_box(case, bead(), 0.1, 20, (-5, -8, 0), size=(20, 20, 200), cells=(4, 4, 1))
    del box.patches["left"], box.patches["right"]
    set_flow(box, lambda x: 0 * x, ("front", "left"))
    box.inject((0, 3 * RADIUS, 0)).solve(writeInterval=20)
    assert box.field("position")[0] / RADIUS == pytest.approx((-8.99, 1.01, 0), abs=1e-5)
    assert np.abs(box.field("U")).max() < 1e-12


def restitution(path, stokes, dry=0.97, ratio=8.0):
    """Of a steel ball at its terminal speed: its speed at a gap of 0.5 radii, over that."""
    sphere, speed = bead(ratio), 4.5 * stokes / ratio * SPEED
    drag = 1 + (2 * speed / SPEED) ** (2 / 3) / 6
    gravity = (0, -speed * drag / sphere.terminal(1), 0)
    box = floor_box(path, sphere, 0.05 * RADIUS / speed, 1, gravity, kernel="Parmar")
    box.models["standardWallInteractionCoeffs"]["e"] = dry
    with_sphere_drag(box).inject((0, 4 * RADIUS, 0), (0, -speed, 0))
    # Switched on under way, the force takes the slip as an old one.
    force = box.forces.pop("BassetHistory")
    box.advance(1).forces["BassetHistory"] = force
    box.solve(endTime=160 * box.control["deltaT"], writeControl="timeStep", writeInterval=4)
    heights, speeds = gaps(box)[:, 0], box.series("U")[:, 0, 1]
    rising = speeds > 0
    return np.interp(0.5, heights[rising], speeds[rising], right=0) / speed if rising.any() else 0


@pytest.mark.parametrize("stokes", [10, 20, 100, 3000])
def test_rebound_needs_a_stokes_number_of_about_ten(case, stokes):
    """Legendre, Daniel and Guiraud (2005) fit the measurements by 0.97 exp(-35/St)."""
    found = restitution(case, stokes)
    assert (found > 0) == (stokes > 10)
    assert abs(found - 0.97 * np.exp(-35 / stokes)) < (0.17 if stokes < 300 else 0.06)


@pytest.mark.parametrize("height", [3, 50, 400])
def test_a_fast_drop_rebounds_alike_at_any_step(case, height):
    """It flies along the floor into a side wall, at up to 600 radii in a sub-step."""
    speeds = []
    for steps in (1, 99):
        box = floor_box(case / str(steps), DROPLET, 4e-4 / (steps + 1), steps, size=4000)
        box.cells, box.patches = (1, 1, 1), {}
        set_flow(box, lambda x: 0 * x, ("front", "right"))
        box.inject(np.array([1100, height, 0]) * DROPLET.d / 2, (100, 0, 0))
        speeds.append(box.solve(writeInterval=steps).field("U")[0, 0])
    assert speeds[0] == pytest.approx(speeds[1], rel=5e-3) and speeds[1] < -40


def test_a_colliding_cloud_keeps_its_own_contact(case):
    box = floor_box(case, bead(), 1e-3, 400, GRAVITY, size=20, cells=(2, 2, 2))
    box.patches = {}
    set_flow(box, lambda x: 0 * x)
    box.models.update(colliding_pair(case, 12).models)
    box.models["pairCollisionCoeffs"]["maxInteractionDistance"] = 2 * RADIUS
    box.constants["youngsModulus"] = 1e5
    box.inject((1e-4, 1.3 * RADIUS, 2e-4)).solve(writeInterval=400)
    # Hertz's overlap under the submerged weight. OpenFOAM's contact force acts on the sphere's
    # own mass, and the weight also on its added mass, which is 0.79 at the wall.
    modulus = 1e5 / (2 * (1 - 0.3**2))
    weight = bead().drag * bead().terminal(9.81) * 2.5 / 3.29
    overlap = (0.75 * weight / modulus / RADIUS**2) ** (2 / 3)
    assert gaps(box)[-1, 0] == pytest.approx(-overlap, rel=0.03)


def test_the_wall_takes_its_share_of_the_reaction(case):
    box = floor_box(case, bead(), 0.1, 3, (0, -1e-3, 0), kernel="none", cells=(1, 2, 1))
    box.solver = "DPMFoam"
    box.solution["coupled"] = True
    del box.forces["virtualMass"]
    set_flow(box, lambda x: 0 * x, ("front", "back"), "U.water")
    box.volume_field("p", "0 2 -2", 0, wall={"type": "fixedFluxPressure", "value": "uniform 0"})
    box.inject((0, 1.2 * RADIUS, 0)).solve(writeFormat="ascii")
    source = (box.path / box.times()[-1] / "kinematicCloud:UTrans").read_text()
    impulse = sum(float(v.split()[1]) for v in re.findall(r"\(([^()]+)\)", source))
    speed = box.field("U")[0, 1]
    assert -speed < 0.2 * bead().terminal(1e-3)
    assert impulse == pytest.approx(0.1 * bead().drag * speed, rel=0.02)


def bouncing(path):
    """Some beads rest, some bounce, and all cross ranks and cyclics. The cells are 0.5 radii."""
    box = floor_box(path, bead(8), 2**-8, 1, (2, -9.81, 0), (6, 24, 2), 12, kernel="Parmar")
    set_flow(with_sphere_drag(box), lambda x: 20 * x[:, 1:2] * [1, 0, 0])
    box.models["standardWallInteractionCoeffs"].update(e=0.9, mu=0.1)
    # In a frozen field, OpenFOAM's gradients depend on the decomposition.
    box.solution["interpolationSchemes"] = {'".*"': "cell"}
    del box.forces["virtualMass"]
    return box.inject(box.scatter(20, 0.6) + (0, 5 * RADIUS, 0), (0, -0.3, 0))


@pytest.mark.parametrize("parts", [(1, 1, 1), (2, 1, 1), (1, 2, 1)])
@pytest.mark.parametrize("from_the_start", [True, False])
def test_restarts_and_ranks_agree(case, parts, from_the_start):
    whole = bouncing(case)
    whole.forces["BassetHistory"]["walls"] = from_the_start
    whole.advance(1).forces["BassetHistory"]["walls"] = True
    split = whole.clone("split").advance(3)
    split.advance(20, split.decompose(parts) if max(parts) > 1 else 1)
    assert difference(whole.advance(23), split) < 1e-8
    assert relative_error(split.field("position"), whole.field("position")) < 1e-8


def test_switching_the_walls_off_leaves_none_of_their_fields(case):
    box = bouncing(case).advance(2)
    box.forces["BassetHistory"]["walls"] = False
    assert list(box.cloud_folder().glob("BassetWall*"))
    box.solve(startFrom="firstTime")
    assert not list(box.cloud_folder().glob("BassetWall*"))
