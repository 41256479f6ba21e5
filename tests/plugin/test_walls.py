"""Drag, added mass and history near a wall, against resolved solutions and theory."""

import re
from pathlib import Path

import numpy as np
import pytest
from floors import RADIUS, SPEED, VISCOUS_TIME, bead, brenner, floor_box, gaps, set_flow
from floors import with_sphere_drag
from releases import IS_ORG

pytestmark = pytest.mark.skipif(IS_ORG, reason="'walls' is refused on openfoam.org")
RESOLVED = Path(__file__).resolve().parents[1] / "data/wall"


def resolved_run(path, name, steps):
    """The box, and the rows of time, height and speed in units of the radius and the viscosity."""
    file = RESOLVED / f"{name}.csv"
    height, ratio, stokes = map(float, re.findall(r"-?\d+\.?\d*", file.read_text())[:3])
    rows = np.loadtxt(file, delimiter=",")
    sphere = bead(ratio)
    gravity = (0, stokes * SPEED / sphere.terminal(1), 0)
    box = floor_box(path, sphere, 1.1 * rows[-1, 0] * VISCOUS_TIME / steps, steps, gravity)
    if 2 * np.abs(rows[:, 2]).max() > 1:
        with_sphere_drag(box).forces["BassetHistory"]["kernel"] = "Parmar"
    return box.inject((0, height * RADIUS, 0)), rows


def error_at_equal_height(box, rows):
    heights, speeds = gaps(box)[:, 0] + 1, box.series("U")[:, 0, 1] / SPEED
    is_compared = (heights > 1.05) & (heights < rows[:, 1].max())
    is_compared &= np.abs(heights - rows[0, 1]) > 0.02
    order = np.argsort(rows[:, 1])
    exact = np.interp(heights[is_compared], rows[order, 1], rows[order, 2])
    assert is_compared.sum() > 10
    return np.abs(speeds[is_compared] - exact).max() / np.abs(rows[:, 2]).max()


@pytest.mark.parametrize(
    "name, bound",
    [(f"{way}_{n}", b) for way in ("settle", "leave") for n, b in ((0.1, 0.015), (1, 0.015))]
    + [("settle_10", 0.05), ("leave_10", 0.05), ("tenCate_32_2", 0.07)]
    + [(f"tenCate_{n}", 0.05) for n in ("1_5", "4_1", "11_6")],
)
def test_speed_against_navier_stokes(case, name, bound):
    box, rows = resolved_run(case, name, 60)
    assert error_at_equal_height(box.solve(), rows) < bound


@pytest.mark.parametrize("kernel", ["Basset", "Parmar", "MeiAdrian", "none"])
def test_order_of_an_oblique_approach_in_shear(case, kernel):
    ends = []
    for steps in (40, 80, 160):
        box = floor_box(case / str(steps), bead(), 3 * VISCOUS_TIME / steps, steps - 1, (0, -6, 0))
        box.forces["BassetHistory"].update(kernel=kernel, tolerance=1e-6)
        set_flow(with_sphere_drag(box), lambda x: 10 * x[:, 1:2] * [1, 0, 0])
        box.inject((0, 4 * RADIUS, 0), (40 * RADIUS, 0, 0)).solve(writeInterval=steps - 1)
        ends.append([box.field("position")[0] / RADIUS, box.field("U")[0] / SPEED])
    assert 1.05 < ends[0][0][1] < 2
    coarse, fine = np.linalg.norm(np.diff(ends, axis=0), axis=2)
    assert np.log2(coarse / fine).min() > 1.7


def test_free_sphere_in_shear(case):
    """Goldman, Cox and Brenner (1967), part II, table 2: the speed over the undisturbed flow's."""
    table = {1.1276: 0.76692, 1.5431: 0.92185, 2.3524: 0.97768, 3.7622: 0.99436, 10.0677: 0.99962}
    box = floor_box(case, bead(1), 50 * VISCOUS_TIME, 40, cells=(2, 10, 2))
    set_flow(box, lambda x: 0.01 * x[:, 1:2] * [1, 0, 0])
    heights = RADIUS * np.array(list(table))
    box.inject(np.outer(heights, (0, 1, 0)) + (1e-3, 0, 2e-3)).solve(writeInterval=40)
    assert box.field("U")[:, 0] / (0.01 * heights) == pytest.approx(list(table.values()), rel=0.02)


@pytest.mark.parametrize("cells, radii_a_step", [(1, 1), (1, 30), (2000, 1), (2000, 5)])
def test_slow_approach_at_any_step_in_any_cells(case, cells, radii_a_step):
    sphere, g = bead(), 1e-5
    box = floor_box(case, sphere, radii_a_step * RADIUS / sphere.terminal(g), 1, (0, -g, 0))
    box.cells = (1, cells, 1)
    set_flow(box, lambda x: 0 * x)
    starts = 1.5 + 2 * radii_a_step * np.array([0.92, 0.95, 1])
    box.inject(np.outer(starts * RADIUS, (0, 1, 0))).solve()
    for start, gap, speed in zip(starts, gaps(box)[-1], box.field("U")[:, 1]):
        heights = 1 + np.geomspace(gap, start - 1, 200)
        drags = np.array([brenner(height) for height in heights])
        time = np.sum(np.diff(heights) * (drags[1:] + drags[:-1]) / 2)
        assert time == pytest.approx(2 * radii_a_step, rel=0.02)
        assert -speed == pytest.approx(sphere.terminal(g) / drags[0], rel=0.03)


def test_far_from_the_walls_nothing_changes(case):
    box = floor_box(case, bead(), VISCOUS_TIME, 10, (0, -1, 0), size=400)
    box.inject((0, 150 * RADIUS, 0), (0.01, 0, 0))
    free = box.clone("free")
    free.forces["BassetHistory"] = None
    assert (box.solve().field("U") == free.solve().field("U")).all()


def test_the_effect_fades_smoothly(case):
    box = floor_box(case, bead(), 10 * VISCOUS_TIME, 2, (0, -1e-6, 0), kernel="none")
    heights = np.linspace(40, 110, 71)
    speeds = box.inject(np.outer(heights * RADIUS, (0, 1, 0))).solve().field("U")[:, 1]
    slowing = 1 + speeds / bead().terminal(1e-6)
    assert slowing[0] == pytest.approx(9 / 8 / 40, rel=0.05) and abs(slowing[-1]) < 1e-9
    assert np.abs(np.diff(slowing)).max() < 1e-3


def test_a_moving_wall_is_a_wall_at_rest_in_its_own_frame(case):
    ends = []
    for speed in (0, 0.03):
        box = floor_box(case / str(speed), bead(), VISCOUS_TIME / 5, 20, (0, -2, 0))
        set_flow(box, lambda x: 0 * x + [speed, 0, 0])
        floor = {"type": "fixedValue", "value": f"uniform ({speed} 0 0)"}
        box.files["0/U"][0]["boundaryField"]["front"] = floor
        box.inject((0, 3 * RADIUS, 0), (speed + 0.02, 0, 0)).solve(writeInterval=20)
        ends.append(box.field("U")[0] - (speed, 0, 0))
    assert ends[1] == pytest.approx(ends[0], rel=1e-4, abs=1e-9)


@pytest.mark.parametrize("narrowed", [False, True])
def test_only_the_chosen_no_slip_walls_count(case, narrowed):
    box = floor_box(case, bead(), 10 * VISCOUS_TIME, 2, (0, 1e-6, 0), kernel="none")
    if narrowed:
        set_flow(box, lambda x: 0 * x, ("front", "back"))
        box.forces["BassetHistory"]["wallPatches"] = ['"fr.*"']
    speeds = box.inject([(0, 2 * RADIUS, 0), (0, 198 * RADIUS, 0)]).solve().field("U")[:, 1]
    assert speeds / bead().terminal(1e-6) == pytest.approx([1 / brenner(2), 1], rel=0.015)


def test_the_drag_turns_smoothly_round_a_corner(case):
    box = floor_box(case, bead(), 10 * VISCOUS_TIME, 2, (0, -1e-7, 0), kernel="none")
    del box.patches["left"], box.patches["right"]
    set_flow(box, lambda x: 0 * x, ("front", "left"))
    side = np.linspace(1.5, 3, 61)
    box.inject(RADIUS * np.column_stack([side - 100, 2 + 0 * side, 0 * side])).solve()
    speeds = -box.field("U")[:, 1] / bead().terminal(1e-7)
    assert speeds[-1] == pytest.approx(1 / brenner(2), rel=0.03)
    assert np.abs(np.diff(speeds)).max() < 0.02 * speeds.mean()


@pytest.mark.parametrize(
    "force, words",
    [
        ({"order": 1}, "cannot be used with 'order 1'"),
        ({"kernel": "GalindoGerbeth", "viscosityRatio": 1}, "with kernel GalindoGerbeth"),
        ({"contactGap": 0}, "'contactGap' must be"),
        ({"walls": 2}, "'walls' must be true or false"),
        ({"wallPatches": "front"}, "must be a list"),
        ({"wallPatches": ["flor"]}, "flor"),
    ],
)
def test_what_the_model_does_not_cover_is_refused(case, force, words):
    box = floor_box(case, bead(), VISCOUS_TIME, 1, **force).inject((0, 3 * RADIUS, 0))
    assert words in box.solve(status=1).log
