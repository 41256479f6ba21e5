"""The scripts that all tutorials share, and settlingSphere."""

import os
import shutil

import numpy as np
import pytest
from tutorial import Tutorial, call, copy_tutorials

from exact import SAND  # isort: skip


def test_settling_sphere(tmp_path):
    run = Tutorial(tmp_path, "settlingSphere")
    terminal = SAND.terminal(-9.81)
    for model, velocity in {
        "history": lambda t: SAND.velocity(t, g=-9.81),
        "noHistory": lambda t: terminal * -np.expm1(-t / SAND.tau),
    }.items():
        parcel = run.table(f"openfoam-{model}")
        assert len(parcel) == 200 and parcel["age"][-1] > 10 * SAND.tau
        error = np.abs((parcel["Uy"] - velocity(parcel["age"])) / terminal).max()
        assert error < 5e-4
        reported = run.row("errors", model=model)["largestError"]
        assert reported == pytest.approx(error, abs=1e-8) and f"{reported:.6g}" in run.printed

    assert call(run.path.parent / "Allclean").returncode == 0
    assert not (run.path / "runs").exists() and not (run.path / "postProcessing").exists()


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["nothing"], "there is no tutorial 'nothing'"),
        (["settlingSphere", "parallel"], "unknown argument 'parallel'"),
        (["relaxation", "beta=2"], "unknown argument 'beta=2'"),
        (["clustering", "particles=10", "stokes=-1"], "Stokes number must be positive"),
    ],
)
def test_bad_arguments_stop_the_run(tmp_path, arguments, message):
    result = call(copy_tutorials(tmp_path) / "Allrun", *arguments)
    assert result.returncode != 0 and message in result.stderr and "plot" not in result.stdout


def test_failed_solver_stops_the_run(tmp_path):
    tutorials = copy_tutorials(tmp_path)
    (tutorials / "settlingSphere/constant/startPositions").unlink()
    result = call(tutorials / "Allrun", "settlingSphere")
    assert result.returncode != 0 and "plot" not in result.stdout
    assert "startPositions" in result.stderr and "ParcelFoam failed" in result.stderr


def test_builds_only_what_is_missing(tmp_path):
    """A checkout whose Allwmake provides bassetTrack, which is otherwise hidden."""
    tutorials = copy_tutorials(tmp_path)
    shutil.rmtree(tutorials / "settlingSphere")
    (tutorials / "probe").mkdir()
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/bashrc").write_text(f"PATH={tmp_path}/etc:$PATH\n")
    for name, text in {
        "tutorials/probe/Allrun": 'cd "${0%/*}"; source ../common/functions.sh; startTutorial',
        "Allwmake": f"echo building; ln -s {shutil.which('bassetTrack')} {tmp_path}/etc",
    }.items():
        (tmp_path / name).write_text(f"#!/bin/bash\n{text}\n")
        (tmp_path / name).chmod(0o755)
    folders = [f for f in os.get_exec_path() if not shutil.which("bassetTrack", path=f)]
    hidden = {**os.environ, "PATH": os.pathsep.join(folders)}
    for printed in ("building\n", ""):
        result = call(tutorials / "Allrun", "probe", env=hidden)
        assert (result.returncode, result.stdout) == (0, printed), result.stderr
