"""Every released format still opens. The files in tests/data are never written again."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from box import relative_error
from exact import SAND
from releases import IS_ORG, HostBox

DATA = Path(__file__).parents[1] / "data"
START = np.array([1e-3, 2e-3, -3e-3])


def thrown(path):
    return HostBox(path, SAND, 2**-14, 0, size=100).inject((1, 2, 3), START)


def saved(path, version):
    """The folder is that of thrown() after 64 steps. By then the grain moves mostly by its history."""
    box = thrown(path)
    # OpenFOAM's own files differ between its releases, so this one writes them first.
    del box.forces["BassetHistory"]
    box.advance(64).forces["BassetHistory"] = None
    source = DATA / f"format{version}/cloud"
    for file in source.glob("**/kinematicCloud/*"):
        if not IS_ORG or re.match("Basset|U$|age$", file.name):
            folder = file.parent.relative_to(source).with_name(box.cloud_name)
            shutil.copy(file, path / "0.00390625" / folder)
    return box


@pytest.mark.parametrize("version, order", [(1, 1), (1, 2), (2, 2)])
def test_history_goes_on_along_the_exact_curve(case, version, order):
    box = saved(case, version)
    box.forces["BassetHistory"] = {"order": order}
    for _ in range(2):
        age = box.advance(32).field("age")
        assert "no saved history" not in box.log
        assert relative_error(box.field("U"), np.outer(SAND.velocity(age, 1), START)) < 5e-4
    assert age > 128 * 2**-14 and box.field("BassetFormat") == 2


def test_mapped_format_1_is_told_which_file_to_copy(case):
    source = saved(case, 1)
    target = thrown(case.with_name("target")).write()
    target.run("mapFields", "-consistent", "-sourceTime", "latestTime", source.path)
    file = f"uniform/lagrangian/{source.cloud_name}/BassetProperties"
    log = target.solve(status=1, endTime=2**-14).log
    assert f"0/{file}" in log and "copy this file" in log

    (target.path / "0" / file).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(case / "0.00390625" / file, target.path / "0" / file)
    age = target.advance(64).field("age")
    assert relative_error(target.field("U"), np.outer(SAND.velocity(age, 1), START)) < 5e-4


def test_format_1_with_a_rate_missing(case):
    box = saved(case, 1)
    file = next(case.rglob("BassetProperties"))
    file.write_text(re.sub(r'(rates\s+")\S+', r"\1", file.read_text()))
    assert "15 rates" in box.solve(status=1, endTime=65 * 2**-14).log
