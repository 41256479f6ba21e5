"""The report at each write, and each parcel's forces."""

import numpy as np
import pytest
from basset_report import SHARES, read_reports
from box import PERIODIC, relative_error
from exact import SAND, Sphere, invert
from gas import GasBox
from moving_flows import OMEGA, RADIUS, before_the_flow, oscillating_water, vortex
from moving_flows import with_solved_flow
from releases import IS_ORG, HostBox
from scenes import colliding_pair, swirling_cloud

FORCES = {
    "drag": "BassetForceDrag",
    "history": "BassetForce",
    "gravity": "BassetForceGravity",
    "pressureGradient": "BassetForcePressureGradient",
    "addedMass": "BassetForceAddedMass",
    "wall": "BassetForceWall",
    "other": "BassetForceOther",
}


def report(box):
    columns = read_reports(box.path)[box.cloud_name]
    return {name: np.array(values) for name, values in columns.items()}


def with_forces(box, **settings):
    box.forces["BassetHistory"] = {"writeForces": True, **settings}
    return box


def assert_report_is_that_of_the_fields(box):
    last = {name: values[-1] for name, values in report(box).items()}
    mass = box.field("nParticle") * box.field("rho") * np.pi / 6 * box.field("d") ** 3
    rms = {
        name: np.sqrt(np.average((box.field(field) ** 2).sum(axis=1), weights=mass))
        for name, field in FORCES.items()
    }
    assert last["Time"] == float(box.times()[-1])
    assert last["mass"] == pytest.approx(mass.sum(), rel=1e-9, abs=0)
    assert last["drag"] == pytest.approx(rms["drag"], rel=1e-9, abs=0) and rms["history"] > 0
    for name in list(FORCES)[1:]:
        assert last[f"{name}OverDrag"] == pytest.approx(rms[name] / rms["drag"], rel=1e-4)
    reynolds = box.field("BassetRe")
    assert last["maxRe"] == pytest.approx(reynolds.max())
    assert mass[reynolds < 0.99 * last["medianRe"]].sum() <= 0.5001 * mass.sum()
    assert mass[reynolds > 1.01 * last["medianRe"]].sum() <= 0.5001 * mass.sum()


def test_ratio_in_a_vortex(case):
    box = vortex(case, 2650, [1e-4]).solve(writeInterval=60)
    table = report(box)
    assert table["historyOverDrag"] == pytest.approx(5e-5 * np.sqrt(OMEGA / SAND.nu), rel=0.03)
    assert len(table["Time"]) == 2 and not any(table[share].any() for share in SHARES)
    assert box.log.count("Mass outside the model: none") == 2
    assert not (box.cloud_folder() / "BassetRe").exists()


@pytest.mark.parametrize("host", [with_solved_flow, before_the_flow])
def test_ratio_in_an_oscillation(case, host):
    period, steps = 0.05, 80
    box = host(oscillating_water(case, SAND, period, steps, 3)).solve(writeInterval=8)
    table = {name: values[-10:] for name, values in report(box).items()}
    history = table["historyOverDrag"] * table["drag"]
    ratio = np.linalg.norm(history) / np.linalg.norm(table["drag"])
    assert ratio == pytest.approx(5e-5 * np.sqrt(2 * np.pi / period / SAND.nu), rel=0.03)
    assert "Warning" not in box.log


@pytest.mark.parametrize("order, tolerance", [(2, 1e-3), (1, 0.02)])
def test_forces_add_up_to_mass_times_acceleration(case, order, tolerance):
    box = HostBox(case, SAND, SAND.tau / 50, 100, gravity=(0, 0, -9.81))
    with_forces(box, order=order).inject((0.1, 0.2, 0.3)).solve(writeInterval=50)
    age = box.series("age")[:, 0]
    weight = -9.81 * (SAND.rho_p - SAND.rho) * SAND.volume
    acceleration = invert(lambda s: weight * SAND.response(s), age).real
    force = {name: box.series(field)[:, 0, 2] for name, field in FORCES.items()}
    for value, exact in (
        (sum(force.values()), SAND.rho_p * SAND.volume * acceleration),
        (force["addedMass"], -0.5 * SAND.rho * SAND.volume * acceleration),
        (force["drag"], -SAND.drag * SAND.velocity(age, g=-9.81)),
        (force["gravity"], [weight, weight]),
    ):
        assert relative_error(value, exact) < tolerance
    assert not force["other"].any() and not force["wall"].any()


@pytest.mark.filterwarnings("ignore:a particle reaches Re")
def test_forces_in_a_vortex_are_the_python_package_s(case):
    mr = pytest.importorskip("maxeyriley")
    box = with_forces(vortex(case, 2650, [3e-4]))
    box.gravity = (0, 0, -0.01)
    box.solve()
    grain = mr.Particle.physical(density=2650, diameter=3e-4, fluid_density=1000, viscosity=1e-3)
    times = [0, *box.field("age")]
    paths = mr.track(grain, mr.flows.rotation(OMEGA), [(RADIUS, 0, 0)], times, gravity=box.gravity)
    names = "drag history gravity pressure_gradient added_mass".split()
    for name, theirs in zip(FORCES.values(), names):
        assert relative_error(box.field(name), paths.forces[theirs][:, -1]) < 0.01, name


def test_pressure_force_follows_an_oscillation(case):
    period, steps, speed = 0.05, 80, 0.01
    box = with_solved_flow(with_forces(oscillating_water(case, SAND, period, steps, 1)))
    box.solve(writeInterval=10)
    # The cloud moves after the write.
    phase = 2 * np.pi * (np.array(box.times(), float) / period - 1 / steps)
    exact = SAND.rho * SAND.volume * speed * 2 * np.pi / period * np.sin(phase)
    assert relative_error(box.series(FORCES["pressureGradient"])[:, 0, 0], exact) < 0.01
    assert_report_is_that_of_the_fields(box)


def test_floor_bears_the_weight_of_a_grain_at_rest(case):
    box = HostBox(case, SAND, SAND.tau, 60, size=1e-3, gravity=(0, 0, -9.81))
    with_forces(box, kernel="none")
    box.models["standardWallInteractionCoeffs"]["e"] = 0
    box.inject((1e-4, 2e-4, -4.9e-4)).solve()
    assert relative_error(box.field(FORCES["wall"]), -box.field(FORCES["gravity"])) < 0.01


def test_looking_changes_nothing(case):
    box = swirling_cloud(case, 50)
    box.forces["SaffmanMeiLiftForce"] = {}
    watched = with_forces(box.clone("watched")).solve(writeInterval=1)
    assert np.array_equal(box.solve().field("U"), watched.field("U"))
    assert report(watched)["otherOverDrag"].all()


def test_same_on_any_ranks_and_across_a_restart(case):
    box = with_forces(swirling_cloud(case)).advance(2)
    parts, stopped = box.clone("parts"), box.clone("stopped")
    whole = report(box.advance(8))
    assert_report_is_that_of_the_fields(box)
    parts.advance(8, parts.decompose((2, 1, 1)))
    for other in (parts, stopped.advance(4).advance(4)):
        for name, values in report(other).items():
            assert values[-1] == pytest.approx(whole[name][-1], rel=1e-8, abs=0), name
        assert relative_error(other.field(FORCES["drag"]), box.field(FORCES["drag"])) < 1e-8
    assert len(report(stopped)["Time"]) == 3


def mppic(path):
    box = HostBox(path, SAND, SAND.tau / 5, 6, size=0.1, cells=(3, 3, 3))
    box.solver = "MPPICFoam"
    box.solution.update(coupled=True, sourceTerms={"schemes": {"U": "semiImplicit 1"}})
    del box.forces["virtualMass"]
    scale = {"type": "nonEquilibrium", "alphaPacked": 0.6, "e": 0.9}
    box.models.update(dampingModel="relaxation", relaxationCoeffs={"timeScaleModel": scale})
    return box.inject(box.scatter(5), (1e-3, 0, 0), d=(1e-4, 2e-4))


def spray(path):
    box = GasBox(path, 1e-4, 6, size=0.1, cells=(3, 3, 3))
    return box.inject(box.scatter(5), (1, 0, 0), d=(2e-5, 4e-5))


@pytest.mark.parametrize("scene", [mppic, spray, lambda path: colliding_pair(path, 12)])
def test_each_parcel_counts_once(case, scene):
    assert_report_is_that_of_the_fields(with_forces(scene(case)).solve())


def test_empty_cloud_has_a_row_of_zeros(case):
    box = with_forces(HostBox(case, SAND, 1e-3, 2)).inject((0.1, 0.2, 0.3), start=1).solve()
    table = report(box)
    assert table.pop("Time") == [2e-3] and not np.any(list(table.values()))
    assert "no moving parcels" in box.log


@pytest.mark.parametrize("control", ["runTime", "adjustableRunTime"])
def test_function_object_has_a_row_for_each_write(case, control):
    box = HostBox(case, SAND, 1e-3, 12, gravity=(0, 0, -1)).solve_flow_first()
    box.patches = PERIODIC
    box.inject((0.1, 0.2, 0.3))
    box.control.update(writeControl=control, writeInterval=4e-3)
    assert report(box.solve())["Time"] == pytest.approx([4e-3, 8e-3, 12e-3])


def test_steady_cloud_is_reported_over_its_tracks(case):
    track = 3 * SAND.tau
    box = HostBox(case, SAND, 1, 3, size=1e-3, gravity=(-9.81, 0, 0))
    box.solution.update(transient=False, calcFrequency=2, maxTrackTime=track, maxCo=0.002)
    box.inject((1e-4, 2e-4, 3e-4))
    box.injections["injection0"]["massFlowRate"] = 1
    times = track * (np.arange(500) + 0.5) / 500
    history, drag = SAND.force(times, g=9.81), SAND.drag * SAND.velocity(times, g=9.81)
    exact = np.linalg.norm(history) / np.linalg.norm(drag)
    assert report(box.solve())["historyOverDrag"] == pytest.approx([exact], rel=0.01)


def assert_outside(box, share, expected, words):
    table = report(box)
    assert table[share][-1] == pytest.approx(expected, abs=1e-9)
    assert box.log.count("of the mass of") == box.log.count(words) == (expected > 0.1)


@pytest.mark.parametrize("count, share", [(1, 0.8), (96, 0.04)])
def test_share_past_the_kernel_goes_by_mass(case, count, share):
    box = HostBox(case, SAND, 1e-6, 4).inject((0.1, 0.2, 0.3), (0.01, 0, 0), count=count)
    box.inject((0.1, 0.2, 0.3), (0.2, 0, 0), count=4).solve(writeInterval=1)
    assert_outside(box, "pastReynolds", share, "kernel Parmar")


def test_warning_does_not_wait_for_a_write(case):
    box = HostBox(case, SAND, 1e-7, 200).inject((0.1, 0.2, 0.3), (0.2, 0, 0))
    assert "kernel Parmar" in box.solve(writeInterval=1000).log


@pytest.mark.parametrize("wall, share", [("noSlip", 0.5), ("slip", 0)])
def test_share_near_a_wall(case, wall, share):
    """By Lorentz's 1 + 9/(8 h) + (9/(8 h))^2, the drag is 5% up at 23.6 radii."""
    box = HostBox(case, SAND, 1e-4, 2, size=0.1, cells=(2, 2, 2))
    box.volume_field("U", "0 1 -1", (0, 0, 0), wall={"type": wall})
    for radii in (22, 26):
        box.inject((0.01, 0.02, radii * SAND.d / 2 - 0.05), (1e-4, 0, 0))
    assert_outside(box.solve(), "nearWall", share, "walls true")


def test_wall_s_share_stops_a_grain_that_nears_the_floor(case):
    """Lubrication gives 1 + 1/gap + 0.2 ln(1/gap) times Stokes's drag, to within 1%."""
    box = HostBox(case, SAND, 2 * SAND.tau, 100, size=0.01, gravity=(0, 0, -0.2))
    box.volume_field("U", "0 1 -1", (0, 0, 0), wall={"type": "noSlip"})
    with_forces(box, kernel="none", walls=True).inject((1e-4, 2e-4, 0.6 * SAND.d - 0.005)).solve()
    gap = (box.field("position")[0, 2] + 0.005) / (SAND.d / 2) - 1
    table = report(box)
    assert table["wallOverDrag"] == pytest.approx(1 / gap + 0.2 * np.log(1 / gap), rel=0.03)
    assert 0.02 < gap < 0.15 and table["nearWall"] == 0


@pytest.mark.parametrize("steps, share", [(60, 0), (20, 1)])
def test_share_on_too_long_a_step_in_a_vortex(case, steps, share):
    box = vortex(case, 1050, [3e-4], steps)
    box.cells, box.solution["maxCo"] = (8, 8, 1), 1
    assert_outside(box.solve(), "coarseStep", share, "Lower deltaT")


@pytest.mark.parametrize("steps, share", [(40, 0), (12, 1)])
def test_share_on_too_long_a_step_in_an_oscillation(case, steps, share):
    box = with_solved_flow(oscillating_water(case, SAND, 0.05, steps, 2))
    assert_outside(box.solve(writeInterval=steps // 4), "coarseStep", share, "Lower deltaT")


@pytest.mark.parametrize("cells, share", [(24, 0), (6, 1)])
def test_share_on_too_coarse_a_mesh(case, cells, share):
    box = HostBox(case, SAND, 1e-3, 2, cells=(cells, 1, 1))
    box.patches = PERIODIC
    box.flow = lambda x: 0.01 * np.cos(2 * np.pi * x[:, :1]) * (0, 1, 0)
    box.inject((0.01, 0.2, 0.3), (0, 0.01, 0))
    assert_outside(box.solve(), "coarseMesh", share, "refine the mesh")


def test_parcels_that_change_cell_are_no_oscillation(case):
    """Each jolts the carrier with its volume, which a shorter step would make worse."""
    box = settling_grain(case, 0.13, Sphere(2e-4, 2650.0), 12, (4, 4, 10))
    box.forces["BassetHistory"] = {"kernel": "none"}
    box.inject(box.scatter(600, 0.6)).solve(deltaT=1e-3, endTime=0.012, writeInterval=4)
    assert report(box)["coarseStep"].max() < 0.1


def settling_grain(path, size_ratio, grain=SAND, steps=30, cells=(9, 9, 12), count=1):
    """In a tank with slip walls. `size_ratio` is the diameter over a cell's edge."""
    edge = grain.d / size_ratio
    box = HostBox(path, grain, grain.tau, steps, edge * np.array(cells), cells, (0, 0, -9.81))
    box.solver = "DPMFoam"
    box.forces["virtualMass"]["U"] = "U.water"
    box.solution["coupled"] = True
    box.volume_field("U.water", "0 1 -1", (0, 0, 0), wall={"type": "slip"})
    box.volume_field("p", "0 2 -2", 0, wall={"type": "fixedFluxPressure", "value": "uniform 0"})
    solver = {"solver": "PBiCGStab", "preconditioner": "diagonal", "tolerance": 1e-8, "relTol": 0}
    pressure = {**solver, "solver": "PCG", "preconditioner": "DIC", "tolerance": 1e-10}
    pimple = {"nCorrectors": 2, "pRefCell": 0, "pRefValue": 0}
    solution = {"solvers": {'".*"': solver, '"p.*"': pressure}, "PIMPLE": pimple}
    box.files["system/fvSolution"] = (solution, "dictionary")
    return box.inject(edge * np.array([0.2, 0.1, cells[2] / 2 - 3.3]), count=count)


@pytest.mark.skipif(IS_ORG, reason="openfoam.org's dense solver stops at explicit sources")
@pytest.mark.parametrize("size_ratio, share", [(0.05, 0), (0.5, 1)])
def test_coupling_s_error_is_that_of_a_coupled_run(case, size_ratio, share):
    box = settling_grain(case, size_ratio).solve()
    error = box.field("U")[0, 2] / SAND.velocity(box.field("age")[0], g=-9.81) - 1
    assert_outside(box, "selfDisturbed", share, "larger cells")
    if share:
        told = float(box.log.split("slip about ")[1].split("%")[0]) / 100
        assert 0.5 < told / error < 2
    else:
        assert abs(error) < 0.05
