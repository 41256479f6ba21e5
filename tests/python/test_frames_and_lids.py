"""A turning frame, a lid, and what is refused."""

import maxeyriley as mr
import numpy as np
import pytest
import xarray as xr

SPHERE = mr.Particle.dimensionless(0.5, 0.1)
X = np.linspace(-1, 1, 9)
METHODS = [("spectral", 1e-6), ("trapezoidal", 2e-5)]
pytestmark = pytest.mark.filterwarnings("error")


def turned(vectors, angles):
    z = (vectors[..., 0] + 1j * vectors[..., 1]) * np.exp(1j * angles)
    return np.stack([z.real, z.imag], axis=-1)


@pytest.mark.parametrize("method, error", METHODS)
@pytest.mark.parametrize("history", [False, True])
def test_a_turning_frame_gives_the_path_of_the_fixed_one(method, error, history):
    """A strain that turns with the table, on top of the table's own rotation."""
    rate, times, stokes = 0.7, np.linspace(0, 2, 5), 0.004
    sphere = mr.Particle.dimensionless(4, stokes)

    def on_table(x, t):
        return np.array([0.3 * x[0] - x[1], -0.3 * x[1]])

    def fixed(x, t):
        return turned(on_table(turned(x, -rate * t), t), rate * t) + rate * np.array([-x[1], x[0]])

    model = {"kernel": "Basset" if history else None, "slip": (0.2, 0)}
    frame = {"frame_rotation": (0, 0, rate), "frame_origin": (0, 0)}
    expected = mr.track(sphere, fixed, [1, 0], times, tolerance=1e-7, **model)
    flow = mr.flows.function(on_table, lambda x, t: ((0.3, -1), (0, -0.3)))
    got = mr.track(sphere, flow, [1, 0], times, method=method, **model, **frame)
    slip_error = abs(turned(got.slip, rate * times) - expected.slip)[:, 1:].max()
    if history:  # The limit that the docs state
        assert slip_error < np.sqrt(3 * stokes * rate) * abs(expected.slip[:, 1:]).max()
        return
    assert abs(turned(got.position, rate * times) - expected.position).max() < error
    # The true forces are the same in both frames.
    got.forces["pressure_gradient"] -= rate**2 * got.position / 4.5  # Counted in gravity
    for name in ("drag", "added_mass", "pressure_gradient"):
        force = turned(got.forces[name], rate * times)
        np.testing.assert_allclose(force, expected.forces[name], atol=300 * error)


def test_a_buoyant_sphere_leaves_an_anticyclone():
    f, omega, radius, month = 1e-4, -1e-5, 5e4, 30 * 86400
    x, y = np.meshgrid(1e5 * X, 1e5 * X)
    sphere = mr.Particle.physical(950, 0.01, 1025, 1.1e-3)
    eddy = mr.Grid((1e5 * X, 1e5 * X), (-omega * y, omega * x))
    paths = mr.track(sphere, eddy, [radius, 0], [0, month], frame_rotation=(0, 0, f / 2))
    theory = month * sphere.buoyancy / sphere.alpha * omega * (omega + f) * radius
    assert theory > 0
    assert np.linalg.norm(paths.position[0, -1]) - radius == pytest.approx(theory, rel=0.02)


def test_the_forces_in_a_turning_frame_give_the_acceleration():
    frame = {"frame_rotation": (0.1, 0.2, -0.3), "frame_origin": (1, 0, 0), "gravity": (0, 0, -1)}
    sphere = mr.Particle.dimensionless(3, 0.005).with_faxen(0.1)
    paths = mr.track(sphere, mr.flows.synthetic(), [0, 1, 2], [0, 0.9999, 1, 1.0001], **frame)
    acceleration = (paths.velocity[0, 3] - paths.velocity[0, 1]) / 2e-4
    assert sum(paths.forces.values())[0, 2] == pytest.approx(3 / 3.5 * acceleration, abs=1e-6)


def test_a_fast_frame_warns_of_the_history():
    def run(rate, **model):
        mr.track(SPHERE, mr.flows.still(), [0, 0], [0, 1], frame_rotation=(0, 0, rate), **model)

    with pytest.warns(mr.RangeWarning, match="Taylor number 0.012"):
        run(0.04)
    run(0.03)
    run(5, kernel=None)


def stream(speed=0.1):
    return mr.Grid((X, X), (np.full((9, 9), speed), np.zeros((9, 9))))


@pytest.mark.parametrize("method, error", METHODS)
@pytest.mark.parametrize("lid, up", [("+y", 1), ("-y", -1)])
@pytest.mark.parametrize("height", [0.9, 1])
def test_a_buoyant_sphere_floats_along_the_lid(method, error, lid, up, height):
    settings = {"gravity": (0, -5 * up), "method": method}
    times = np.linspace(0, 12, 25)
    free = mr.track(SPHERE, mr.flows.still(), [0, height * up], times, **settings)
    paths = mr.track(SPHERE, stream(), [-0.1, height * up], times, lid=lid, **settings)
    expected = np.minimum(up * free.position[0, :22, 1], 1)
    assert up * paths.position[0, :22, 1] == pytest.approx(expected, abs=error)
    assert paths.reason[0] == "left_grid" and paths.stop_time[0] == pytest.approx(11)
    assert paths.evaluations[0] < 20_000
    assert paths.forces["lid"][0, 20, 1] == pytest.approx(-2.5 * up, rel=0.01)
    assert sum(paths.forces.values())[0, 20] == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("method, error", METHODS)
def test_it_leaves_when_the_forces_turn(method, error):
    """Held from its release, it has no history: so it leaves as one that is released at t = 1."""
    settings = {"force": lambda x, v, t: (0, 1 - t), "method": method}
    times = [0.5, 1, 1.5, 2.5]
    paths = mr.track(SPHERE, stream(), [0, 1], times, release_time=0, lid="+y", **settings)
    free = mr.track(SPHERE, mr.flows.still(), [0, 1], times[1:], **settings)
    assert paths.position[0, :, 1] == pytest.approx([1, *free.position[0, :, 1]], abs=error)


@pytest.mark.parametrize("method, error", METHODS)
def test_the_lid_holds_a_release_against_an_outflow(method, error):
    outflow = mr.Grid((X, X), (np.full((9, 9), 0.1), np.ones((9, 9))))
    paths = mr.track(SPHERE, outflow, [0, 1], [0, 1], lid="+y", method=method)
    assert paths.position[0, -1] == pytest.approx([0.1, 1], abs=error)
    held = SPHERE.alpha + SPHERE.gamma / np.sqrt(np.pi)  # Drag, and the history of a step in slip
    assert paths.forces["lid"][0, -1, 1] == pytest.approx(-held, rel=0.01)


def test_both_steppers_and_legs_agree_on_repeated_arrivals(tmp_path):
    def run(method):
        return mr.track(SPHERE, stream(0), [0, 0.9], times, method=method, **settings).position

    settings = {"force": lambda x, v, t: (0.1, 0.5 + 3 * np.sin(3 * t)), "lid": "+y"}
    times = np.linspace(0, 6, 31)
    spectral = run("spectral")
    assert np.count_nonzero(np.diff(spectral[0, :, 1] > 1 - 1e-9)) >= 4
    np.testing.assert_allclose(run("trapezoidal"), spectral, atol=2e-5)
    for method in ("spectral", "trapezoidal"):
        tracker = mr.Tracker(SPHERE, [0, 0.9], 0, method=method, **settings)
        for time in times[1:]:
            tracker.save(tmp_path / "run")
            tracker = mr.Tracker.load(tmp_path / "run", force=settings["force"])
            paths = tracker.advance(stream(0), time)
        np.testing.assert_allclose(paths.position[:, -1], spectral[:, -1], atol=2e-5)


def scattered():
    return xr.Dataset({name: ("cell", X) for name in "uvxy"})


def track(flow=mr.flows.still(), times=(0, 1), **arguments):
    return lambda: mr.track(SPHERE, flow, [0, 0], times, **arguments)


RANDOM = np.random.default_rng(0)
LONGITUDE = xr.DataArray(X, name="lon", attrs={"units": "degrees_east"})
REFUSED = {
    "Project a region to metres": [lambda: mr.Grid((LONGITUDE, X), np.zeros((2, 9, 9)))],
    "interpolate it to a grid": [
        lambda: mr.Grid.from_xarray(scattered()),
        lambda: mr.Grid((X, X), (X, X)),
        lambda: mr.Grid(np.meshgrid(X, X), np.zeros((2, 9, 9))),
    ],
    "is random.*Draw the numbers beforehand": [
        track(force=lambda x, v, t: RANDOM.normal(size=2)),
        track(force=lambda x, v, t: (t > 0.5) * RANDOM.normal(size=2), method="trapezoidal"),
        track(flow=lambda x, t: RANDOM.normal(size=2)),
    ],
    "backwards.*track them forwards": [track(times=(1, 0))],
    "must turn about z": [track(frame_rotation=(1, 0, 0))],
    "must have 3 components": [track(frame_rotation=(0, 1))],
    "needs frame_rotation": [track(frame_origin=(0, 0))],
    "one of the edges": [track(stream(), lid="+z")],
    "edge of a Grid": [track(lid="+y")],
    "periodic axis": [track(mr.Grid((X, X), np.ones((2, 9, 9)), period=(None, 2)), lid="+y")],
}


@pytest.mark.parametrize("text, call", [(text, c) for text in REFUSED for c in REFUSED[text]])
def test_a_refusal_has_the_reason_and_the_way_round(text, call):
    with pytest.raises(ValueError, match=text):
        call()
