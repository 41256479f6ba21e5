"""Irregular meshes for a box, and fields that are set on them from a formula."""

import itertools
import re

import numpy as np
from foam import text, write_file

VECTOR = r"\(([-+.\de]+) ([-+.\de]+) ([-+.\de]+)\)"


def map_vectors(content, function):
    """Replaces each vector in a file's text. The function takes and returns arrays of them."""
    values = iter(function(np.array(re.findall(VECTOR, content), float)).tolist())
    return re.sub(VECTOR, lambda _: text(next(values)), content)


def move_points(box, function):
    """The function works in coordinates that run from -1 to 1."""
    file = box.write().path / "constant/polyMesh/points"
    half = box.size / 2
    file.write_text(map_vectors(file.read_text(), lambda x: function(x / half) * half))
    return box


def regular(box):
    return box.write()


def graded(box):
    """The cells at one end of each axis are about four times as long as at the other."""
    return move_points(box, lambda x: np.expm1(0.75 * (x + 1)) / np.expm1(1.5) * 2 - 1)


def warped(box):
    """The sides stay flat and opposite ones alike, as do the two planes of a mesh in 2-D."""

    def warp(x):
        is_cut = np.array(box.cells) > 1
        waves = np.cos(5 * np.pi * x) * is_cut
        across = np.roll(waves, 1, axis=1) + np.roll(waves, 2, axis=1)
        return x + 0.2 / np.array(box.cells) * np.sin(3 * np.pi * x) * is_cut * (1 + across)

    return move_points(box, warp)


def tetrahedra(box, jitter=0.15):
    """Six to each of the box's cells, whose corners are moved at random. There is one patch."""
    counts = np.array(box.cells)
    grid = np.array(list(itertools.product(*(range(n + 1) for n in counts))), float)
    grid += (grid % counts != 0) * np.random.default_rng(2).uniform(-jitter, jitter, grid.shape)
    points = (grid / counts - 0.5) * box.size
    strides = np.array([(counts[1] + 1) * (counts[2] + 1), counts[2] + 1, 1])
    corners = np.array(list(itertools.product(*map(range, counts)))) @ strides
    walks = np.array([np.cumsum([0, *order]) for order in itertools.permutations(strides)])
    cells = (corners[:, None, None] + walks).reshape(-1, 4)
    is_inverted = np.linalg.det(points[cells[:, 1:]] - points[cells[:, :1]]) < 0
    cells[is_inverted] = cells[is_inverted][:, [1, 0, 2, 3]]

    elements = [f"{i} 4 2 1 1 {text(cell)[1:-1]}" for i, cell in enumerate(cells + 1, 1)]
    sections = {
        "MeshFormat": ["2.2 0 8"],
        "Nodes": [len(points), *(f"{i} {text(x)[1:-1]}" for i, x in enumerate(points, 1))],
        "Elements": [len(cells), *elements],
    }
    lines = [line for name, body in sections.items() for line in (f"${name}", *body, f"$End{name}")]
    (box.write().path / "mesh.msh").write_text("\n".join(map(str, lines)) + "\n")
    box.run("gmshToFoam", "mesh.msh")
    return box


def snapped(box):
    """The inside of a sphere, with the cells of one half refined. Its radius is 0.47 of the box."""
    size = box.size[0]
    ball = {"type": "searchableSphere", "centre": (0, 0, 0), "radius": 0.47 * size}
    half = {"type": "searchableBox", "min": (-size, 0.03 * size, -size), "max": (size, size, size)}
    cutting = {"maxLocalCells": 10**6, "maxGlobalCells": 10**6, "minRefinementCells": 0}
    cutting.update(nCellsBetweenLevels=1, features=[], resolveFeatureAngle=30)
    cutting.update(locationInMesh=(0.011 * size,) * 3, allowFreeStandingZoneFaces=True)
    cutting["refinementSurfaces"] = {"ball": {"level": (0, 0)}}
    cutting["refinementRegions"] = {"half": {"mode": "inside", "levels": [(1, 1)]}}
    quality = {"maxNonOrtho": 65, "maxBoundarySkewness": 20, "maxInternalSkewness": 4}
    quality.update(minVol=1e-30, minTetQuality=1e-15, minArea=-1, minTwist=0.02)
    quality.update(minFaceWeight=0.05, minVolRatio=0.01, minTriangleTwist=-1, maxConcave=80)
    quality.update(nSmoothScale=4, errorReduction=0.75, minDeterminant=1e-3)
    settings = {"castellatedMesh": True, "snap": True, "addLayers": False, "mergeTolerance": 1e-6}
    settings.update(geometry={"ball": ball, "half": half}, castellatedMeshControls=cutting)
    settings["snapControls"] = dict(nSmoothPatch=3, tolerance=2, nSolveIter=10, nRelaxIter=5)
    settings.update(addLayersControls={}, meshQualityControls=quality)
    write_file(box.write().path / "system/snappyHexMeshDict", settings)
    box.run("snappyHexMesh", "-overwrite")
    return box


def set_field(box, name, formula, dimensions="0 1 -1"):
    """In the cells, and as a fixed value on the faces of each patch that can have one."""
    centres = box.path / "0/C"
    if not centres.exists():
        box.run("postProcess", "-func", "writeCellCentres", "-time", "0")
    content = map_vectors(centres.read_text(), formula).replace("calculated", "fixedValue")
    content = re.sub(r"object +C;", f"object {name};", content).replace("[0 1 0", f"[{dimensions}")
    if formula(np.zeros((1, 3))).ndim == 1:
        content = content.replace("volVector", "volScalar").replace("<vector>", "<scalar>")
    kind = re.search(r"vol\w+", content)[0]
    box.files[f"0/{name}"] = (content[content.index("dimensions"):], kind)
    return box.write()
