"""The plane wall, from Python."""

import maxeyriley as mr
import numpy as np
import pytest

SAND = mr.Particle.physical(2650, 5e-5, 1000, 1e-3)
RADIUS = 2.5e-5
FLOOR = mr.Wall((0, 0), (0, 1))


def test_a_grain_lands_on_a_grid_and_the_floor_bears_its_weight():
    x, y = np.linspace(0, 1e-2, 6), np.linspace(0, 1e-3, 6)
    shear = mr.Grid((x, y), (10 * y[:, None] + 0 * x, np.zeros((6, 6))))
    paths = mr.track(SAND, shear, [1e-3, 2e-4], [0, 0.05, 2], gravity=(0, -9.81), wall=FLOOR)
    assert paths.position[0, -1, 1] == pytest.approx(1.01 * RADIUS)
    weight = 1650 * 9.81 * 4 / 3 * np.pi * RADIUS**3
    assert paths.forces["wall"][0, -1, 1] / weight == pytest.approx(1, rel=1e-3)
    assert np.abs(sum(paths.forces.values())[0, -1]).max() < 1e-3 * weight
    # Goldman, Cox and Brenner's speed at this gap, over the flow's.
    assert paths.velocity[0, -1, 0] / (10 * 1.01 * RADIUS) == pytest.approx(0.53, abs=0.02)
    assert "wall_force" in paths.to_xarray()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kernel", ["Basset", "Parmar", None])
def test_paths_stop_at_a_sloping_wall(kernel):
    normal = np.array([0.6, 0, 0.8])
    wall = mr.Wall((0, 0, 1), normal, contact_gap=0.1, contact="stop")
    starts = [(0, 0, 1.0002), (0, 0, 1.1)]
    options = {"gravity": (0, 0, -9.81), "wall": wall, "kernel": kernel}
    paths = mr.track(SAND, mr.flows.still(), starts, [0, 1], **options)
    assert list(paths.reason) == ["reached_wall", "finished"]
    assert (paths.stop_position[0] - (0, 0, 1)) @ normal == pytest.approx(1.1 * RADIUS)


def test_a_tracker_goes_on_between_a_floor_and_a_lid():
    x, y = np.linspace(0, 1, 6), np.linspace(0, 1e-3, 6)
    shear = mr.Grid((x, y), (10 * y[:, None] + 0 * x, np.zeros((6, 6))))
    options = {"gravity": (0, -9.81), "wall": FLOOR, "lid": "+y", "tolerance": 1e-4}
    tracker = mr.Tracker(SAND, [0.1, 5e-4], 0, **options)
    tracker.advance(shear, 0.1)
    with pytest.raises(ValueError, match="in or beyond the wall"):
        tracker.add(SAND, [(0.1, 5e-4), (0.1, 0.9 * RADIUS)])
    tracker.add(mr.Particle.physical(300, 5e-5, 1000, 1e-3), [0.1, RADIUS])
    assert tracker.advance(shear, 3).position[:, -1, 1] == pytest.approx([1.01 * RADIUS, 1e-3])


@pytest.mark.parametrize(
    "options, words",
    [
        ({"method": "spectral"}, "a wall needs the method 'trapezoidal'"),
        ({"kernel": "GalindoGerbeth", "viscosity_ratio": 0}, "with the GalindoGerbeth kernel"),
        ({"wall": mr.Wall((0, 0), (0, -1))}, "in or beyond the wall"),
        ({"wall": mr.Wall((0, 0), (0, 0, 1))}, "the wall's normal"),
        ({"wall": FLOOR._replace(contact="stick")}, "rebound or stop"),
        ({"wall": [FLOOR, FLOOR]}, "one maxeyriley.Wall"),
    ],
)
def test_refusals(options, words):
    with pytest.raises((ValueError, TypeError), match=words):
        mr.track(SAND, mr.flows.still(), [0, 1], [0, 1], **{"wall": FLOOR, **options})
