"""bassetVerify passes, draws, and fails when it should."""

import shutil

import pytest
from processes import run


def verdicts(result, method):
    return [line.split()[-1] for line in result.stdout.splitlines() if line.startswith(method)]


@pytest.mark.skipif(not shutil.which("gnuplot"), reason="it needs gnuplot")
def test_passes_and_draws(tmp_path):
    folder = tmp_path / "it's new"
    result = run("bassetVerify", "--plot", folder)
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.split()[:5] == ["method", "case", "error", "bound", "order"]
    for method in ("spectral", "plugin step", "trapezoidal"):
        assert verdicts(result, method).count("pass") >= 13
    assert verdicts(result, "kernels").count("pass") >= 9
    assert verdicts(result, "wall") == 5 * ["pass"]
    assert (folder / "convergence.png").read_bytes().startswith(b"\x89PNG")


def test_a_wrong_coefficient_fails_every_case():
    result = run("bassetVerify", "--perturb", 1e-4)
    assert result.returncode == 1
    for method in ("spectral", "plugin step", "trapezoidal", "kernels"):
        assert set(verdicts(result, method)) == {"FAIL"}


def test_a_larger_fault_fails_at_the_wall():
    """Its bound is the model's. A free sphere's speed in shear is that of any Stokes number."""
    result = run("bassetVerify", "--perturb", 0.05)
    assert verdicts(result, "wall") == ["FAIL", "pass", "pass", "FAIL", "FAIL"]
