"""The scheme cellPointCorrected, without the force."""

import re

import meshes
import numpy as np
import pytest
from box import PERIODIC, cyclic, relative_error
from exact import SAND
from foam import write_file
from meshes import set_field
from releases import IS_ORG, HostBox

CORRECTED = "cellPointCorrected"
GRADIENT = np.array([[0.3, -1.0, 0.7], [0.9, 0.2, -0.4], [-0.6, 0.5, -0.5]])
SWIRL = np.array([[0.3, -1.0, 0], [1.0, 0.3, 0], [0, 0, -0.6]])


def linear(gradient, at_origin=(0, 0, 0)):
    return lambda x: x @ np.transpose(gradient) + at_origin


def wavy(x):
    """It repeats over the box."""
    return np.sin(2 * np.pi * np.roll(x, 1, axis=1) + 1) * np.cos(2 * np.pi * x + 2)


def unit_box(path, cells=(6, 6, 6), **patches):
    box = HostBox(path, SAND, 1e-13, 1, cells=cells)
    box.patches = patches
    return box


def probe(box, name, places, scheme=CORRECTED, ranks=1):
    probes = {"type": "probes", "libs": ['"libsampling.so"'], "fields": [name]}
    probes.update(probeLocations=places, interpolationScheme=scheme, fixedLocations=True)
    write_file(box.path / "system/probes", probes)
    box.run("postProcess", "-func", "probes", "-time", "0", ranks=ranks)
    row = (box.path / "postProcessing/probes/0" / name).read_text().splitlines()[-1]
    return np.array(re.sub("[()]", " ", row).split()[1:], float).reshape(len(places), -1).squeeze()


def error_in(box, formula, places=None, **settings):
    places = box.scatter(300, 0.999) if places is None else places
    name = "U" if formula(places).ndim == 2 else "T"
    set_field(box, name, formula)
    return relative_error(probe(box, name, places, **settings), formula(places))


@pytest.mark.parametrize("mesh", [meshes.tetrahedra, meshes.graded, meshes.warped, meshes.snapped])
def test_linear_fields_are_exact_up_to_the_walls(case, mesh):
    box = mesh(unit_box(case))
    places = box.scatter(600, 0.999)
    places = places[np.linalg.norm(places, axis=1) < (0.44 if mesh is meshes.snapped else 1)]
    assert error_in(box, linear(GRADIENT), places, scheme="cellPoint") > 3e-3
    assert error_in(box, linear(GRADIENT), places) < 1e-10
    assert error_in(box, lambda x: x @ GRADIENT[0], places) < 1e-10


def test_two_dimensions(case):
    box = meshes.warped(unit_box(case, (7, 6, 1), bottom={"type": "empty"}, top={"type": "empty"}))
    assert error_in(box, linear(GRADIENT * (1, 1, 0), (0, 0, 1))) < 1e-10


@pytest.mark.parametrize("kind", ["symmetryPlane", "symmetry"])
def test_symmetry_planes_that_meet(case, kind):
    box = meshes.warped(unit_box(case, left={"type": kind}, front={"type": kind}))
    assert error_in(box, linear(np.diag([1, -3, 2]), (0.5, -1.5, 0))) < 1e-10


def test_wedge_with_swirl(case):
    """It lies along z, with its middle in the plane y = 0."""
    box = unit_box(case, (6, 1, 7), front={"type": "wedge"}, back={"type": "wedge"})
    box.vertices = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, -0.04), (1, 0.04), (0, 0))]
    box.write()
    mesh = box.path / "system/blockMeshDict"
    collapsed = mesh.read_text().replace("(0 1 2 3 4 5 6 7)", "(0 1 2 0 4 5 6 4)")
    collapsed = collapsed.replace("simpleGrading (1 1 1)", "simpleGrading (3 1 0.3)")
    faces = r"faces \(\(([\d ]+)\)\)"
    mesh.write_text(re.sub(faces, lambda m: m[0].replace("3", "0").replace("7", "4"), collapsed))
    box.run("blockMesh")
    places = box.scatter(300, 0.999) * (1, 0.001, 1) + (0.5, 0, 0.5)
    assert error_in(box, linear(SWIRL), places) < 1e-10
    # This one has a kink on the axis, which two rings of cells feel.
    assert error_in(box, lambda x: x @ (2, 0, 1), places[places[:, 0] > 0.25]) < 1e-10


@pytest.mark.parametrize("kind", ["cyclic", "cyclicAMI"])
@pytest.mark.parametrize("parts", [1, 2])
def test_rotational_cyclics_that_meet_on_their_axis(case, kind, parts):
    if kind == "cyclicAMI" and IS_ORG:
        pytest.skip("openfoam.org has non-conformal cyclics instead")
    axis = {"rotationAxis": (0, 0, 1), "rotationCentre": (-0.5, -0.5, 0)}
    axis["transformType" if IS_ORG else "transform"] = "rotational"
    box = meshes.warped(unit_box(case, **cyclic("left", "front", type=kind, **axis)))
    swirl, places = linear(SWIRL, SWIRL @ (0.5, 0.5, 0)), box.scatter(600, 0.999)
    set_field(box, "U", swirl)
    ranks = box.decompose((1, 2, 1)) if parts > 1 else 1
    assert relative_error(probe(box, "U", places, ranks=ranks), swirl(places)) < 1e-10


@pytest.mark.parametrize("mesh, patches", [(meshes.tetrahedra, {}), (meshes.warped, PERIODIC)])
def test_any_field_is_the_same_on_any_number_of_ranks(case, mesh, patches):
    box = set_field(mesh(unit_box(case, **patches)), "U", wavy)
    places = box.scatter(300, 0.999)
    serial = probe(box, "U", places)
    assert relative_error(probe(box, "U", places, ranks=box.decompose((2, 2, 1))), serial) < 1e-12


def test_field_is_continuous_across_cyclics(case):
    box = set_field(meshes.warped(unit_box(case, **PERIODIC)), "U", wavy)
    places = box.scatter(50) * (0, 1, 1)
    near, far = (probe(box, "U", places + (x, 0, 0)) for x in (-0.5 + 1e-9, 0.5 - 1e-9))
    assert relative_error(near, far) < 1e-6


def test_regular_mesh_gives_what_cell_point_gives(case):
    box = set_field(unit_box(case, **PERIODIC).write(), "U", wavy)
    places = box.scatter(100, 0.999)
    assert relative_error(probe(box, "U", places), probe(box, "U", places, "cellPoint")) < 1e-12


def test_wall_at_rest_stays_at_rest_beside_a_moving_lid(case):
    def cavity(x):
        is_inside = np.abs(x).max(axis=1, keepdims=True) < 0.5 - 1e-9
        return np.where(is_inside, wavy(x), (x[:, 2:] > 0.5 - 1e-9) * np.array([1.0, 0, 0]))

    box = set_field(meshes.graded(unit_box(case)), "U", cavity)
    # The last cell, which shares points with the lid, begins at z = 0.215.
    places = box.scatter(100, 0.999) * (0, 1, 0.7) + (-0.5 + 1e-10, 0, -0.15)
    assert np.abs(probe(box, "U", places)).max() < 1e-7


def test_density_stays_positive_beside_a_jump(case):
    box = meshes.tetrahedra(unit_box(case), jitter=0.25)
    set_field(box, "T", lambda x: np.where(x @ (1, 0.3, 0.2) > 0, 1000.0, 1.0))
    assert probe(box, "T", box.scatter(2000, 0.999)).min() >= 0.5


def tracers(box, flow):
    """Parcels so small that they take the carrier's velocity at once."""
    box.forces = {"sphereDrag": None}
    box.solution["interpolationSchemes"] = {'".*"': CORRECTED}
    return set_field(box.inject(box.scatter(100, 0.99), d=1e-11), "U", flow)


@pytest.mark.parametrize("cells", [(1, 1, 1), (5, 1, 1), (4, 3, 1)])
def test_meshes_that_are_one_cell_thick(case, cells):
    """The flow changes only where the mesh has cells to show it."""
    flow = linear(GRADIENT * (np.array(cells) > 1), (1, 2, 3))
    box = tracers(meshes.graded(unit_box(case, cells)), flow).solve()
    assert relative_error(box.field("U"), flow(box.field("position"))) < 1e-10


@pytest.mark.parametrize("size", [(1e-6, 1e-6, 1e-6), (1e3, 1e3, 0.1)])
def test_tiny_and_flat_cells(case, size):
    box = HostBox(case, SAND, 1e-13, 1, size, (4, 4, 4))
    flow = linear(GRADIENT / size)
    tracers(meshes.tetrahedra(box), flow).solve()
    assert relative_error(box.field("U"), flow(box.field("position"))) < 1e-5


def test_layer_of_collapsed_cells(case):
    """It is a billion times thinner than its neighbours. OpenFOAM traps any invalid operation."""
    box = meshes.move_points(
        unit_box(case, (4, 4, 4)), lambda x: x - (x == 0.5) * np.array([0.5 - 5e-10, 0, 0])
    )
    flow = linear(GRADIENT)
    tracers(box, flow).solve()
    assert relative_error(box.field("U"), flow(box.field("position"))) < 1e-8
