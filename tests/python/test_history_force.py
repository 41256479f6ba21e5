"""history_force, against quadrature of the published kernels."""

import maxeyriley as mr
import numpy as np
import pytest
from changing_size import resolved_history_force
from pytest import approx
from scipy.integrate import quad
from scipy.special import erfcx

D, RHO, MU = 1e-3, 1000, 1e-3
NU = MU / RHO
pytestmark = pytest.mark.filterwarnings("error")


def wake(c1, c2):
    def kernel(age, reynolds):
        tau = NU * age / D**2
        far = np.pi * tau**2 * (reynolds / (0.75 + c2 * reynolds)) ** 3
        return ((4 * np.pi * tau) ** (0.5 / c1) + far ** (1 / c1)) ** -c1

    return kernel


KERNELS = {
    "Basset": lambda age, _: D / np.sqrt(4 * np.pi * NU * age),
    "MeiAdrian": wake(2, 0.105),
    "DorganLoth": wake(2.5, 0.2),
    "GalindoGerbeth": lambda age, _: 4 / 3 * erfcx(6 * np.sqrt(NU * age) / D),  # Yang and Leal's
}


def quadrature(times, slip, name, n):
    """The force at the nth sample. In the fourth root of the age each integrand is smooth."""
    kernel = KERNELS[name]
    nodes, weights = np.polynomial.legendre.leggauss(60)
    roots = (times[n] - times[: n + 1, None]) ** 0.25
    half = (roots[:-1] - roots[1:]) / 2
    root = roots[1:] + half * (nodes + 1)
    slope = np.diff(slip[: n + 1], axis=0) / np.diff(times[: n + 1])[:, None]
    reynolds = np.linalg.norm(slip[n]) * D / NU
    integrals = (kernel(root**4, reynolds) * 4 * root**3 * half) @ weights
    jump = slip[0] * kernel(times[n] - times[0], reynolds)
    return -3 * np.pi * MU * D * (integrals @ slope + jump)


@pytest.mark.parametrize("name", KERNELS)
@pytest.mark.parametrize("span", [1e-3, 1, 100])
def test_a_rough_track_at_uneven_times(name, span):
    random = np.random.default_rng(4)
    times = 7 + span / 10 * np.cumsum(10 ** random.uniform(-5, 0, 60))
    slip = random.normal(size=(60, 3)) * (1e-3 if name in ("Basset", "GalindoGerbeth") else 0.03)
    ratio = {"viscosity_ratio": 0} if name == "GalindoGerbeth" else {}
    force = mr.history_force(times, slip, D, RHO, MU, name, **ratio)
    assert (force[0] == -np.sign(slip[0]) * np.inf).all()
    expected = np.array([quadrature(times, slip, name, n) for n in range(1, 60)])
    error = np.linalg.norm(force[1:] - expected, axis=1)
    assert (error < 1e-6 * np.linalg.norm(expected, axis=1)).all()


def past_reynolds(times, slip, n):
    """Mei and Adrian's kernel at the Re of each change. A first slip is a ramp from zero."""
    kernel = KERNELS["MeiAdrian"]
    force = 0
    for k in range(n + 1):
        before, length = (slip[k - 1], times[k] - times[k - 1]) if k else (0 * slip[0], 0)
        change = slip[k] - before

        def integrand(root):  # The fourth root of the share of the change that is still to come
            reynolds = np.linalg.norm(slip[k] - root**4 * change) * D / NU
            return 4 * root**3 * kernel(times[n] - times[k] + root**4 * length, reynolds)

        slowest = np.clip(slip[k] @ change / (change @ change), 0, 1) ** 0.25
        force = force + change * quad(integrand, 0, 1, points=[slowest], epsabs=0, epsrel=1e-9)[0]
    return -3 * np.pi * MU * D * force


@pytest.mark.parametrize("span, components", [(1e-3, 3), (1, 1), (1, 3), (100, 2)])
def test_parmars_kernel_along_a_rough_track(span, components):
    random = np.random.default_rng(5)
    times = 7 + span / 3 * np.cumsum(10 ** random.uniform(-3, 0, 12))
    slip = 0.03 * random.normal(size=(12, components))
    force = mr.history_force(times, slip, D, RHO, MU, "Parmar")[1:]
    expected = np.array([past_reynolds(times, slip, n) for n in range(1, 12)])
    error = np.linalg.norm(force - expected, axis=1)
    assert (error < 1e-6 * np.linalg.norm(expected, axis=1)).all()


def test_a_long_ramp_from_a_steady_slip():
    times = np.linspace(0, 100, 200_001)
    force = mr.history_force(times, 1e-3 + 1e-5 * times, D, RHO, MU, start="steady")
    expected = -1.5 * np.pi * D**2 * np.sqrt(RHO * MU) * 2e-5 * np.sqrt(times / np.pi)
    np.testing.assert_allclose(force, expected, rtol=1e-6)


def test_a_very_viscous_drop_is_rigid():
    track = [0, 1, 3], [0, 1e-3, 0], D, RHO, MU
    drop = mr.history_force(*track, "GalindoGerbeth", viscosity_ratio=1e8, density=1200)
    assert drop == approx(mr.history_force(*track), rel=1e-3, abs=0)


def test_warns_past_the_kernels_range():
    with pytest.warns(mr.RangeWarning, match="Re = 100, but the Basset kernel"):
        mr.history_force([0, 1], [0, 0.1], D, RHO, MU)


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({"times": [0, 2, 1]}, "1.0 follows 2.0"),
        ({"times": [0, 1, 1]}, "1 follows 1"),
        ({"slip": np.zeros((2, 3))}, r"\[time, component\]"),
        ({"slip": [0, np.nan, 0]}, r"slip must be finite.*\[1\]"),
        ({"diameter": -1}, "diameter"),
        ({"diameter": [1, 2]}, "each of the 3 times"),
        ({"kernel": "Stokes"}, "valid kernels"),
        ({"kernel": "GalindoGerbeth", "viscosity_ratio": 2}, "density"),
        ({"viscosity_ratio": 0}, "GalindoGerbeth"),
    ],
)
def test_bad_input_is_named(changes, cause):
    good = dict(times=[0, 1, 2], slip=np.zeros(3), diameter=D, fluid_density=RHO, viscosity=MU)
    with pytest.raises(ValueError, match=cause):
        mr.history_force(**{**good, **changes})


@pytest.mark.parametrize("source", [0, 1])
@pytest.mark.parametrize("last", [2, 0.5])
@pytest.mark.parametrize("starts", [False, True])
def test_a_size_that_changes_slowly_follows_the_resolved_flow(source, last, starts):
    times = np.linspace(0, 2000, 601)

    def ramp(duration):
        return np.sin(np.pi / 2 * np.minimum(times / duration, 1)) ** 4

    radius = 1 + (last - 1) * ramp(1000)
    slip = ramp(500) if starts else np.ones_like(times)
    exact = resolved_history_force(times, radius, slip, source)
    force = mr.history_force(times, 1e-3 * slip, 2 * radius, 1, 1, start="steady") / 1e-3
    assert abs(force - exact).max() < 0.034 * abs(exact).max()


@pytest.mark.parametrize("kernel", ["Basset", "Parmar"])
def test_slip_and_diameter_are_each_linear_between_samples(kernel):
    """With q = t and d = 1 + t, the half derivative of d q is (2 + 8 t/3) sqrt(t/pi)."""
    t = np.array([0, 0.3, 2])
    exact = -1.5 * np.pi * (1 + t) * (2 + 8 * t / 3) * np.sqrt(t / np.pi)
    assert mr.history_force(t, 1e-8 * t, 1 + t, 1, 1, kernel) / 1e-8 == approx(exact, rel=1e-6)


def test_a_kernel_takes_the_parameters_that_it_declares():
    track = ([0, 0.01], [0, 1e-4], D, RHO, MU, "GalindoGerbeth")
    by_name = mr.history_force(
        *track, viscosity_ratio=2, density=1, kernel_parameters={"densityRatio": 3}
    )
    assert by_name == approx(mr.history_force(*track, viscosity_ratio=2, density=3 * RHO), 1e-9, 0)
    with pytest.raises(ValueError, match="'slipLength' is for no kernel"):
        mr.history_force(*track[:5], kernel_parameters={"slipLength": 1})


@pytest.mark.parametrize("kernel", ["Basset", "MeiAdrian"])
def test_many_tracks_of_unequal_length_with_gaps(kernel):
    rng = np.random.default_rng(0)
    times = [start + 0.01 * np.arange(count) for start, count in [(0, 30), (5, 12), (2, 1), (0, 0)]]
    slips = [0.0005 * rng.normal(size=(len(each), 2)) for each in times]
    slips[0][[0, 1, 7, 8, 29]] = np.nan
    forces = mr.history_force(times, slips, [D, D, 2 * D, D], RHO, MU, kernel, threads=2)
    assert [force.shape for force in forces] == [slip.shape for slip in slips]
    for time, slip, force in zip(times[:2], slips, forces):
        known = np.isfinite(slip[:, 0])
        expected = quadrature(time[known], slip[known], kernel, np.count_nonzero(known) - 1)
        assert force[known][-1] == approx(expected, rel=1e-5, abs=0)
        assert np.isnan(force[~known]).all()

    padded = np.full((2, 30, 2), np.nan)
    padded[0], padded[1, :12] = slips[:2]
    stacked = mr.history_force(times[0], padded, D, RHO, MU, kernel, threads=1)
    np.testing.assert_array_equal(stacked[0], forces[0])
    np.testing.assert_allclose(stacked[1, :12], forces[1], rtol=1e-9)


def test_a_bad_track_among_many_is_named():
    with pytest.raises(ValueError, match="track 1: times must ascend"):
        mr.history_force([[0, 1], [0, 2, 1]], [[0, 1], [0, 1, 2]], D, RHO, MU)
    with pytest.raises(ValueError, match="track 1: slip must be"):
        mr.history_force([[0, 1], [0, 1, 2]], [[0, 1], [0, 1]], D, RHO, MU)
    with pytest.raises(ValueError, match="diameter needs one entry for each"):
        mr.history_force([0, 1, 2], np.zeros((2, 3, 1)), [D, D, D], RHO, MU)
