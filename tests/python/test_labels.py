"""Units, packing, fill values, masks and calendars. The factors are the units' definitions."""

import datetime
import sys

import cftime
import maxeyriley as mr
import numpy as np
import pytest
import xarray as xr
from pytest import approx

SPHERE = mr.Particle.dimensionless(3, 0.3)
X = np.arange(8.0)
pytestmark = pytest.mark.filterwarnings("error")


def dataset(length="m", speed="m s-1", time=None):
    """u = x + t and v = 1, in the numbers that are stored."""
    data = xr.Dataset(coords={"x": X, "y": X, "time": [0.0, 1.0]})
    u = data.x + 0 * data.y + data.time
    data = data.assign(u=u, v=0 * u + 1)
    for name, units in dict(x=length, y=length, u=speed, v=speed, time=time).items():
        data[name].attrs = {} if units is None else {"units": units}
    return data


def stored(values, **attributes):
    field = xr.DataArray(np.tile(values, (8, 1)), dims=("y", "x"), attrs=attributes)
    return mr.Grid.from_xarray(xr.Dataset({"u": field, "v": field}, {"x": X, "y": X}))


@pytest.mark.parametrize(
    "labels, metres, speed, seconds",
    [
        (("km", "ms-1"), 1e3, 1, 1),
        (("100  km", "m s**-1"), 1e5, 1, 1),
        (("[mm]", "[m/s]", "[ms]"), 1e-3, 1, 1e-3),
        (("mm", "m/s"), 1e-3, 1, 1),
        (("m", "knots", "s"), 1, 1852 / 3600, 1),
        (("m", "cm.s^-1", "hours since 2000-01-01"), 1, 1e-2, 3600),
        (("Meters", "km per hour", "days"), 1, 1 / 3.6, 86400),
        (("ft", "mph", "weeks"), 0.3048, 0.44704, 604800),
        (("Mm", "m s⁻¹"), 1e6, 1, 1),
        # One system of units stays as it is.
        (("mm", "mm/s", "s"), 1, 1, 1),
        (("km", "km day-1", "days since 2000-01-01"), 1, 1, 1),
        (("px", "pixels/frame", "frames"), 1, 1, 1),
        (("1", "1", "-"), 1, 1, 1),
        ((None, "cm/s"), 1, 1, 1),
    ],
)
def test_units_that_differ_become_si(labels, metres, speed, seconds):
    flow = mr.Grid.from_xarray(dataset(*labels))
    assert flow((2.5 * metres, metres), 0.5 * seconds) == approx([3 * speed, speed])


@pytest.mark.parametrize(
    "labels, cause",
    [
        (("hPa",), "'x' has the units 'hPa'.* length"),
        (("m", "Pa s-1"), "'u' has the units .* speed"),
        (("m", "m"), "speed"),
        (("m", "m2 s-1"), "speed"),
        (("x/D",), "'x' is not a known unit"),
        (("m", "m/s", "months since 2000-01-01"), "differ in length"),
        (("px", "m/s"), "length m and px"),
        (("1", "m/s"), "length m and 1"),
        ((None, "knots"), "attribute 'units'"),
        (("km", "m/day"), "attribute 'units'"),
    ],
)
def test_other_units_are_refused(labels, cause):
    with pytest.raises(ValueError, match=cause):
        mr.Grid.from_xarray(dataset(*labels))


def test_only_rare_units_need_pint(monkeypatch):
    mr._units._registry.cache_clear()
    monkeypatch.setitem(sys.modules, "pint", None)
    assert mr.Grid.from_xarray(dataset("km", "cm/s"))((1000, 0)) == approx([0.01, 0.01])
    with pytest.raises(ValueError, match="pint is not installed"):
        mr.Grid.from_xarray(dataset("ft"))


def test_quantities_are_converted():
    quantity, u = mr._units._registry().Quantity, np.tile(X, (2, 8, 1)) + [[[0]], [[1]]]
    flow = mr.Grid([quantity(X, "mm")] * 2, [quantity(u, "cm/s")] * 2, quantity([0, 1], "min"))
    assert flow((0.002, 0.001), 30) == approx([0.025, 0.025])


def test_labelled_arguments_follow_the_grids_conversion():
    data = dataset("km", "cm/s", "hours since 2000-01-01")
    start = xr.DataArray([2, 1], attrs={"units": "km"})
    paths = mr.track(SPHERE, mr.Grid.from_xarray(data), start, data.time)
    assert list(paths.time) == [0, 3600]
    assert paths.position[0, :, 1] == approx([1000, 1036])


def test_the_period_of_a_converted_axis_is_in_metres():
    data = dataset("mm", "m/s")
    assert mr.Grid.from_xarray(data, period=(None, 0.008))((0.002, 1)) == approx([2, 1])
    with pytest.raises(ValueError, match="period in those too"):
        mr.Grid.from_xarray(data, period=(None, 8))


@pytest.mark.parametrize(
    "values, attributes",
    [
        (np.int16([*range(0, 700, 100), -5]), dict(scale_factor=0.01, _FillValue=-5)),
        (np.int16([*range(-3, 4), 77]), dict(add_offset=3.0, missing_value=[76, 77])),
        (np.float32([*range(7), -9.9]), dict(missing_value=-9.9)),
        (np.float32([*range(7), 12]), dict(valid_max=6.0)),
        (np.int8([0, 30, 60, 90, 120, -106, -76, -1]),
         dict(_Unsigned="true", scale_factor=1 / 30, _FillValue=-1)),
        (np.int16([*range(0, 70, 10), 90]), dict(scale_factor=0.1, valid_range=np.int16([0, 60]))),
    ],
)
def test_undecoded_values_are_unpacked_and_masked(values, attributes):
    flow = stored(values, **attributes)
    assert flow((2.5, 1)) == approx([2.5, 2.5]) and flow((5.5, 1)) == approx([5.5, 5.5])
    assert np.isnan(flow((6.5, 1))).all()


@pytest.mark.parametrize("fill", [-999, 9999, -99, np.float32(-999.9), 32767, -32.767, -1234, 1e10])
def test_a_fill_value_with_no_label_is_refused(fill):
    with pytest.raises(ValueError, match="fill value"):
        stored([*range(7), fill])


def test_a_jet_or_a_fast_stream_is_no_fill_value():
    jet = np.tile([0, 0, 0, 50, 0.1, 0, 0, 0], (8, 1))
    assert mr.Grid((X, X), (jet, 0 * jet))((3, 3)) == approx([50, 0])
    assert mr.Grid((X, X), (0 * jet + 999, 0 * jet + 1))((3, 3)) == approx([999, 1])


@pytest.mark.parametrize("pack", [lambda values: values, list])
def test_a_particle_stops_where_a_function_returns_a_masked_value(pack):
    def masked(x, *_):
        return pack(np.ma.array([1, 0], mask=x[0] > 0.5))

    with_gradient = mr.flows.function(masked, lambda x, t: np.zeros((2, 2)))
    for flow, force in ((masked, None), (with_gradient, None), (mr.flows.still(), masked)):
        with pytest.warns(mr.TrackingWarning):
            paths = mr.track(SPHERE, flow, (0, 0), [0, 20], force=force)
        assert paths.stop_position[0] == approx([0.5, 0], abs=1e-5)


@pytest.mark.parametrize("calendar", ["noleap", "360_day", "standard"])
def test_dates_come_back_in_their_calendar(calendar):
    dates = [cftime.datetime(2000, *day, calendar=calendar) for day in ((2, 27), (3, 2))]
    flow = mr.Grid((X, X), np.zeros((2, 2, 8, 8)), dates)
    result = mr.track(SPHERE, flow, (1, 1), dates).to_xarray().time
    assert list(cftime.num2date(result.values, result.units, result.calendar)) == dates


def test_a_date_of_another_calendar_is_refused():
    dates = [cftime.DatetimeNoLeap(2000, month, 1) for month in (2, 4)]
    with pytest.raises(ValueError, match="the grid has noleap"):
        mr.Grid((X, X), np.zeros((2, 2, 8, 8)), dates)((1, 1), np.datetime64("2000-03-01"))


@pytest.mark.parametrize(
    "first", [datetime.datetime(1500, 1, 1), cftime.DatetimeNoLeap(2000, 2, 28)]
)
def test_history_force_takes_dates(first):
    dates = [first + datetime.timedelta(seconds=t) for t in (0, 1, 4)]
    expected = -1.5e-6 * np.pi * 2e-3 * np.sqrt(np.array([0, 1, 4]) / np.pi)  # Of a ramp
    for times in (dates, np.datetime64("2024-05-01") + np.array([0, 1, 4], "m8[s]")):
        assert mr.history_force(times, [0, 1e-3, 4e-3], 1e-3, 1000, 1e-3) == approx(expected)
