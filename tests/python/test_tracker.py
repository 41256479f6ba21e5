"""A run in legs, against the exact solutions and against one call of track."""

import copy
import inspect
import json
import pickle
import re
from pathlib import Path

import maxeyriley as mr
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
SAND = mr.Particle.physical(2650, 5e-5, 1000, 1e-3)
SPHERE = mr.Particle.dimensionless(2.5, 0.2)
STILL, CELLS, DOWN = mr.flows.still(), mr.flows.cellular(), (0, -9.81)
X = np.linspace(-2, 2, 9)
pytestmark = pytest.mark.filterwarnings("error", "ignore::maxeyriley.RangeWarning")


def uniform(speeds, time):
    """A grid whose velocity is along x, and the same everywhere."""
    u = np.multiply.outer(speeds, np.ones((9, 9)))
    return mr.Grid((X, X), (u, 0 * u), time)


def legs(tracker, flow, times):
    return np.concatenate([tracker.advance(flow, time).position for time in times], axis=1)


def test_a_tracker_takes_every_keyword_of_track():
    def keywords(function):
        every = inspect.signature(function).parameters.values()
        return [each for each in every if each.kind == each.KEYWORD_ONLY]

    assert keywords(mr.Tracker) == keywords(mr.track)


@pytest.mark.parametrize("method, error", [("spectral", 1e-9), ("trapezoidal", 3e-6)])
@pytest.mark.parametrize("times", [np.linspace(0.002, 0.2, 100), np.geomspace(1e-9, 1e3, 25)])
def test_a_grain_falls_in_legs_as_the_exact_one(method, error, times):
    tracker = mr.Tracker(SAND, [0, 0], 0, gravity=DOWN, method=method)
    exact = mr.exact.settling(SAND, times, gravity=DOWN).position
    got = legs(tracker, STILL, times)[0, :, 1]
    late = times > 1e-6
    assert got[late] == pytest.approx(exact.reshape(len(times), -1)[late, 1], rel=error, abs=0)
    assert tracker.time == times[-1]


@pytest.mark.parametrize(
    "model, error",
    [
        ({}, 1e-8),
        ({"kernel": None}, 1e-8),
        ({"max_step": 0.05, "force": lambda x, v, t: (np.sin(t), -v[1])}, 1e-8),
        ({"kernel": "Parmar", "drag": "sphereDrag", "tolerance": 1e-5}, 1e-4),
        ({"kernel": "GalindoGerbeth", "viscosity_ratio": 1, "tolerance": 1e-5}, 1e-4),
        ({"droplet_fraction": 0.1, "history_restart": 0.7, "tolerance": 1e-5}, 1e-4),
        ({"wall": mr.Wall((0, 0), (0, 1)), "gravity": (0, -9), "tolerance": 1e-5}, 2e-4),
        ({"method": mr.PaperGrid()}, 5e-3),  # Its first step's own error
    ],
)
def test_legs_give_the_result_of_one_call(model, error):
    sphere = SPHERE.with_radius(0.1)
    times = np.sort([1e-4, *np.random.default_rng(0).uniform(0, 3, 12)])
    start = {"slip": (0.3, 0), "release_time": [0, 1], **model}
    whole = mr.track(sphere, CELLS, [1, 0.5], times, **start)
    tracker = mr.Tracker(sphere, [1, 0.5], 0, **start)
    parts = [tracker.advance(CELLS, some) for some in np.split(times, [1, 2, 3, 7, 8])]
    for name in ("position", "velocity"):
        got = np.concatenate([getattr(part, name) for part in parts], axis=1)
        np.testing.assert_allclose(got, getattr(whole, name), rtol=0, atol=error)
    for name, force in whole.forces.items():
        np.testing.assert_allclose(parts[-1].forces[name], force[:, 8:], atol=100 * error)


@pytest.mark.parametrize("method, error", [("spectral", 1e-8), ("trapezoidal", 1e-5)])
def test_one_new_field_for_each_step(method, error):
    """The acceleration jumps at each step, and acts as gravity would: so responses add up."""
    edges, speeds = np.arange(7) * 0.3, np.array([0, 1, 0.5, 0.5, -1, 0, 0.2])
    tracker = mr.Tracker(SPHERE, [0, 0], 0, method=method)
    for n in range(6):
        paths = tracker.advance(uniform(speeds[n : n + 2], edges[n : n + 2]), edges[n : n + 2])
    changes = np.diff(np.diff(speeds) / 0.3, prepend=0)
    unit = mr.exact.settling(SPHERE, edges[1:], gravity=(-1, 0)).slip.reshape(6, -1)[::-1, 0]
    assert paths.slip[0, -1, 0] == pytest.approx(changes @ unit, abs=error)


@pytest.mark.parametrize("method, error", [("spectral", 1e-8), ("trapezoidal", 1e-5)])
def test_a_jump_between_fields_is_an_impulse(method, error):
    tracker = mr.Tracker(SPHERE, [0, 0], 0, method=method)
    tracker.advance(uniform(0, None), 1)
    paths = tracker.advance(uniform(0.5, None), [1, 1.01, 2])
    thrown = mr.exact.settling(SPHERE, [0, 0.01, 1], slip=(-0.5 * SPHERE.buoyancy, 0))
    assert paths.velocity.ravel()[::2] - 0.5 == pytest.approx(thrown.slip.ravel()[::2], abs=error)


@pytest.mark.parametrize("method", ["spectral", "trapezoidal"])
def test_no_function_is_called_outside_its_leg(method):
    seen = []

    def flow(x, t):
        seen.append(t)
        return np.cos(t) * x[1], 0

    def force(x, v, t):
        seen.append(t)
        return 0, -1

    settings = {"force": force, "method": method, "tolerance": 1e-4}
    tracker = mr.Tracker(SPHERE, [0, 1], 0.1, **settings)
    for start, end in [(0.1, 0.3), (0.3, 0.3001), (0.3001, 1)]:
        seen.clear()
        paths = tracker.advance(flow, end)
        assert (min(seen), max(seen)) == (start, end)
    whole = mr.track(SPHERE, flow, [0, 1], [0.1, 1], **settings)
    assert paths.position[0, -1] == pytest.approx(whole.position[0, -1], abs=2e-4)


def test_a_wake_is_remembered_through_ever_longer_legs():
    model = {"kernel": "Parmar", "drag": "sphereDrag", "gravity": DOWN, "tolerance": 1e-5}
    bead, times = mr.Particle.physical(2500, 3e-4, 1000, 1e-3), np.geomspace(1e-6, 1e6, 13)
    whole = mr.track(bead, STILL, [0, 0], times, release_time=0, **model)
    got = legs(mr.Tracker(bead, [0, 0], 0, **model), STILL, times)
    np.testing.assert_allclose(got, whole.position, rtol=1e-4)


def test_particles_join_and_stop_on_the_way():
    flow, other = uniform(1, None), mr.Particle.dimensionless(0.5, [0.1, 0.3])
    tracker = mr.Tracker(SPHERE, [[1.5, 0], [-2, 0]], 0)
    tracker.advance(flow, 1)
    tracker.add(other, [0, 0], [1, 2.5], velocity=(0, 0))
    assert np.isnan(tracker.advance(flow, 2).position[3]).all()
    paths = tracker.advance(flow, 3)
    assert list(paths.reason) == ["left_grid"] + 3 * ["finished"]
    assert paths.stop_time[0] == pytest.approx(0.5) and np.isnan(paths.position[0]).all()
    alone = mr.track(other, flow, [0, 0], [3], release_time=[1, 2.5], velocity=(0, 0))
    np.testing.assert_allclose(paths.position[2:], alone.position, atol=1e-9)


def test_grids_with_dates_share_the_trackers_clock():
    dates = np.datetime64("2020-01-01") + np.arange(3) * np.timedelta64(1, "s")
    tracker = mr.Tracker(mr.Particle.dimensionless(1, 1), [0, 0], dates[0])
    for n in (0, 1):
        paths = tracker.advance(uniform([n / 2, n / 2 + 0.5], dates[n : n + 2]), dates[n + 1])
    assert paths.position[0, 0, 0] == pytest.approx(1) and paths.time[0] == 2


def test_a_failed_leg_loses_nothing():
    def failing(x, t):
        return CELLS(x) if t < 1.5 or x[0] < 3 else 1 / 0

    tracker = mr.Tracker(SPHERE, [[1, 0.5], [4, 0.5]], 0, tolerance=1e-4)
    tracker.advance(CELLS, 1)
    twin = copy.deepcopy(tracker)
    with pytest.raises(ZeroDivisionError):
        tracker.advance(failing, 2)
    with pytest.raises(ValueError, match="does not cover the times from 1.0 to 3.0"):
        tracker.advance(uniform([1, 1], [1, 2]), 3)
    with pytest.raises(ValueError, match="cannot be tracked backwards"):
        tracker.advance(CELLS, 0.5)
    with pytest.raises(ValueError, match="before the tracker's time"):
        tracker.add(SPHERE, [0, 0], 0.5)
    assert (tracker.advance(CELLS, 2).position == twin.advance(CELLS, 2).position).all()


@pytest.mark.parametrize(
    "model",
    [
        {"frame_rotation": (0, 0, 0.01), "lid": "+x"},
        {"kernel": "Parmar", "tolerance": 1e-3, "wall": mr.Wall((0, -0.12), (0, 1))},
        {"method": mr.PaperGrid()},
    ],
)
def test_a_pickle_and_a_file_go_on_bit_for_bit(model, tmp_path):
    spheres = mr.Particle.dimensionless(2.5, [0.1, 0.2, 0.3]).with_radius(0.1)
    start = np.datetime64("2020-01-01")
    starts = [[0, 0], [1 if "method" in model else 1.9, 0], [0, 1]]  # One meets the edge.
    tracker = mr.Tracker(spheres, starts, start, gravity=(0, -1), **model)
    for n, time in enumerate([0.4, 0.5, 0.7]):
        tracker.save(tmp_path / "run")
        twins = tracker, pickle.loads(pickle.dumps(tracker)), mr.Tracker.load(tmp_path / "run")
        results = [twin.advance(uniform(1 - n, None), time).to_xarray() for twin in twins]
        assert results[0].identical(results[1]) and results[0].identical(results[2])
        tracker.add(spheres, [0, 0], time + 0.15)


def test_a_function_must_be_given_again(tmp_path):
    def force(x, v, t):
        return 0, -1

    tracker = mr.Tracker(SPHERE, [0, 0], 0, force=force)
    tracker.advance(STILL, 1)
    tracker.save(tmp_path / "run")
    with pytest.raises(ValueError, match="give force="):
        mr.Tracker.load(tmp_path / "run")
    twin = mr.Tracker.load(tmp_path / "run", force=force)
    assert (twin.advance(STILL, 2).slip == tracker.advance(STILL, 2).slip).all()


@pytest.mark.parametrize("method, error", [("spectral", 1e-6), ("trapezoidal", 2e-4)])
def test_the_files_of_format_1_open(method, error):
    tracker = mr.Tracker.load(ROOT / f"tests/data/tracker1/{method}.npz")
    paths = tracker.advance(uniform(0.5, None), 2)
    exact = mr.exact.settling(SPHERE, [2], gravity=(0, -1)).slip.ravel()
    exact[0] = mr.exact.settling(SPHERE, [1.5], slip=(-0.25, 0)).slip.ravel()[0]
    assert paths.slip[0, 0] == pytest.approx(exact, abs=error)
    assert list(paths.reason) == ["finished", "left_grid", "finished"]


def test_damaged_and_later_files_are_refused(tmp_path):
    source, file = ROOT / "tests/data/tracker1/spectral.npz", tmp_path / "run.npz"
    good = source.read_bytes()
    for bad in (b"", good[:-30], good.replace(b"maxeyRileyState 3", b"maxeyRileyState 2")):
        file.write_bytes(bad)
        with pytest.raises(ValueError, match="damaged"):
            mr.Tracker.load(file)
    arrays = dict(np.load(source))
    header = json.dumps({**json.loads(arrays["tracker"].tobytes()), "format": 2})
    np.savez(file, **{**arrays, "tracker": np.frombuffer(header.encode(), np.uint8)})
    with pytest.raises(ValueError, match="needs a later release"):
        mr.Tracker.load(file)


@pytest.mark.parametrize("page", ["long-runs", "real-flows"])
def test_the_examples_in_the_manual_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (ROOT / f"docs/{page}.md").read_text(), re.S):
        if "Client" not in block:  # test_snapshots.py has a cluster.
            exec(block, names)
    assert np.isfinite(names["paths"].position).all()


@pytest.mark.parametrize("model", [{"kernel": "Parmar"}, {"wall": mr.Wall((0, -1), (0, 1))}])
def test_a_particle_that_is_refused_does_not_end_the_run(model):
    tracker = mr.Tracker(SAND, [0, 0], 0, gravity=DOWN, **model)
    tracker.advance(STILL, 0.01)
    with pytest.raises(ValueError, match="spher"):
        tracker.add(mr.Particle.physical(2650, 5e-5, 1000, 1e-3, aspect_ratio=2), [0, 0])
    tracker.add(SAND, [0, 0])
    assert list(tracker.advance(STILL, 0.02).reason) == ["finished"] * 2
