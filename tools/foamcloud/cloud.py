"""A cloud's fields over a case's times."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np

from .files import File, exists, read_field, time_names
from .mesh import Mesh, mesh_files


def read_places(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """x, y, z and a cell for each parcel; or four weights, and a cell, a face and a triangle."""
    file = File(path)
    count, _ = file.open_list()
    if not count:
        return np.zeros((0, 3)), np.zeros((0, 1), int)
    if not file.is_binary:
        numbers = file.text_until(rb"\n\)", float)
        for reals, labels in ((4, 3), (3, 1)):
            if numbers.size == count * (reals + labels):
                rows = numbers.reshape(count, -1)
                return rows[:, :reals], rows[:, reals:].astype(int)
        raise file.error(f"it has {numbers.size} numbers for {count} parcels")

    # Each parcel is a line, in brackets. Its length tells the layout.
    body = file.data[file.cursor:file.data.rfind(b"\n)")]
    for reals, labels in ((4, 3), (3, 1)):
        for real, label in (("<f8", "<i4"), ("<f8", "<i8"), ("<f4", "<i4"), ("<f4", "<i8")):
            layout = np.dtype(f"S2, ({reals},){real}, ({labels},){label}, S1")
            if len(body) == count * layout.itemsize:
                lines = np.frombuffer(body, layout)
                with np.errstate(all="ignore"):
                    if reals == 3 or np.allclose(lines["f1"].sum(axis=1), 1, atol=1e-3):
                        return lines["f1"].astype(float), lines["f2"].astype(int)
    raise file.error("it is cut short or damaged")


def has_parcels(folder: Path) -> bool:
    return exists(folder / "positions") or exists(folder / "coordinates")


class Cloud:
    """One cloud of a case. `name` may be left out if the case has no other.

    `times` names the time folders that hold parcels. A case that has not been reconstructed is
    read from its processor folders.
    """

    def __init__(self, case: str | os.PathLike[str], name: str | None = None) -> None:
        case = Path(case)
        if not case.is_dir():
            raise FileNotFoundError(f"there is no case {case}")
        self._mesh: dict[Path, tuple[list[Path], Mesh]] = {}

        # The case itself, or else its processor folders, by cloud and time
        holders: dict[str, dict[str, list[Path]]] = {}
        for part in (case, *sorted(case.glob("processor[0-9]*"))):
            for time in time_names(part):
                for folder in filter(has_parcels, (part / time).glob("lagrangian/*")):
                    parts = holders.setdefault(folder.name, {}).setdefault(time, [])
                    if case not in parts:
                        parts.append(part)
        if not holders:
            remedy = ". Collated files need reconstructPar" if any(case.glob("processors*")) else ""
            raise ValueError(f"{case} holds no parcels{remedy}")
        if name is None and len(holders) == 1:
            (name,) = holders
        if name is None or name not in holders:
            raise ValueError(f"name one of the clouds in {case}: {', '.join(sorted(holders))}")
        self.name: str = name
        self._parts = holders[name]
        self.times = sorted(self._parts, key=float)

    def field(self, name: str, time: str | float | None = None) -> np.ndarray:
        """A field by parcel, at the last time by default. "position" gives x, y and z.

        Parcels come in the order of (origProcId, origId), wherever they are now.
        """
        written = self._time_name(time)
        keys = self._keys(written)
        values = self._read(name, written)
        if len(values) != keys.shape[1]:
            raise ValueError(f"{name} at {written} has {len(values)} of {keys.shape[1]} parcels")
        return values[np.lexsort(keys)]

    def series(self, name: str) -> np.ndarray:
        """A field by time, then by parcel. Every time must hold the same parcels."""
        keys = [key[:, np.lexsort(key)] for key in map(self._keys, self.times)]
        for time, key in zip(self.times, keys):
            if not np.array_equal(key, keys[0]):
                raise ValueError(
                    f"{self.name} has other parcels at {time} than at {self.times[0]}. "
                    "Read each time with field(), and pair them by origProcId and origId"
                )
        return np.array([self.field(name, time) for time in self.times])

    def _time_name(self, time: str | float | None) -> str:
        if time is None:
            return self.times[-1]
        if time in self._parts:
            return str(time)
        nearest = min(self.times, key=lambda name: abs(float(name) - float(time or 0)))
        if not np.isclose(float(nearest), float(time), rtol=1e-12, atol=0):
            raise ValueError(f"{self.name} has no parcels at {time}. The nearest time is {nearest}")
        return nearest

    def _keys(self, time: str) -> np.ndarray:
        return np.array([self._read("origId", time), self._read("origProcId", time)])

    def _read(self, name: str, time: str) -> np.ndarray:
        return np.concatenate([self._read_part(name, time, part) for part in self._parts[time]])

    def _read_part(self, name: str, time: str, part: Path) -> np.ndarray:
        folder = part / time / "lagrangian" / self.name
        if name not in ("position", "positions"):
            return read_field(folder / name)
        # A colliding cloud writes its positions as they were in the mesh of the step before.
        is_stale = exists(part / time / "polyMesh/points") and exists(folder / "coordinates")
        has_positions = exists(folder / "positions") and not is_stale
        reals, labels = read_places(folder / ("positions" if has_positions else "coordinates"))
        if reals.shape[1] == 3:
            return reals
        files = mesh_files(part, time)
        if part not in self._mesh or self._mesh[part][0] != files:
            self._mesh[part] = files, Mesh(part, time, is_org=has_positions)
        return self._mesh[part][1].locate(reals, labels)
