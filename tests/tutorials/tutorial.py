"""Runs a tutorial in a copy that lies apart from the checkout, and reads its tables."""

import shutil
from pathlib import Path

import numpy as np
from foam import skip_if_package_is_broken
from processes import ROOT, run

WRITTEN = shutil.ignore_patterns("runs", "postProcessing")


def copy_tutorials(folder):
    return Path(shutil.copytree(ROOT / "tutorials", folder / "tutorials", ignore=WRITTEN))


def copy_alone(folder, name):
    return Path(shutil.copytree(ROOT / "tutorials" / name, folder / name, ignore=WRITTEN))


class Tutorial:
    def __init__(self, folder, name, *arguments):
        if (ROOT / "tutorials" / name / "system").exists():
            self.path = copy_alone(folder, name)
            result = run(self.path / "Allrun", *arguments)
        else:
            self.path = copy_tutorials(folder) / name
            result = run(self.path.parent / "Allrun", name, *arguments)
        skip_if_package_is_broken(result.stderr)
        assert result.returncode == 0, result.stdout + result.stderr
        self.printed = result.stdout
        figure = self.path / "postProcessing" / f"{name}.png"
        assert str(figure) in self.printed and figure.read_bytes().startswith(b"\x89PNG")

    def table(self, name, **wanted):
        """The rows of a CSV file whose columns have the wanted values."""
        path = self.path / "postProcessing" / f"{name}.csv"
        rows = np.genfromtxt(path, delimiter=",", names=True, dtype=None, encoding="utf-8", ndmin=1)
        for column, value in wanted.items():
            rows = rows[rows[column] == value]
        assert len(rows) > 0
        return rows

    def row(self, name, **wanted):
        (row,) = self.table(name, **wanted)
        return row
