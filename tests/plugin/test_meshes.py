"""The force on irregular and changing meshes, and its warnings of them."""

import re

import meshes
import numpy as np
import pytest
from box import PERIODIC, cyclic, relative_error, rotation
from exact import SAND, Sphere
from foam import write_file
from meshes import set_field
from moving_flows import OMEGA, RADIUS, vortex, vortex_errors
from releases import IS_ORG, IS_RECENT_COM, HostBox
from scipy.integrate import solve_ivp

CORRECTED = "cellPointCorrected"
SPHERES = {"sand": Sphere(1.5e-4, 2650), "bubble": Sphere(1e-4, 1.2), "plastic": Sphere(3e-4, 1050)}
POOR_INTERPOLATION = "gets the slope of a linear flow wrong"
POOR_GRADIENT = "the gradient behind DUcDt"

needs_set_flow = pytest.mark.skipif(IS_ORG, reason="openfoam.org has no setFlow")


def choose(box, scheme=CORRECTED, gradient="leastSquares"):
    box.solution["interpolationSchemes"].update(U=scheme, DUcDt=scheme)
    box.schemes["gradSchemes"]["grad(U)"] = gradient
    return box


def vortex_on(mesh, path, sphere, span=0.7):
    """Twenty spheres start on a line beside the axis, which reaches `span` radii each way."""
    box = choose(vortex(path, sphere.rho_p, (sphere.d,)))
    box.size, box.cells = np.full(3, 5 * RADIUS), (12, 12, 12)
    box.vertices = np.sign(box.vertices) * box.size / 2
    box.injections.clear()
    starts = [(RADIUS, 1e-9, z) for z in np.linspace(-span, span, 20) * RADIUS]
    return set_field(mesh(box.inject(starts, (0, OMEGA * RADIUS, 0))), "U", rotation(OMEGA))


@pytest.mark.parametrize(
    "mesh, sphere",
    [(meshes.tetrahedra, "plastic"), (meshes.graded, "sand"), (meshes.snapped, "bubble")],
)
def test_drift_across_a_vortex(case, mesh, sphere):
    box = vortex_on(mesh, case, SPHERES[sphere]).solve()
    assert vortex_errors(box)[0].max() < 2e-3
    assert "on this mesh" not in box.log


def test_drift_beside_a_wall_needs_the_gradient_that_the_log_names(case):
    box = vortex_on(meshes.tetrahedra, case, SPHERES["plastic"], span=2.45)
    assert "set 'grad(U) pointCellsLeastSquares;'" in box.clone("plain").advance(1).log
    choose(box, gradient="pointCellsLeastSquares").solve()
    assert vortex_errors(box)[0].max() < 2e-3 and "beside the boundary" not in box.log


def test_paths_are_the_same_on_any_number_of_ranks(case):
    box = vortex_on(meshes.tetrahedra, case, SPHERES["bubble"]).advance(2)
    parts = box.clone("parts")
    parts.advance(30, parts.decompose((2, 2, 1)))
    assert relative_error(parts.field("position"), box.advance(30).field("position")) < 1e-8


def spin_up_path(sphere, time):
    """Without history, as x + i z, in a rotation at OMEGA (1 + t)."""

    def rates(t, state):
        place, velocity = state
        omega = OMEGA * (1 + t)
        pressure = 1.5 * sphere.rho * sphere.volume * (1j * OMEGA - omega**2) * place
        return velocity, (sphere.drag * (1j * omega * place - velocity) + pressure) / sphere.inertia

    start = [RADIUS, 1j * OMEGA * RADIUS]
    return solve_ivp(rates, (0, time), start, rtol=1e-10, atol=1e-14).y[0, -1]


def about_y(box, omega):
    """Sets the rotation anew after each step. It starts at OMEGA."""
    flow = {"type": "setFlow", "libs": ['"libfieldFunctionObjects.so"'], "mode": "rotation"}
    flow.update(omega=omega, scale=1, origin=(0, 0, 0), refDir=(1, 0, 0), axis=(0, 1, 0))
    box.control["functions"] = {"flow": flow}
    return set_field(box, "U", lambda x: OMEGA * x[:, ::-1] * (-1, 0, 1))


def three_bubbles(path, steps):
    box = choose(HostBox(path, SPHERES["bubble"], 0.005, steps, 5 * RADIUS, (10, 10, 10)))
    box.forces.update(pressureGradient={}, BassetHistory={"kernel": "none"})
    starts = [(RADIUS, y * RADIUS, 1e-9) for y in (-0.4, 0.1, 0.3)]
    return box.inject(starts, (0, 0, OMEGA * RADIUS))


def drift_of(box):
    return np.log(np.hypot(*box.field("position")[:, ::2].T) / RADIUS)


@needs_set_flow
def test_vortex_that_spins_up_on_tetrahedra(case):
    """The two meshes must agree far better than either meets the exact path."""
    omega = f"polynomial (({OMEGA} 0) ({OMEGA} 1))"
    regular, irregular = (
        drift_of(about_y(mesh(three_bubbles(case / mesh.__name__, 100)), omega).solve())
        for mesh in (meshes.regular, meshes.tetrahedra)
    )
    exact = np.log(abs(spin_up_path(SPHERES["bubble"], 0.5)) / RADIUS)
    assert irregular == pytest.approx(exact, rel=0.02)
    assert relative_error(irregular, regular) < 1e-4


TURNING = {"dynamicFvMesh": "dynamicMotionSolverFvMesh", "motionSolver": "solidBody", "omega": 4}
TURNING.update(solidBodyMotionFunction="rotatingMotion", origin=(0, 0, 0), axis=(0, 1, 0))
REFINING = {"dynamicFvMesh": "dynamicRefineFvMesh", "refineInterval": 2, "field": "mu"}
REFINING.update(lowerRefineLevel=1e-4, upperRefineLevel=1, unrefineLevel=-1, nBufferLayers=1)
REFINING.update(maxRefinement=1, maxCells=999, dumpLevel=False, correctFluxes=[("phi", "none")])


def changing(box, change):
    box.solver = "icoUncoupledKinematicParcelDyMFoam"
    box.files["constant/dynamicMeshDict"] = (change, "dictionary")
    return box


@needs_set_flow
@pytest.mark.skipif(bool(IS_RECENT_COM), reason="v2412 shifts parcels that cross a turning face")
def test_drift_on_turning_tetrahedra_is_that_on_turning_cubes(case):
    def drift(mesh, scheme):
        box = choose(changing(three_bubbles(case / scheme, 40), TURNING), scheme)
        # The faces cut the step differently on the two meshes, which short sub-steps hide.
        box.solution["maxCo"] = 0.05
        return drift_of(about_y(mesh(box), OMEGA).solve())

    regular = drift(meshes.regular, "cellPoint")
    assert relative_error(drift(meshes.tetrahedra, CORRECTED), regular) < 1e-4


# With the flow, so that no parcel crosses a face: v2412 would shift it there.
WITH_THE_FLOW = {**TURNING, "omega": -OMEGA}


@needs_set_flow
@pytest.mark.parametrize("flow_first, error", [(True, 2e-3), (False, 0.025)])
def test_drift_on_turning_tetrahedra_is_that_on_a_fixed_mesh(case, flow_first, error):
    """OpenFOAM's DUcDt is twice too large there, if the flow is solved before the cloud moves."""
    box = about_y(meshes.tetrahedra(changing(three_bubbles(case, 40), WITH_THE_FLOW)), OMEGA)
    if flow_first:
        box.volume_field("p", "0 2 -2", 0, wall={"type": "fixedValue", "value": "uniform 0"})
        flow = box.control["functions"]
        box.solve_flow_first()
        box.control["functions"] = {**flow, **box.control["functions"]}
    bubble = SPHERES["bubble"]
    rate = (bubble.inertia - 1.5 * bubble.rho * bubble.volume) / bubble.drag * OMEGA**2
    box.solve(writeInterval=20)
    first, last = (np.hypot(*box.field("position", time)[:, ::2].T) for time in ("0.1", "0.2"))
    assert np.log(last / first) / 0.1 == pytest.approx(rate, rel=error)


@needs_set_flow
@pytest.mark.parametrize("change", [TURNING, REFINING], ids=["turning", "refining"])
def test_scheme_follows_a_changing_mesh(case, change):
    box = changing(choose(HostBox(case, SAND, 0.01, 3, cells=(4, 4, 4))), change)
    about_y(meshes.graded(box.inject((0.1, 0.1, 0.1))), 1)
    places = box.scatter(20, 0.6)
    probes = {"type": "probes", "libs": ['"libsampling.so"'], "fields": ["U"]}
    probes.update(probeLocations=places, interpolationScheme=CORRECTED)
    box.control["functions"]["probes"] = probes
    assert (case / box.solve().times()[-1] / "polyMesh/points").exists()
    row = (case / "postProcessing/probes/0/U").read_text().splitlines()[-1]
    sampled = np.array(re.findall(meshes.VECTOR, row), float)
    assert relative_error(sampled, places[:, ::-1] * (-1, 0, 1)) < 1e-10


def one_step(path, cells=(6, 6, 6), patches=None, **schemes):
    box = choose(HostBox(path, SAND, 1e-4, 2, cells=cells), **schemes)
    box.patches = patches or {}
    return box.inject((0.01, 0.02, 0.03))


@pytest.mark.parametrize(
    "scheme, gradient, warnings",
    [
        ("cellPoint", "Gauss linear", [POOR_INTERPOLATION, POOR_GRADIENT]),
        ("cell", "leastSquares", [POOR_INTERPOLATION]),
        (CORRECTED, "cellLimited Gauss linear 1", [POOR_GRADIENT]),
    ],
)
def test_poor_schemes_on_tetrahedra_are_named_with_their_cures(case, scheme, gradient, warnings):
    log = meshes.tetrahedra(one_step(case, scheme=scheme, gradient=gradient)).solve().log
    assert log.count("Warning") == len(warnings) and all(warning in log for warning in warnings)
    assert (f"U {CORRECTED}; DUcDt {CORRECTED};" in log) == (POOR_INTERPOLATION in warnings)
    assert ("grad(U) leastSquares;" in log) == (POOR_GRADIENT in warnings)


def test_gradient_does_not_matter_without_the_forces_that_use_it(case):
    box = one_step(case, gradient="Gauss linear")
    del box.forces["virtualMass"]
    assert POOR_GRADIENT not in meshes.tetrahedra(box).solve().log


def test_errors_are_the_same_on_any_number_of_ranks(case):
    box = meshes.tetrahedra(one_step(case, scheme="cellPoint", gradient="Gauss linear"))
    parts = box.clone("parts")
    logs = box.solve().log, parts.solve(parts.decompose((2, 1, 1))).log
    serial, parallel = (re.findall(r"wrong by (\d+)%", log) for log in logs)
    assert len(serial) == 2 and serial == parallel


TURN = {"rotationAxis": (0, 0, 1), "rotationCentre": (-0.5, -0.5, 0)}
TURN["transformType" if IS_ORG else "transform"] = "rotational"
REGULAR = {
    "walls": ((3, 9, 5), {}),
    "one cell": ((1, 1, 1), PERIODIC),
    "cyclics": ((4, 5, 6), PERIODIC),
    "quadrant": ((8, 8, 4), cyclic("left", "front", **TURN)),
    "symmetry": ((4, 5, 6), {"left": {"type": "symmetryPlane"}, "top": {"type": "symmetry"}}),
    "2-D": ((5, 6, 1), {"bottom": {"type": "empty"}, "top": {"type": "empty"}}),
}


@pytest.mark.parametrize("name", REGULAR)
def test_regular_mesh_gets_no_warning(case, name):
    box = one_step(case, *REGULAR[name], scheme="cellPoint", gradient="Gauss linear")
    assert "Warning" not in box.solve().log


def test_regular_annular_wedge_gets_no_warning(case):
    sides = {"bottom": {"type": "wedge"}, "top": {"type": "wedge"}}
    box = one_step(case, (4, 40, 1), sides, scheme="cellPoint", gradient="Gauss linear")
    box.vertices = [(x, y + 1, 0.08 * z * (y + 1)) for x, y, z in box.vertices]
    box.injections.clear()
    assert "Warning" not in box.inject((0.1, 1.1, 0)).solve().log


@pytest.mark.parametrize(
    "speed, active, ranks, steady, warnings",
    [
        (1, True, 1, False, 1),
        (1, True, 2, False, 1),
        (1, True, 1, True, 1),
        (-1, True, 1, False, 0),
        (1, False, 1, False, 0),
    ],
)
def test_parcel_in_an_mrf_zone_is_reported_once(case, speed, active, ranks, steady, warnings):
    """The zone is one cell, on the second rank, and the parcel is in it at the end of no step."""
    box = HostBox(case, SAND, 0.3, 3, size=(4, 1, 1), cells=(40, 1, 1))
    box.flow = lambda x: 0 * x + (speed, 0, 0)
    box.inject((-0.02, 0, 0), (speed, 0, 0)).write()
    if steady:
        box.solution.update(transient=False, calcFrequency=1, maxTrackTime=0.5, maxCo=0.3)
        box.solution["sourceTerms"]["resetOnStartup"] = False
        box.injections["injection0"]["massFlowRate"] = 1e-9
    zone = "rotor { type cellZone; cellLabels List<label> 1(23); }"
    write_file(case / "constant/polyMesh/cellZones", f"1({zone})", "regIOobject")
    turning = dict(cellZone="rotor", active=active, origin=(0, 0, 0), axis=(0, 0, 1), omega=1)
    write_file(case / "constant/MRFProperties", {"impeller": turning})
    if ranks > 1:
        box.decompose((ranks, 1, 1))
    assert box.solve(ranks).log.count("has entered the MRF zone impeller") == warnings
