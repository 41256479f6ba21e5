"""bassetVerify --openfoam, as a user runs it to prove an installation."""

import os
import re
import shutil

import processes
import pytest
from releases import IS_ORG

CASES = ["sand settles", "sand relaxes", "bubble rises", "droplet in air", "algebraic tail"]
CASES += ["stiff steps", "rotation, heavy", "rotation, light", "written force"]
CASES += ["drift, sand", "drift, bubble", "drift, plastic", "oscillation, sand", "oscillation, bubble"]
AT_A_WALL = ["Brenner's drag", "shear, 1.13 radii up", "shear, 1.54 radii up"]
AT_A_WALL += ["step force, across", "step force, along"]
CASES += [] if IS_ORG else [f"wall {name}" for name in AT_A_WALL]


@pytest.fixture
def verify(tmp_path):
    """Runs a lone copy of the program, away from the checkout."""
    program = shutil.copy(shutil.which("bassetVerify"), tmp_path)
    (tmp_path / "scratch").mkdir()

    def run(*options, **environment):
        environment = {**os.environ, "TMPDIR": str(tmp_path / "scratch"), **environment}
        return processes.run(program, "--openfoam", *options, cwd=tmp_path, env=environment)

    return run


def results(output):
    return dict(re.findall(r"^OpenFOAM +(\S.*?) +\S+ +\S+ +\S+ +(pass|FAIL)$", output, re.M))


def test_every_case_passes_and_nothing_is_left(verify, tmp_path):
    run = verify()
    assert run.returncode == 0, run.stdout + run.stderr
    assert results(run.stdout) == dict.fromkeys(CASES, "pass")
    assert ("Not checked: the wall" in run.stderr) == IS_ORG
    assert re.search(r"BassetHistory \d+\.\d+\.\d+: kernel Basset", run.stdout)
    assert sorted(item.name for item in tmp_path.rglob("*")) == ["bassetVerify", "scratch"]


def test_every_case_fails_with_a_wrong_particle(verify):
    run = verify("--perturb", "0.05")
    assert run.returncode == 1
    # A free sphere's speed in shear does not depend on its Stokes number.
    found = results(run.stdout)
    assert {found[name] for name in CASES if "shear" not in name} == {"FAIL"}


def test_without_openfoam(verify, tmp_path):
    run = verify(PATH=str(tmp_path))
    assert run.returncode == 2 and "no OpenFOAM found" in run.stderr and not run.stdout


@pytest.mark.skipif(
    os.environ.get("FOAM_USER_LIBBIN", "") == os.environ.get("FOAM_LIBBIN"),
    reason="the force lies among OpenFOAM's own libraries, which it may search first",
)
def test_with_a_plugin_that_does_not_load(verify, tmp_path):
    (tmp_path / "libBassetHistory.so").write_text("not a library")
    run = verify(LD_LIBRARY_PATH=f"{tmp_path}:{os.environ.get('LD_LIBRARY_PATH', '')}")
    assert run.returncode == 2 and "did not load the plugin" in run.stderr and not run.stdout
    folder = re.search(r"logs are in (.*)", run.stderr)[1]
    assert os.path.exists(f"{folder}/system/controlDict")
