"""track, against the reference trajectories, the exact solutions and the forces' formulas."""

import csv
import doctest
import importlib
import pkgutil
import re
import warnings
from pathlib import Path

import maxeyriley as mr
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

ROOT = Path(__file__).parents[2]
SPHERE = mr.Particle.dimensionless(3, 0.3)
SAND = mr.Particle.physical(2650, 5e-5, 1000, 1e-3)
STILL, ROTATION = mr.flows.still(), mr.flows.rotation()
DOWN = (0, -9.81)
pytestmark = pytest.mark.filterwarnings("error")


def test_the_examples_in_the_docstrings_run():
    names = [module.name for module in pkgutil.iter_modules(mr.__path__, "maxeyriley.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ("maxeyriley", *names)]
    failed, attempted = np.sum(results, axis=0)
    assert failed == 0 and attempted > 25


def test_the_examples_in_the_manual_run():
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    names = {}
    for block in blocks:
        if "Client" not in block:  # test_running.py has a cluster.
            exec(block, names)
    assert np.isfinite(names["paths"].position).all()


def test_the_reference_trajectories():
    flows = {
        "couette": mr.flows.couette,
        "rotation": mr.flows.rotation,
        "pointVortex": mr.flows.point_vortex,
        "cellular": lambda _: mr.flows.cellular(),
    }
    with open(ROOT / "tests/data/trajectories.csv") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        name = row.pop("flow")
        r = {key: float(value or 0) for key, value in row.items()}
        p = r["parameter"]
        particle = mr.Particle.dimensionless(r["beta"], r["S"])
        start, slip, times = (r["x0"], r["y0"]), (r["qx0"], r["qy0"]), [0, r["t"]]
        force = {"still": (0, p), "oscillating": lambda x, v, t: (0, np.sin(p * t))}.get(name)
        flow = flows[name](p) if name in flows else STILL
        paths = mr.track(particle, flow, start, times, slip=slip, force=force)
        expected = approx([r["x"], r["y"], r["qx"], r["qy"]], rel=1e-7, abs=1e-7)
        assert [*paths.position[0, 1], *paths.slip[0, 1]] == expected

        solve = {
            "still": lambda **given: mr.exact.settling(force=(0, p), **given),
            "oscillating": lambda **given: mr.exact.oscillating(sinusoids=[((0, 1), p)], **given),
            "couette": lambda **given: mr.exact.couette(shear=p, **given),
            "rotation": lambda **given: mr.exact.rotation(omega=p, **given),
        }.get(name)
        if solve:
            exact = solve(particle=particle, times=times, position=start, slip=slip)
            assert [*exact.position[1], *exact.slip[1]] == expected
    assert len(rows) > 100


def test_the_other_exact_solutions():
    wave = mr.exact.oscillating(SPHERE, [1, 4], [mr.exact.Sinusoid((0, 1, 2), 3, 0.5)])
    forced = mr.exact.forced(SPHERE, [1, 4], lambda t: np.sin(3 * t + 0.5) * np.array([0, 1, 2]))
    assert forced.position == approx(wave.position, abs=1e-10)

    response = 1 / (2j + SPHERE.alpha + SPHERE.gamma * np.sqrt(2j))
    assert mr.exact.periodic_response(SPHERE, 2) == approx((abs(response), -np.angle(response)))
    across = mr.exact.couette(SPHERE, 2, 0.7, slip=(0, 1, 0)).slip[0]
    assert mr.exact.couette_sensitivity(SPHERE, 2, 0.7)[:, 1] == approx(across)
    late = mr.exact.settling(SPHERE, 100, force=(1, 0), long_time=True).slip[0, 0]
    assert late == approx((1 - SPHERE.gamma / SPHERE.alpha / np.sqrt(100 * np.pi)) / SPHERE.alpha)


@pytest.mark.parametrize("method", ["spectral", "trapezoidal"])
def test_each_particle_has_its_own_size_density_release_and_velocity(method):
    densities, sizes, releases = [2650, 1, 1100], [5e-5, 8e-5, 2e-4], [0, 0.015, 0.02]
    starts = np.array([[1.0, 0], [0, 2], [1, 1]])
    slips = np.array([[0, 1e-3], [2e-3, 0], [0, 0]])
    times = np.array([0.01, 0.02, 0.03])
    particles = mr.Particle.physical(densities, sizes, 1000, 1e-3)
    settings = dict(gravity=DOWN, release_time=releases, method=method)
    paths = mr.track(
        particles, ROTATION, starts, times, velocity=ROTATION(starts) + slips, **settings
    )
    assert paths.velocity == approx(paths.slip + ROTATION(paths.position), nan_ok=True)
    assert not paths.stopped.any() and np.isnan(paths.stop_time).all()

    each = [mr.Particle.physical(*own, 1000, 1e-3) for own in zip(densities, sizes)]
    for n, particle in enumerate(each):
        under_way = times >= releases[n]
        start = dict(position=starts[n], slip=slips[n], release_time=releases[n])
        exact = mr.exact.rotation(particle, times[under_way], gravity=DOWN, **start)
        assert paths.position[n, under_way] == approx(exact.position, abs=1e-7)
        assert paths.slip[n, under_way] == approx(exact.slip, abs=1e-7)
        assert np.isnan(paths.position[n, ~under_way]).all()
    listed = mr.track(each, ROTATION, starts, times, slip=slips, **settings)
    assert listed.position == approx(paths.position, nan_ok=True)


@pytest.mark.parametrize("method", ["spectral", "trapezoidal"])
def test_each_force_is_in_newtons(method):
    d, times = 5e-5, np.linspace(0, np.sqrt(0.01), 1500) ** 2
    volume = np.pi / 6 * d**3
    flow = mr.flows.rotation(5)
    paths = mr.track(SAND, flow, (0.1, 0), times, gravity=DOWN, force=(1, 0), method=method)
    x, q, v = paths.position[0], paths.slip[0], paths.velocity[0]
    acceleration = np.gradient(v, times, axis=0, edge_order=2)
    expected = {
        "drag": -3 * np.pi * 1e-3 * d * q,
        "history": mr.history_force(times, q, d, 1000, 1e-3),
        "gravity": 1650 * volume * np.array([DOWN] * len(times)),
        "pressure_gradient": 1000 * volume * -25 * x,
        "added_mass": 500 * volume * (-25 * x - acceleration),
        "body": 3150 * volume * np.array([(1, 0)] * len(times)),
    }
    assert list(paths.forces) == list(expected)
    scale = 1650 * volume * 9.81
    for name, force in expected.items():
        assert paths.forces[name][0, 20:] == approx(force[20:], abs=1e-3 * scale), name
    total = sum(paths.forces.values())[0, 20:]
    assert total == approx(2650 * volume * acceleration[20:], abs=3e-3 * scale)

    without = mr.track(SAND, flow, (0.1, 0), times, gravity=DOWN, force=(1, 0), forces=False)
    assert without.forces == {} and without.velocity == approx(paths.velocity, abs=1e-6)


def test_the_forces_on_a_growing_drop_a_spheroid_and_a_dimensionless_sphere():
    drop = mr.track(SAND, STILL, (0, 0), [0, 0.1], gravity=DOWN, droplet_fraction=0.1)
    d = drop.diameter[0, 1]
    assert d == approx(5e-5 - 0.1 * drop.position[0, 1, 1] / 2, rel=1e-5) and d > 6e-5
    assert drop.forces["gravity"][0, 1, 1] == approx(-1650 * 9.81 * np.pi / 6 * d**3, abs=1e-16)
    rod = mr.track(mr.Particle.physical(3, 1, 1, 1e3, 2), STILL, (0, 0), [0, 1], gravity=(0, 1))
    assert rod.forces["gravity"][0, 1, 1] == approx(2 * 2 * np.pi / 6)
    plain = mr.track(SPHERE, STILL, (0, 0), [0, 1], slip=(1, 0))
    assert plain.forces["drag"] == approx(-SPHERE.alpha * plain.slip)


@pytest.mark.parametrize(
    "drag, factor",
    [
        ("SchillerNaumann", lambda r: 1 + 0.15 * r**0.687),
        ("sphereDrag", lambda r: 1 + r ** (2 / 3) / 6),
    ],
)
@pytest.mark.parametrize("kernel", [None, "Parmar", "MeiAdrian", "DorganLoth"])
def test_a_grain_reaches_the_speed_of_its_drag_law(kernel, drag, factor):
    grain = mr.Particle.physical(2650, 1e-3, 1000, 1e-3)
    paths = mr.track(
        grain, STILL, (0, 0), [0, 10], gravity=DOWN, kernel=kernel, drag=drag, tolerance=1e-4
    )
    speed = brentq(lambda v: v * factor(1e3 * v) - 1650 * 9.81e-6 / 18e-3, 0, 1)
    assert -paths.velocity[0, 1, 1] == approx(speed, rel=1e-3)
    assert paths.peak_reynolds == approx(1e3 * speed, rel=1e-3)


def test_the_history_force_of_parmars_kernel_is_that_along_the_path():
    grain, times = mr.Particle.physical(2650, 5e-4, 1000, 1e-3), np.linspace(0, 0.3, 1000) ** 2
    model = dict(kernel="Parmar", drag="sphereDrag")
    paths = mr.track(grain, STILL, (0, 0), times, gravity=DOWN, slip=(0.02, 0), **model)
    along = mr.history_force(times, paths.slip[0], 5e-4, 1000, 1e-3, "Parmar")
    assert paths.forces["history"][0, 100:] == approx(along[100:], abs=1e-3 * along[100:].max())


def test_a_clean_bubble():
    bubble, times = mr.Particle.physical(1.2, 1e-3, 900, 0.1), [0, 0.001, 0.03]
    settings = dict(gravity=DOWN, viscosity_ratio=0.3)
    paths = mr.track(bubble, STILL, (0, 0), times, kernel="GalindoGerbeth", **settings)
    assert paths.slip[0] == approx(mr.exact.settling(bubble, times, **settings).slip, rel=1e-5)
    with pytest.warns(mr.RangeWarning, match="rigid sphere"):
        mr.track(bubble, STILL, (0, 0), times, **settings)


def test_faxens_correction_makes_a_light_sphere_lag_in_a_cell():
    sphere = mr.Particle.dimensionless(1, 1e-3).with_radius(0.3).with_faxen()
    paths = mr.track(sphere, mr.flows.cellular(), (1, 0.5), [0, 0])
    assert paths.velocity[0, 0] == approx((1 - 2 * 0.3**2 / 6) * mr.flows.cellular()((1, 0.5)))


@pytest.mark.parametrize(
    "flow",
    [
        lambda x, t: (-x[1], x[0]),
        mr.flows.function(lambda x, t: np.array([-x[1], x[0]]), lambda x, t: [[0, -1], [1, 0]]),
    ],
)
def test_a_python_function_is_a_flow(flow):
    paths = mr.track(
        SPHERE, flow, [[1, 0], [1, 0]], [0, 3], slip=(0.1, 0), tolerance=1e-8, threads=2
    )
    exact = mr.exact.rotation(SPHERE, [0, 3], position=(1, 0), slip=(0.1, 0))
    assert paths.position[1] == approx(exact.position, abs=1e-7)


def test_an_unsteady_function_in_three_dimensions():
    flow = mr.flows.function(
        lambda x, t: (0, 0, np.cos(t)),
        lambda x, t: np.zeros((3, 3)),
        lambda x, t: (0, 0, -np.sin(t)),
    )
    exact = mr.exact.oscillating(SPHERE, [0, 5], [((0, 0, SPHERE.buoyancy), 1)])
    assert mr.track(SPHERE, flow, (0, 0, 0), [0, 5]).slip[0] == approx(exact.slip, abs=1e-9)


def test_a_functions_exception_reaches_the_caller():
    with pytest.raises(KeyError, match="mine"):
        mr.track(
            SPHERE,
            lambda x, t: {}["mine"] if t > 1 else (1, 0),
            np.zeros((9, 2)),
            [0, 2],
            threads=3,
        )


def test_a_lost_particle_is_warned_of_and_the_others_finish():
    bubble = mr.Particle.dimensionless(0, 0.1)
    with pytest.warns(mr.TrackingWarning, match="1 of 2 particles stopped. Particle 1: .*singular"):
        paths = mr.track(bubble, mr.flows.point_vortex(), [[3, 0], [0.3, 0]], [0, 0.01, 1])
    assert list(paths.reason) == ["finished", "singularity"] and 0.01 < paths.stop_time[1] < 1
    for values in (paths.position, paths.velocity, paths.slip, *paths.forces.values()):
        assert np.isnan(values).any(axis=2).tolist() == [[False] * 3, [False, False, True]]
    with pytest.warns(mr.TrackingWarning, match="released after the last time"):
        mr.track(bubble, STILL, (0, 0), [0, 1], release_time=[0, 2])


@pytest.mark.parametrize(
    "settings, laws",
    [
        ({}, ["Stokes drag", "the Basset kernel"]),
        ({"kernel": None}, ["Stokes drag"]),
        ({"kernel": "MeiAdrian"}, ["Stokes drag"]),
        ({"drag": "sphereDrag"}, ["the Basset kernel"]),
    ],
)
def test_warns_past_the_range_of_the_drag_law_or_the_kernel(settings, laws):
    grains = mr.Particle.physical(2650, [1e-5, 1e-3], 1000, 1e-3)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        mr.track(grains, STILL, (0, 0), [0, 1], gravity=DOWN, tolerance=1e-3, **settings)
    assert [re.search("but (.*) holds", str(one.message))[1] for one in caught] == laws
    assert {(one.category, one.filename) for one in caught} == {(mr.RangeWarning, __file__)}


def test_the_papers_grid_warns_of_a_droplet():
    with pytest.warns(mr.RangeWarning, match="cannot resolve"):
        mr.track(mr.Particle.dimensionless(1000, 1), STILL, (0, 0), [0, 1], method=mr.PaperGrid())


def test_converts_to_xarray():
    paths = mr.track(SAND, ROTATION, [[1, 0], [0, 2], [1, 1]], [0, 0.5], gravity=DOWN)
    dataset = paths.to_xarray()
    assert dataset.position.sel(time=0.5, component="y").values.tolist() == list(
        paths.position[:, 1, 1]
    )
    assert (dataset.drag_force == paths.forces["drag"]).all() and (
        dataset.reason == "finished"
    ).all()


@pytest.mark.parametrize(
    "changes, cause",
    [
        ({"positions": np.zeros((2, 5))}, r"positions must have 2 or 3 components.*\(2, 5\)"),
        ({"positions": [[0, 0], [1]]}, "positions must be an array"),
        ({"positions": [[0, 0], [1, np.nan]]}, r"positions must be finite.*\[1, 1\]"),
        ({"times": [0, 2, 1]}, "1.0 follows 2.0"),
        ({"times": [1]}, "release_time"),
        ({"times": np.array(["2020", "2021"], "datetime64[s]")}, "dates"),
        ({"gravity": -9.81}, "gravity must have 2 components"),
        ({"gravity": (0, 0, -9.81)}, "gravity must have 2 components"),
        ({"slip": (1, 0), "velocity": (1, 0)}, "not both"),
        (
            {"positions": np.zeros((3, 2)), "release_time": [0, 1]},
            "'positions': 3, 'release_time': 2",
        ),
        ({"flow": mr.flows.synthetic()}, "the flow has 3 dimensions"),
        ({"flow": lambda x, t: 1}, r"the flow must return an array of the shape \(2,\)"),
        ({"flow": "still"}, "must be a Flow or a function"),
        ({"particle": 3}, "expected a Particle"),
        ({"kernel": "basset"}, "valid kernels are Basset"),
        ({"kernel": "MeiAdrian"}, "size"),
        ({"kernel": "GalindoGerbeth"}, "viscosity ratio"),
        ({"drag": "Newton"}, "sphereDrag"),
        ({"drag": "sphereDrag", "method": "spectral"}, "needs the method 'trapezoidal'"),
        ({"method": "RK45"}, "'RK45'"),
        ({"tolerance": 1e-20}, "tolerance must be from"),
        ({"tolerance": "fine"}, "tolerance must be a number"),
        ({"threads": 0}, "threads"),
        ({"threads": 1.5}, "threads must be a whole number"),
        ({"method": mr.PaperGrid(modes=5.5)}, "modes must be a whole number"),
    ],
)
def test_bad_input_is_named(changes, cause):
    arguments = {"particle": SPHERE, "flow": STILL, "positions": (0, 0), "times": [0, 1], **changes}
    with pytest.raises((ValueError, TypeError), match=cause):
        mr.track(**arguments)


def test_bad_particles_are_named():
    with pytest.raises(ValueError, match="particle 1: the diameter must be positive"):
        mr.Particle.physical(2650, [1e-4, -1], 1000, 1e-3)
    with pytest.raises(ValueError, match="one length"):
        mr.Particle.dimensionless([1, 2, 3], [1, 2])


def test_no_particles_give_empty_paths():
    assert mr.track(SPHERE, STILL, np.empty((0, 2)), [0, 1]).position.shape == (0, 2, 2)


@pytest.mark.parametrize("settings", [{}, {"max_step": 0.03}, {"kernel": None}])
def test_many_sizes_that_share_matrices_are_exact(settings):
    kinds = np.repeat([0, 2.5, 1000], 6), np.geomspace(1e-3, 1, 18)
    spheres = mr.Particle.dimensionless(*kinds)
    paths = mr.track(spheres, ROTATION, (1, 0), [0, 0.1, 1], slip=(0.1, 0), **settings)
    for n, (beta, stokes) in enumerate(zip(*kinds)):
        one = mr.Particle.dimensionless(beta, stokes)
        one = one.without_history() if "kernel" in settings else one
        exact = mr.exact.rotation(one, [0, 0.1, 1], position=(1, 0), slip=(0.1, 0))
        np.testing.assert_allclose(paths.position[n], exact.position, atol=1e-9)
