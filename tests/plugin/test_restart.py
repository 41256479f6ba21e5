"""The history through restarts, and what happens when its files are not in order."""

import re
from dataclasses import replace

import numpy as np
import pytest
from box import relative_error
from exact import SAND
from moving_flows import with_solved_flow
from releases import IS_ORG, HostBox
from scenes import colliding_pair, difference, swirling_cloud

G = -9.81


@pytest.mark.parametrize(
    "control, bound",
    [
        ({"writeFormat": "binary"}, 1e-10),
        ({"writeFormat": "ascii"}, 1e-10),
        ({"writeFormat": "ascii", "writeCompression": True}, 1e-10),
        ({"writeFormat": "ascii", "writePrecision": 6}, 2e-5),
    ],
    ids=["binary", "ascii", "compressed", "six digits"],
)
def test_restart_follows_the_uninterrupted_run(case, control, bound):
    whole = swirling_cloud(case)
    whole.control.update(control)
    # In a stepped field, the force would depend steeply on the rounded position.
    whole.solution["interpolationSchemes"]["U"] = "cellPoint"
    parts = whole.clone("parts")
    whole.advance(20)
    parts.advance(10).advance(10)
    assert difference(whole, parts) < bound
    assert "no saved history" not in parts.log


def settling(path):
    return HostBox(path, SAND, 2**-14, 0, size=100, gravity=(0, G, 0)).inject((1, 2, 3))


def settling_error(box):
    exact = SAND.velocity(box.series("age")[:, 0], 0, G)
    return relative_error(box.series("U")[:, 0, 1], exact, abs(SAND.terminal(G)))


@pytest.mark.parametrize("factor", [1 / 64, 0.5, 4])
def test_restart_with_another_step(case, factor):
    box = settling(case).advance(100)
    for steps in (2, 20, 400):
        box.advance(steps, deltaT=2**-14 * factor)
    assert settling_error(box) < 1e-4


@pytest.mark.parametrize("first, second", [(1e-3, 1e-8), (1e-8, 1e-3)])
def test_restart_with_another_tolerance(case, first, second):
    box = settling(case)
    box.forces["BassetHistory"] = {"tolerance": first}
    box.advance(100)
    box.forces["BassetHistory"] = {"tolerance": second}
    assert "new modes" in box.advance(5).log
    assert settling_error(box.advance(200)) < 1e-4


def test_large_cloud_keeps_each_history_through_new_modes(case):
    """The parcels fill two of the table's chunks, and part of a third."""
    box = HostBox(case, SAND, 2**-14, 0, size=100, gravity=(0, G, 0))
    box.inject(box.scatter(45_000), d=(SAND.d, 2 * SAND.d)).advance(10)
    box.forces["BassetHistory"] = {"tolerance": 1e-6}
    assert "new modes" in box.advance(10).log
    exact = replace(SAND, d=box.field("d")[:, None]).velocity(box.field("age"), 0, G)
    assert np.max(np.abs(box.field("U")[:, 1] / exact - 1)) < 1e-3


def test_restart_with_an_end_time_past_the_modes(case):
    box = settling(case).advance(128).advance(64, deltaT=2**-11).advance(64, deltaT=2**-8)
    assert "new modes" not in box.log
    assert "new modes" in box.advance(2048, deltaT=2**-6).log
    # What is left of the approach is all history: 0.3% of the speed.
    exact = SAND.velocity(box.field("age")[0], 0, G)
    terminal = SAND.terminal(G)
    assert box.field("U")[0, 1] - terminal == pytest.approx(exact - terminal, rel=2e-3)


def test_switching_on_gives_no_jolt(case):
    box = settling(case)
    del box.forces["BassetHistory"]
    box.advance(100, deltaT=2**-10)
    box.forces["BassetHistory"] = None
    assert box.advance(3).log.count("no saved history") == 1
    assert box.field("U")[0, 1] == pytest.approx(SAND.terminal(G), rel=1e-12)
    assert "no saved history" not in box.advance(3).log


def test_restart_with_another_kernel(case):
    box = settling(case).advance(20)
    basset = box.clone("basset").advance(1)
    box.forces["BassetHistory"] = {"kernel": "MeiAdrian"}
    box.advance(1)
    # The past is short and slow, so the kernels nearly agree on it, and dropping it would show.
    assert 1e-5 < relative_error(box.field("BassetForce"), basset.field("BassetForce")) < 0.1


def test_empty_cloud(case):
    box = HostBox(case, SAND, 2**-14, 0, size=100, gravity=(0, G, 0))
    box.inject((1, 2, 3), start=4.5 * 2**-14).advance(2).advance(50)
    exact = SAND.velocity(box.field("age")[0], 0, G)
    assert box.field("U")[0, 1] == pytest.approx(exact, rel=5e-4)


def test_history_left_by_an_earlier_run_is_refused(case):
    box = settling(case).advance(10)
    del box.forces["BassetHistory"]
    box.solve(startFrom="startTime", startTime=0)
    box.forces["BassetHistory"] = None
    assert "differs from U" in box.solve(status=1, startFrom="latestTime", endTime=20 * 2**-14).log


def test_jump_at_the_moment_of_writing_survives_a_restart(case):
    whole = colliding_pair(case, 6, stiffness=1e4)
    whole.control["deltaT"] = 2**-14
    parts = whole.clone("parts").advance(4)
    assert parts.field("BassetJump").any()
    assert difference(whole.advance(8), parts.advance(4)) < 1e-10


def test_function_object_loses_a_step_but_not_its_history(case):
    """A time is written before its function objects run. openfoam.com skips them when it restarts."""
    box = with_solved_flow(HostBox(case, SAND, 2**-14, 0, size=100, cells=(2, 1, 1)))
    whole = box.inject((1, 2, 3), (1e-3, 0, 0)).clone("whole").advance(60 if IS_ORG else 59)
    box.advance(30).advance(30)
    assert box.field("age") == pytest.approx(whole.field("age"), rel=1e-12)
    assert relative_error(box.field("U"), whole.field("U")) < 1e-10


def cut_short(path):
    path.write_bytes(path.read_bytes()[:-400])


def substitute(pattern, replacement):
    def damage(path):
        text, count = re.subn(pattern, replacement, path.read_text(), count=1)
        assert count == 1
        path.write_text(text)

    return damage


@pytest.mark.parametrize(
    "name, form, damage, cause",
    [
        ("BassetMode7", "ascii", lambda path: path.unlink(), "missing"),
        ("BassetUc", "ascii", lambda path: path.write_text(""), "no header"),
        ("BassetMode15", "ascii", cut_short, "cut short"),
        ("BassetMode0", "binary", cut_short, "cut short"),
        ("BassetU", "ascii", substitute(r"\n40\n\(\n.*\n", "\n39\n(\n"), "39 values for 40"),
        ("BassetOwed", "binary", lambda path: path.unlink(), "missing"),
        ("BassetFormat", "ascii", lambda path: path.unlink(), "missing"),
        ("BassetFormat", "ascii", substitute(r"40\{2\}", "40{3}"), "newer release"),
        ("BassetRates", "ascii", substitute(r" 16\)", " 16.5)"), "not describe a set of modes"),
        ("BassetTolerance", "ascii", substitute(r"40\{.*\}", f"40({'1e-3 ' * 39}1e-4)"), "differ"),
        ("BassetProperties", "ascii", substitute(r"Version\s+2", "Version 3"), "newer release"),
        ("BassetProperties", "ascii", substitute(r"Version\s+2", "Version 1"), "a later one"),
    ],
)
def test_damaged_history_stops_the_run(case, name, form, damage, cause):
    box = swirling_cloud(case, 40).advance(2, writeFormat=form)
    (time,) = box.times()
    damage(next((case / time).rglob(name)))
    box.solve(status=1, endTime=4 / 128)
    assert name in box.log and cause in box.log and box.times() == [time]

    box.run("sh", "-c", re.search(r"find .* -delete", box.log)[0])
    assert "no saved history" in box.advance(2).log
    assert np.abs(box.field("BassetForce")).max() > 0
