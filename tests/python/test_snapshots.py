"""Grids whose snapshots are read as they are needed, against whole grids and the true flow."""

import pickle

import maxeyriley as mr
import numpy as np
import pytest
import xarray as xr

X = np.arange(48) * 2 * np.pi / 48
PERIOD = (2 * np.pi, 2 * np.pi)
TIMES = np.cumsum(np.random.default_rng(0).uniform(0.15, 0.25, 43))
SPHERE = mr.Particle.dimensionless(2, 0.05)
STARTS = np.random.default_rng(1).uniform(0, 6, (6, 2))
pytestmark = pytest.mark.filterwarnings("error::maxeyriley.TrackingWarning")


def field(x, y, t):
    x = x + 0.5 * np.sin(2 * t)
    return np.array([np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)])


def snapshot(n):
    return field(X, X[:, None], TIMES[n])


def whole(read=snapshot, times=TIMES, **more):
    velocity = np.stack([read(n) for n in range(len(times))], axis=1)
    return mr.Grid((X, X), velocity, times, period=PERIOD, **more)


def write_dataset(path):
    u, v = np.stack([snapshot(n).swapaxes(1, 2) for n in range(len(TIMES))], axis=1)
    dims = "time", "x", "y"
    xr.Dataset({"u": (dims, u), "v": (dims, v)}, {"time": TIMES, "x": X, "y": X}).to_netcdf(path)


@pytest.mark.parametrize("method", ["spectral", "trapezoidal"])
def test_paths_agree_well_within_the_interpolation_error(method):
    read = []
    lazy = mr.Grid((X, X), lambda n: read.append(n) or snapshot(n), TIMES, period=PERIOD)
    times = np.linspace(TIMES[0], TIMES[-1], 12)
    got, expected = (
        mr.track(SPHERE, flow, STARTS, times, method=method, tolerance=1e-6).position
        for flow in (lazy, whole())
    )
    true = mr.track(SPHERE, lambda x, t: field(*x, t), STARTS[:2], times, tolerance=1e-6).position
    assert abs(got - expected)[:2].max() < 0.1 * abs(true - expected[:2]).max()
    assert abs(got - expected).max() < 1e-3
    assert read == [0, *range(len(TIMES))]
    assert len(lazy._snapshots._held) <= 13


def test_legs_read_each_snapshot_once_and_only_those_needed():
    read = []
    lazy = mr.Grid((X, X), lambda n: read.append(n) or snapshot(n), TIMES, period=PERIOD)
    tracker = mr.Tracker(SPHERE, STARTS, TIMES[20])
    for time in np.linspace(TIMES[20], TIMES[28], 7):
        paths = tracker.advance(lazy, time)
    assert read == [0, *range(16, 33)]
    expected = mr.track(SPHERE, whole(), STARTS, TIMES[[20, 28]])
    np.testing.assert_allclose(paths.position[:, -1], expected.position[:, -1], atol=1e-4)


@pytest.mark.parametrize("count, repeat", [(2, None), (3, None), (6, None), (30, None), (18, 4)])
@pytest.mark.parametrize("order", [1, -1])
def test_the_velocity_is_the_whole_grids(count, repeat, order):
    times = (np.arange(count) * 4 / 18)[::order]

    def read(n):
        u = field(X, X[:, None], np.pi / 4 * times[n])
        u[:, 10:14, 20] = np.nan
        u[:, 30, n] = np.nan
        return u * np.nan if n == 15 else u

    rng = np.random.default_rng(2)
    points, when = rng.uniform(0, 7, (3000, 2)), rng.uniform(-1, times.max() + 1, 3000)
    lazy = mr.Grid((X, X), read, times, period=PERIOD, time_period=repeat)
    expected = whole(read, times, time_period=repeat)(points, when)
    np.testing.assert_allclose(lazy(points, when), expected, rtol=0, atol=3e-4)


def test_a_tracker_may_begin_at_any_date():
    dates = np.datetime64("2020-01-01") + (1e9 * TIMES).astype("timedelta64[ns]")
    lazy = mr.Grid((X, X), snapshot, dates, period=PERIOD)
    lazy([0, 0], dates[10])
    tracker = mr.Tracker(SPHERE, STARTS, dates[9])
    paths = [tracker.advance(lazy, dates[n]) for n in (10, 15)][-1]
    expected = mr.track(SPHERE, whole(), STARTS, TIMES[[9, 15]])
    np.testing.assert_allclose(paths.position[:, -1], expected.position[:, -1], atol=1e-4)


def test_a_run_past_the_last_snapshot_stops_there():
    lazy = mr.Grid((X, X), snapshot, TIMES, period=PERIOD)
    with pytest.warns(mr.TrackingWarning, match="do not cover"):
        paths = mr.track(SPHERE, lazy, STARTS, [TIMES[30], TIMES[-1], 100])
    assert np.isfinite(paths.position[:, 1]).all() and paths.stop_time == pytest.approx(TIMES[-1])


def test_a_bad_snapshot_is_named():
    lazy = mr.Grid((X, X), lambda n: snapshot(n)[:, n // 20 :], TIMES, period=PERIOD)
    with pytest.raises(ValueError, match="snapshot 20: u has the shape"):
        mr.track(SPHERE, lazy, STARTS, TIMES[[0, -1]])


@pytest.mark.parametrize("chunks", [None, {"time": 1}])
def test_a_dataset_stays_on_disk(chunks, tmp_path):
    write_dataset(tmp_path / "flow.nc")
    with xr.open_dataset(tmp_path / "flow.nc", chunks=chunks) as dataset:
        flow = mr.Grid.from_xarray(dataset, period=PERIOD)
        assert len(pickle.dumps(flow)) < snapshot(0).nbytes
        got = mr.track(SPHERE, flow, STARTS, TIMES[[0, -1]])
    expected = mr.track(SPHERE, mr.Grid((X, X), snapshot, TIMES, period=PERIOD), STARTS, got.time)
    assert (got.position == expected.position).all()


def test_each_worker_reads_for_itself(tmp_path):
    from distributed import Client

    write_dataset(tmp_path / "flow.nc")
    cluster = dict(host="127.0.0.1", dashboard_address=None, local_directory=str(tmp_path))
    cluster["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    cluster.update(n_workers=2, threads_per_worker=1)
    with xr.open_dataset(tmp_path / "flow.nc") as dataset, Client(**cluster) as client:
        flow, times = mr.Grid.from_xarray(dataset, period=PERIOD), TIMES[[0, -1]]
        parts = [client.submit(mr.track, SPHERE, flow, part, times) for part in np.split(STARTS, 2)]
        position = np.concatenate([paths.position for paths in client.gather(parts)])
        assert (position == mr.track(SPHERE, flow, STARTS, times).position).all()
