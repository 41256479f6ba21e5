"""The scripts that all tutorials share, and settlingSphere."""

import os
import shutil

import numpy as np
import processes
import pytest
from processes import ROOT
from tutorial import Tutorial, copy_alone, copy_tutorials

from exact import SAND  # isort: skip


def test_settling_sphere(tmp_path):
    run = Tutorial(tmp_path, "settlingSphere")
    terminal = SAND.terminal(-9.81)
    for model, velocity in {
        "history": lambda t: SAND.velocity(t, g=-9.81),
        "noHistory": lambda t: terminal * -np.expm1(-t / SAND.tau),
    }.items():
        parcel = run.table(f"openfoam-{model}")
        assert len(parcel) >= 49 and parcel["age"][-1] > 10 * SAND.tau
        error = np.abs((parcel["Uy"] - velocity(parcel["age"])) / terminal).max()
        assert error < 5e-5
        reported = run.row("errors", model=model)["largestError"]
        assert reported == pytest.approx(error, abs=1e-8) and f"{reported:.6g}" in run.printed

    assert processes.run(run.path / "Allclean").returncode == 0
    assert not (run.path / "runs").exists() and not (run.path / "postProcessing").exists()


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["nothing"], "there is no tutorial 'nothing'"),
        (["settlingSphere", "parallel"], "unknown argument 'parallel'"),
        (["relaxation", "beta=2"], "unknown argument 'beta=2'"),
        (["clustering", "particles=10", "stokes=-1"], "Stokes number must be positive"),
        (["relaxation", "betas=1,2"], "betas takes positive numbers"),
        (["couette", "stokesNumbers=0"], "cannot compute"),
        (["oscillatingFlow", "stepsPerPeriod=50"], "a multiple of 40"),
        (["oscillatingFlow", "betas=1.0"], "beta = 1 has no slip"),
        (["pointVortex", "radii=0.2 4"], "within the ring"),
        (["cylinderWake", "end=1.02"], "nothing between release and end"),
        (["settlingCloud", "step=0"], "step must not be 0"),
    ],
)
def test_bad_arguments_stop_the_run(tmp_path, arguments, message):
    result = processes.run(copy_tutorials(tmp_path) / "Allrun", *arguments)
    assert result.returncode != 0 and message in result.stderr and "plot" not in result.stdout


def test_failed_solver_stops_the_run(tmp_path):
    case = copy_alone(tmp_path, "settlingSphere")
    (case / "constant/startPositions").unlink()
    result = processes.run(case / "Allrun")
    assert result.returncode != 0 and "plot" not in result.stdout
    assert "startPositions" in result.stderr and "failed. Its log is" in result.stderr


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'#!/bin/bash\ncd "${{0%/*}}"\n{text}\n')
    path.chmod(0o755)
    return path


@pytest.mark.parametrize(
    "module, phrase",
    [("matplotlib", "Matplotlib is missing"), ("numpy", "NumPy"), ("foamcloud", "foamcloud")],
)
def test_the_case_runs_and_names_a_missing_module(tmp_path, module, phrase):
    case = copy_alone(tmp_path, "settlingSphere")
    (case / f"{module}.py").write_text("raise ImportError")
    (case / "parameters").write_text((case / "parameters").read_text() + "duration 1e-3;\n")
    result = processes.run(case / "Allrun")
    assert result.returncode == 0 and phrase in result.stdout, result.stderr
    assert list(case.glob("runs/history/*/lagrangian/*/BassetForce"))
    assert ("largestError" in result.stdout) == (module == "matplotlib")


def test_a_broken_package_is_named(tmp_path):
    script(tmp_path / "stops", """echo 'error in IOstream "sha1" for operation'; exit 1""")
    text = "source bassetRunFunctions; PATH=.:$PATH runApplication stops"
    result = processes.run(script(tmp_path / "Allrun", text))
    assert result.returncode == 1
    assert "package is at fault" in result.stderr and "Allwmake -conda" in result.stderr


def test_all_tutorials_run_past_a_failure(tmp_path):
    script(tmp_path / "first/Allrun", "exit 1")
    script(tmp_path / "second/Allrun", "echo ran")
    result = processes.run(shutil.copy(ROOT / "tutorials/Allrun", tmp_path))
    assert (result.returncode, result.stdout) == (1, "ran\n") and "failed: first" in result.stderr


def test_builds_only_what_is_missing(tmp_path):
    """A checkout whose Allwmake provides bassetTrack, which is otherwise hidden."""
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    script(tmp_path / "Allwmake", f"echo building; ln -s {shutil.which('bassetTrack')} etc")
    probe = script(tmp_path / "probe/Allrun", "source ../tools/bassetRunFunctions; startTutorial")
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/bashrc").write_text(f"PATH={tmp_path}/etc:$PATH\n")
    folders = [f for f in os.get_exec_path() if not shutil.which("bassetTrack", path=f)]
    hidden = {**os.environ, "PATH": os.pathsep.join(folders)}
    for printed in ("building\n", ""):
        result = processes.run(probe, env=hidden)
        assert (result.returncode, result.stdout) == (0, printed), result.stderr


def test_a_case_runs_where_only_the_force_can_be_built(tmp_path):
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    script(tmp_path / "Allwmake", "echo cmake is missing >&2; exit 1")
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/bashrc").touch()
    case = copy_alone(tmp_path / "tutorials", "settlingSphere")
    (case / "parameters").write_text((case / "parameters").read_text() + "duration 1e-3;\n")
    folders = [f for f in os.get_exec_path() if not shutil.which("bassetTrack", path=f)]
    result = processes.run(case / "Allrun", env={**os.environ, "PATH": os.pathsep.join(folders)})
    assert result.returncode == 0 and "figure need bassetTrack" in result.stdout, result.stderr
    assert list(case.glob("runs/history/*/lagrangian/*/BassetForce"))
