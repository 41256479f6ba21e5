"""Every released format still opens. The files in tests/data are never written again."""

import shutil
from pathlib import Path

import numpy as np
from box import Box, relative_error
from exact import SAND

DATA = Path(__file__).parents[1] / "data"
START = np.array([1e-3, 2e-3, -3e-3])


def thrown(path):
    return Box(path, SAND, 2**-14, 0, size=100).inject((1, 2, 3), START)


def test_format_1(case):
    """The folder is that of thrown() after 64 steps. By then the grain moves mostly by its history."""
    box = thrown(case).write()
    shutil.copytree(case / "0", case / "0.00390625")
    shutil.copytree(DATA / "format1/cloud", case / "0.00390625", dirs_exist_ok=True)
    age = box.advance(64).field("age")
    assert "no saved history" not in box.log and age > 128 * 2**-14
    assert relative_error(box.field("U"), np.outer(SAND.velocity(age, 1), START)) < 5e-4
