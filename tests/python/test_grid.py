"""Grids from arrays and from xarray. The splines are exact for the linear fields used here."""

import maxeyriley as mr
import numpy as np
import pytest
import xarray as xr
from pytest import approx

SPHERE = mr.Particle.dimensionless(3, 0.3)
X, Y, Z = np.array([-3, -1.5, 0, 0.5, 2, 3]), np.linspace(3, -3, 5), np.linspace(-1, 1, 4)
U, V = np.meshgrid(X, Y)[::-1] * np.array([-1, 1])[:, None, None]  # Solid-body rotation
pytestmark = pytest.mark.filterwarnings("error")


def dataset(**attributes):
    """u = (x + 2y + 3z + 4t, -x, t), in an order of its own."""
    data = xr.Dataset(coords={"x": X, "y": Y, "z": Z, "time": [0, 60, 180]})
    u = data.x + 2 * data.y + 3 * data.z + 4 * data.time
    data = data.assign(u=u, v=0 * u - data.x, w=0 * u + data.time)
    for name, values in attributes.items():
        data[name].attrs.update(values)
    return data


@pytest.mark.parametrize(
    "store", [np.asarray, np.asfortranarray, np.float32, np.ma.asarray, np.ndarray.tolist]
)
def test_a_particle_in_sampled_rotation_follows_the_exact_path(store):
    paths = mr.track(SPHERE, mr.Grid((X, Y), (store(U), store(V))), (1, 0), [0, 2], tolerance=1e-9)
    exact = mr.exact.rotation(SPHERE, [0, 2], position=(1, 0))
    assert paths.position[0] == approx(exact.position, abs=1e-8)


def test_particles_stop_at_the_edge_and_at_land_with_time_place_and_reason():
    x = y = np.arange(21.0)
    u = np.ma.masked_array(np.ones((21, 21)), (x == 12) & (y[:, None] == 15))
    flow = mr.Grid((x, y), (u, 0 * u))
    starts = [[1, 3], [17.5, 3], [9.5, 15], [-1, 0]]
    paths = mr.track(SPHERE, flow, starts, [0, 1, 5], velocity=(1, 0))
    assert list(paths.reason) == ["finished", "left_grid", "missing_data", "left_grid"]
    assert paths.stop_time[1:] == approx([2.5, 1.5, 0], abs=1e-6)
    assert paths.stop_position[1:] == approx(np.array([[20, 3], [11, 15], [-1, 0]]), abs=1e-6)
    expected = np.array([[2, 6], [18.5, np.nan], [10.5, np.nan], [np.nan] * 2])
    assert paths.position[:, 1:, 0] == approx(expected, nan_ok=True)


def test_the_last_snapshot_is_reached_and_a_later_time_is_warned_of():
    flow = mr.Grid((X, Y), ([U, U], [V, V]), time=[0.3, 1.7])
    assert not mr.track(SPHERE, flow, (1, 0), [0.3, 1.7]).stopped.any()
    with pytest.warns(mr.TrackingWarning):
        assert mr.track(SPHERE, flow, (1, 0), [0.3, 2]).reason == ["outside_times"]


def test_periodic_axes():
    x, t = np.linspace(0, 2 * np.pi, 64, endpoint=False), np.arange(32.0)
    u = np.sin(x) * np.cos(np.pi * t / 16)[:, None, None] + 0 * Y[:, None]
    flow = mr.Grid((x, Y), (u, 0 * u), t, period=(2 * np.pi, None), time_period=32)
    assert flow((100, 1), 70.5) == approx([np.sin(100) * np.cos(np.pi * 70.5 / 16), 0], abs=1e-4)
    assert np.isnan(flow((100, 4))).all() and 0 < flow.interpolation_error < 1e-3


def test_from_xarray_goes_by_names():
    expected = approx([1 + 4 + 1.5 + 40, -1, 10])
    assert mr.Grid.from_xarray(dataset())((1, 2, 0.5), 10) == expected
    renamed = dataset().rename(u="east", v="north", w="up", x="a", y="b", z="c", time="when")
    flow = mr.Grid.from_xarray(renamed, ("east", "north", "up"), ("a", "b", "c"), "when")
    assert flow((1, 2, 0.5), 10) == expected
    for plane in (dataset().isel(z=-1), dataset().isel(z=[-1]).rename(u="U", v="V", time="t")):
        assert mr.Grid.from_xarray(plane)((1, 2), 10) == approx([1 + 4 + 3 + 40, -1])
    assert mr.Grid.from_xarray(dataset().isel(time=1))((0, 0, 0), 7) == approx([240, 0, 60])


def test_dates_become_seconds():
    data = dataset(u={"units": "m s-1"}, x={"units": "metres"})
    dates = np.datetime64("2024-05-01") + data.time.values.astype("timedelta64[s]")
    flow = mr.Grid.from_xarray(data.assign_coords(time=dates))
    assert flow((0, 0, 0), np.datetime64("2024-05-01T00:01:30")) == approx([360, 0, 90])
    paths = mr.track(SPHERE, flow, (0, 0, 0), dates[:2], release_time=dates[1].item())
    assert list(paths.time) == [0, 60] and paths.velocity[0, 1] == approx([240, 0, 60])
    spans = mr.Grid.from_xarray(data.assign_coords(time=dates - dates[0]))
    assert spans((0, 0, 0), 90) == approx([360, 0, 90])


@pytest.mark.parametrize(
    "data, cause",
    [
        (dataset().rename(x="lon", y="lat"), "degrees"),
        (dataset(x={"units": "degrees_east"}), "'x' is in degrees"),
        (dataset(x={"units": "km"}, u={"units": "m/s"}), "length m and km"),
        (dataset(time={"units": "days since 2000-01-01"}, u={"units": "m s-1"}), "time s and days"),
        (dataset(z={"positive": "down"}), "downwards"),
        (dataset().drop_vars("v"), "no 'v'"),
        (dataset().drop_vars("x"), "no 'x'"),
        (dataset().expand_dims(member=2), "member"),
        (dataset().assign(v=dataset().v.rename(y="y_face")), "staggered"),
        (dataset().isel(x=[0, 2, 1, 3]), "ascend|descend|sorted"),
    ],
)
def test_a_bad_dataset_is_named(data, cause):
    with pytest.raises(ValueError, match=cause):
        mr.Grid.from_xarray(data)


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (((X, Y), (U.T, V.T)), r"u has the shape \(6, 5\), but the axes \[y, x\] have \(5, 6\)"),
        (((X, Y), (U, V), [0, 1]), r"\[time, y, x\]"),
        (((X, Y), (U, V, U)), "2 axes and 3 components"),
        ((np.meshgrid(X, Y), (U, V)), "meshgrid"),
        (((X[[0, 2, 1, 3, 4, 5]], Y), (U, V)), "ascend|descend|sorted"),
        (((X, Y), ([U, U], [V, V]), [1, 1]), "ascend|descend|sorted"),
        (((xr.DataArray(X, name="longitude"), Y), (U, V)), "degrees"),
        (((X, Y), (U + 1j * V, V)), "real"),
    ],
)
def test_bad_arrays_are_named(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        mr.Grid(*arguments)


def test_transposed_data_arrays_are_noticed_even_if_square():
    data = dataset().isel(time=0, z=0, x=slice(5))
    with pytest.raises(ValueError, match="transpose"):
        mr.Grid((data.x, data.y), (data.u, data.v))


@pytest.mark.parametrize("method", ["spectral", "trapezoidal"])
def test_a_gap_is_reached_in_few_steps(method):
    """A tracer on the unit circle meets the missing cells at x = 0.5."""
    x = np.linspace(-2, 2, 17)
    X, Y = np.meshgrid(x, x)
    flow = mr.Grid((x, x), (np.where(X < 0.4, np.nan, -Y), X))
    tracer = mr.Particle.dimensionless(1, 0.1)
    paths = mr.track(tracer, flow, [1, 0], [0, 2], method=method, tolerance=1e-4)
    assert paths.reason[0] == "missing_data" and paths.evaluations[0] < 300
    assert paths.stop_time[0] == pytest.approx(np.pi / 3, abs=2e-4)
    assert paths.stop_position[0, 0] == pytest.approx(0.5, abs=1e-8)
