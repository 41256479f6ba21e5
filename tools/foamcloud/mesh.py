"""As much of a mesh as it takes to place a parcel."""

from __future__ import annotations

import os
import re
from functools import cached_property
from pathlib import Path

import numpy as np

from .files import File, exists, read_field, time_names


def mesh_files(case: Path, time: str) -> list[Path]:
    """The newest of each file at that time, since a mesh may move or change."""
    earlier = [name for name in reversed(time_names(case)) if float(name) <= float(time)]
    folders = [case / name / "polyMesh" for name in (*earlier, "constant")]
    return [
        next((folder for folder in folders if exists(folder / name)), folders[-1]) / name
        for name in ("points", "faces", "owner", "neighbour", "boundary")
    ]


def read_faces(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """Where each face starts in the second array, which lists all faces' points."""
    file = File(path)
    if file.kind == "faceCompactList":
        return file.read_list("label"), file.read_list("label")
    count, _ = file.open_list()
    numbers = file.text_until(rb"\)\s*\)", int)
    sizes_at = [0]
    for _ in range(count or 0):
        sizes_at.append(sizes_at[-1] + 1 + int(numbers[sizes_at[-1]]))
    return sizes_at - np.arange(len(sizes_at)), np.delete(numbers, sizes_at[:-1])


def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.sum(a * b, axis=1, keepdims=True)


def means(groups: np.ndarray, vectors: np.ndarray, weights: np.ndarray | float = 1) -> np.ndarray:
    terms = weights * np.column_stack([vectors, np.ones(len(groups))])
    sums = np.column_stack([np.bincount(groups, column) for column in terms.T])
    return sums[:, :3] / sums[:, 3:]


def is_sound(a: np.ndarray, b: np.ndarray, c: np.ndarray) -> np.ndarray:
    """OpenFOAM's test of the tetrahedron with these edges: its volume against its sphere's."""
    volume = dot(a, np.cross(b, c)) / 6
    span = dot(a, a) * np.cross(b, c) + dot(b, b) * np.cross(c, a) + dot(c, c) * np.cross(a, b)
    with np.errstate(all="ignore"):
        radius = np.sqrt(dot(span, span)) / np.abs(12 * volume)
        return (volume > 1e-30 * 8 / (9 * np.sqrt(3)) * radius**3)[:, 0]


class Mesh:
    """A case's mesh at a time. It has `points` and `cell_centres`.

    `is_org` takes the centre of a warped face as openfoam.org does.
    """

    def __init__(self, case: str | os.PathLike[str], time: str = "0", is_org: bool = False) -> None:
        self._is_org = is_org
        points, faces, owner, neighbour, self._boundary = mesh_files(Path(case), time)
        self.points = read_field(points)
        self._owner, self._neighbour = read_field(owner), read_field(neighbour)
        self._starts, self._face_points = read_faces(faces)
        self._sizes = np.diff(self._starts)

    def _corner(self, face: np.ndarray, index: np.ndarray | int) -> np.ndarray:
        return self.points[self._face_points[self._starts[face] + index % self._sizes[face]]]

    @cached_property
    def cell_centres(self) -> np.ndarray:
        """Centroids: of triangles for a face, then of pyramids for a cell."""
        face = np.repeat(np.arange(len(self._sizes)), self._sizes)
        index = np.arange(len(face)) - self._starts[face]
        here, ahead = self._corner(face, index), self._corner(face, index + 1)
        middle = means(face, here)[face]
        triangles = np.cross(ahead - here, middle - here)
        areas = np.add.reduceat(triangles, self._starts[:-1])
        weights = dot(triangles, areas[face]) if self._is_org else dot(triangles, triangles) ** 0.5
        centres = means(face, (here + ahead + middle) / 3, weights)

        inner = len(self._neighbour)
        cell = np.concatenate([self._owner, self._neighbour])
        centres, areas = np.vstack([centres, centres[:inner]]), np.vstack([areas, -areas[:inner]])
        apex = means(cell, centres)[cell]
        return means(cell, (3 * centres + apex) / 4, dot(areas, centres - apex))

    @cached_property
    def _search_direction(self) -> np.ndarray:
        """The second side of a cyclic or processor patch follows the first, which is reversed."""
        direction = np.ones(len(self._sizes), int)
        seen = set()
        text = File(self._boundary).data.decode("latin-1")
        for name, body in re.findall(r"(\S+)\s*\{([^{}]*nFaces[^{}]*)[{}]", text):
            patch = dict(re.findall(r"(\w+)\s+([^;]*);", body))
            has_higher_rank = int(patch.get("myProcNo", 0)) > int(patch.get("neighbProcNo", 0))
            if has_higher_rank or (patch["type"] == "cyclic" and patch["neighbourPatch"] in seen):
                direction[int(patch["startFace"]):][:int(patch["nFaces"])] = -1
            seen.add(name)
        return direction

    def _fan_starts(self, face: np.ndarray) -> np.ndarray:
        """The first corner from which a face's fan of triangles makes sound tetrahedra."""
        is_inner = face < len(self._neighbour)
        front = self.cell_centres[self._owner[face]]
        back = self.cell_centres[self._neighbour[face[is_inner]]]
        sizes = self._sizes[face]
        starts, is_found = np.zeros_like(face), np.zeros(len(face), bool)
        for attempt in range(sizes.max()):
            start = attempt * self._search_direction[face]
            base, is_good = self._corner(face, start), ~is_found
            for triangle in range(1, sizes.max() - 1):
                a, b = (self._corner(face, start + triangle + i) - base for i in (0, 1))
                sound = is_sound(base - front, a, b)
                sound[is_inner] &= is_sound(back - base[is_inner], a[is_inner], b[is_inner])
                is_good &= sound | (triangle >= sizes - 1)
            starts[is_good] = start[is_good]
            is_found |= is_good
            if is_found.all():
                break
        return starts

    def locate(self, weights: np.ndarray, tetrahedra: np.ndarray) -> np.ndarray:
        """x, y and z from rows of four barycentric weights, and of cell, face and triangle."""
        cell, face, triangle = tetrahedra.T
        if face.max() >= len(self._sizes) or cell.max() >= len(self.cell_centres):
            raise ValueError(f"the parcels do not belong to the mesh in {self._boundary.parent}")
        start = self._fan_starts(face)
        is_owner = self._owner[face] == cell
        indices = (start, start + triangle + ~is_owner, start + triangle + is_owner)
        corners = [self.cell_centres[cell], *(self._corner(face, index) for index in indices)]
        return np.einsum("pc,cpx->px", weights, np.array(corners))
