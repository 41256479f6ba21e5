"""Sand that deposits in a channel."""

import re

import numpy as np
import pytest
from processes import ROOT
from scipy.integrate import solve_ivp
from tutorial import Tutorial

from releases import IS_ORG  # isort: skip

RADIUS = 4e-5


def poiseuille(y):
    return 60 * y * (1 - 1e3 * y)


def landing(height):
    """In mm, with neither walls nor history."""

    def rates(t, state):
        _, y, vx, vy = state
        slip = np.array([vx - poiseuille(y), vy])
        drag = 1 + (2e6 * RADIUS * np.hypot(*slip)) ** (2 / 3) / 6
        force = -4.5e-3 / RADIUS**2 * drag * slip + [0, -1650 * 9.81]
        return [vx, vy, *force / 3150]

    def floor(t, state):
        return state[1]

    floor.terminal = True
    path = solve_ivp(rates, (0, 1), [0, height, 0.01, 0], events=floor, rtol=1e-8, atol=1e-12)
    return 1e3 * path.y[0, -1]


def test_channel_deposit(tmp_path):
    run = Tutorial(tmp_path, "channelDeposit")
    landed = run.table("landings")
    heights = np.linspace(1e-4, 9e-4, 41)
    assert landed["neither"][::10] == pytest.approx([landing(y) for y in heights[::10]], rel=0.02)
    assert (landed["history"] > landed["neither"]).all()
    if IS_ORG:
        return

    # The library's own stepper knows only the floor, which is the nearer wall for these grains.
    mr = pytest.importorskip("maxeyriley")
    sand = mr.Particle.physical(2650, 2 * RADIUS, 1000, 1e-3)
    for name, kernel in {"walls": None, "both": "Parmar"}.items():
        paths = mr.track(
            sand,
            lambda x, t: (poiseuille(x[1]), 0),
            [(0, heights[5]), (0, heights[15])],
            [0, 1],
            velocity=(0.01, 0),
            gravity=(0, -9.81),
            wall=mr.Wall((0, 0), (0, 1), contact="stop"),
            kernel=kernel,
            drag="sphereDrag",
            tolerance=1e-3,
        )
        assert landed[name][[5, 15]] == pytest.approx(1e3 * paths.stop_position[:, 0], rel=0.02)

    readme = (ROOT / "tutorials/channelDeposit/README.md").read_text()
    stated = [float(mean) for mean in re.findall(r"\| (\d\.\d+) \|", readme)]
    assert run.table("means")["mean"] == pytest.approx(stated, rel=3e-3)
