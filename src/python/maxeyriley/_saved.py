"""A tracker's file: NumPy's zip of arrays, with no pickles. docs/long-runs.md has its members."""

from __future__ import annotations

import datetime
import json
import os
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

FORMAT = 1
_DATE_PARTS = "year month day hour minute second microsecond".split()


def write(path: str | os.PathLike[str], state: dict[str, Any]) -> None:
    """An earlier file stays whole until the new one is."""
    arrays = {name: value for name, value in state.items() if isinstance(value, np.ndarray)}
    rest = {name: value for name, value in state.items() if name not in arrays}
    header = json.dumps({"format": FORMAT, **rest}, default=_encoded)
    partial = Path(f"{os.fspath(path)}.{os.getpid()}.partial")
    try:
        with partial.open("wb") as file:
            np.savez(file, tracker=np.frombuffer(header.encode(), np.uint8), **arrays)
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)


def read(path: str | os.PathLike[str]) -> dict[str, Any]:
    faults = zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError
    with open(path, "rb") as file:
        try:
            with zipfile.ZipFile(file) as archive:
                if archive.testzip() is not None:
                    raise ValueError("a checksum is wrong")
            file.seek(0)
            arrays = dict(np.load(file))
            header = json.loads(arrays.pop("tracker").tobytes(), object_hook=_decoded)
            version = header.pop("format")
        except faults as error:
            raise ValueError(f"{path} is not a tracker's file, or is damaged: {error}") from None
    if version != FORMAT:
        raise ValueError(f"{path} has the format {version}, which needs a later release")
    return {**header, **arrays}


def _encoded(value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.ndim > 0:
        return {"array": value.tolist()}
    if isinstance(value, np.datetime64):
        return {"datetime64": str(value)}
    if hasattr(value, "calendar"):
        parts = [getattr(value, name) for name in _DATE_PARTS]
        return {"cftime": [parts, value.calendar, value.has_year_zero]}
    if isinstance(value, datetime.date):
        return {"datetime": value.isoformat()}
    return float(value)


def _decoded(members: dict[str, Any]) -> Any:
    if "array" in members:
        return np.array(members["array"], dtype=float)
    if "datetime64" in members:
        return np.datetime64(members["datetime64"])
    if "datetime" in members:
        return datetime.datetime.fromisoformat(members["datetime"])
    if "cftime" in members:
        import cftime

        parts, calendar, has_year_zero = members["cftime"]
        return cftime.datetime(*parts, calendar=calendar, has_year_zero=has_year_zero)
    return members
