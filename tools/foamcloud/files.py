"""OpenFOAM's files of numbers: text or binary, compressed or not."""

from __future__ import annotations

import gzip
import os
import re
from pathlib import Path

import numpy as np

HEADER = re.compile(rb"FoamFile\s*\{(.*?)\}", re.S)
LIST_START = re.compile(rb"(?:\s|//[^\n]*\n)*(\d*)\s*([({]?)")
COMPONENTS = {"label": 1, "scalar": 1, "vector": 3, "symmtensor": 6, "tensor": 9}
BRACKETS_TO_SPACES = bytes.maketrans(b"(){}", b"    ")


def exists(path: Path) -> bool:
    return path.is_file() or Path(f"{path}.gz").is_file()


def time_names(case: Path) -> list[str]:
    """The time folders, in order."""
    names = (item.name for item in case.iterdir())
    return sorted((n for n in names if re.fullmatch(r"-?\d+\.?\d*(e[-+]?\d+)?", n)), key=float)


class File:
    """Reads a file's lists one after another."""

    def __init__(self, path: Path) -> None:
        self.path = path
        packed = Path(f"{path}.gz")
        is_packed = packed.is_file() and not path.is_file()
        self.data = (packed if is_packed else path).read_bytes()
        if self.data.startswith(b"\x1f\x8b"):
            try:
                self.data = gzip.decompress(self.data)
            except (EOFError, OSError) as cause:
                raise self.error(str(cause)) from None
        header = HEADER.search(self.data)
        if not header:
            raise self.error("it has no FoamFile header")
        entries = dict(re.findall(r'(\w+)\s+("[^"]*"|[^;]*);', header[1].decode("latin-1")))
        self.kind: str = entries.get("class", "")
        self.is_binary = entries.get("format") == "binary"
        self.cursor = header.end()
        if self.is_binary and "MSB" in entries.get("arch", ""):
            raise self.error("it is big-endian")

    def error(self, cause: str) -> ValueError:
        return ValueError(f"cannot read {self.path}: {cause}")

    def open_list(self) -> tuple[int | None, bytes]:
        """The list's length, if it is given, and its opening bracket."""
        start = LIST_START.match(self.data, self.cursor)
        if not start or not (start[2] or start[1] == b"0"):
            raise self.error("a list was expected")
        self.cursor = start.end()
        return int(start[1]) if start[1] else None, start[2]

    def text_until(self, end: bytes, number: type) -> np.ndarray:
        """The numbers up to the pattern `end`, whatever their brackets."""
        match = re.compile(end).search(self.data, self.cursor)
        if not match:
            raise self.error("it is cut short")
        words = self.data[self.cursor:match.start()].translate(BRACKETS_TO_SPACES).split()
        self.cursor = match.end()
        try:
            return np.array(words, number)
        except ValueError as cause:
            raise self.error(str(cause)) from None

    def binary(self, count: int, number: type) -> np.ndarray:
        # openfoam.org does not say how wide its numbers are, so the closing bracket must.
        for size in (8, 4):
            end = self.cursor + count * size
            if self.data[end:end + 2] in (b")\n", b");"):
                code = f"<{'i' if number is int else 'f'}{size}"
                values = np.frombuffer(self.data, code, count, self.cursor)
                self.cursor = end + 1
                return values.astype(number)
        raise self.error("it is cut short or damaged")

    def read_list(self, element: str) -> np.ndarray:
        width, number = COMPONENTS[element], int if element == "label" else float
        count, bracket = self.open_list()
        values: np.ndarray
        if count == 0:
            values = np.zeros(0, number)
        elif bracket == b"{":
            values = np.tile(self.text_until(rb"\}", number), count or 1)
        elif self.is_binary and count:
            values = self.binary(count * width, number)
        else:
            values = self.text_until(rb"\)" if width == 1 else rb"\)\s*\)", number)
        if values.size != width * (values.size // width if count is None else count):
            raise self.error(f"it has {values.size} numbers for {count} entries")
        return values if width == 1 else values.reshape(-1, width)


def read_field(path: str | os.PathLike[str]) -> np.ndarray:
    """A lagrangian field, or a volume field's cell values, in the file's order.

    A uniform volume field gives one row. `path` needs no `.gz`.
    """
    file = File(Path(path))
    kind = re.fullmatch(rf"(vol)?({'|'.join(COMPONENTS)})(field|list)", file.kind.lower())
    if not kind:
        raise file.error(f"a {file.kind} is not a plain field")
    if kind[1]:
        start = re.search(rb"internalField\s+(uniform|nonuniform(\s+List<\w+>)?)", file.data)
        if not start:
            raise file.error("its internalField is not written out")
        file.cursor = start.end()
        if start[1] == b"uniform":
            value = file.text_until(rb";", float)
            return value if kind[2] == "scalar" else value[None]
    return file.read_list(kind[2])
