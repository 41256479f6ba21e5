"""Each OpenFOAM tutorial is a whole case, which the mesher and the solver alone can run."""

import gzip
import re
import shutil

import numpy as np
import pytest
from foamcloud import Cloud, Mesh
from processes import ROOT
from tutorial import copy_alone

from foam import Folder  # isort: skip

CASES = sorted(path.parent.name for path in ROOT.glob("tutorials/*/system"))
SHORT = {
    "channelDeposit": "duration 8e-3;",
    "cylinderWake": "release 0.01; end 0.04; step 0.002;",
    "settlingCloud": "end 0.01; step 0.005;",
    "pointVortex": "duration 0.1;",
    "oscillatingFlow": "duration 1;",
    "settlingSphere": "duration 1e-3;",
    "tenCate": "duration 0.07;",
}


@pytest.mark.parametrize("name", CASES)
def test_mesher_and_solver_are_enough(tmp_path, name):
    case = copy_alone(tmp_path, name)
    files = sorted(case.rglob("*"))
    with (case / "parameters").open("a") as parameters:
        parameters.write(SHORT.get(name, ""))
    solver = re.search(r"application\s+(\w+);", (case / "system/controlDict").read_text())[1]
    Folder(case).run("blockMesh")
    Folder(case).run("foamRun" if shutil.which("foamRun") else solver)
    force = Cloud(case, "sand" if name == "cylinderWake" else None).field("BassetForce")
    assert np.linalg.norm(force, axis=1).min() > 0

    if name == "pointVortex":
        x, y, _ = Mesh(case).cell_centres.T
        with gzip.open(case / "constant/cellVelocities.gz", "rt") as file:
            u, v = np.array(re.findall(r"\((\S+) (\S+) 0\)", file.read()), float).T
        assert u + 1j * v == pytest.approx(1j / (x - 1j * y), rel=1e-5)

    Folder(case).run(str(case / "Allclean"))
    assert sorted(case.rglob("*")) == files
