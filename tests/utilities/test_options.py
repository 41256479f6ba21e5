"""bassetTrack's command line: its output, and what it refuses."""

import re

import numpy as np
import pytest

from processes import run
from utilities import assert_refused, statistic, table, track

SPHERE = "--beta 3 --stokes 0.3"


def test_prints_the_header_and_full_precision():
    result = track(SPHERE + " --position=0.30000000000000004,-1e-300,5 --times 0")
    assert result.stdout == "t,x,y,z,qx,qy,qz\n0,0.30000000000000004,-1e-300,5,0,0,0\n"
    assert result.stderr == ""


def test_ranges_of_times():
    assert list(table(track(SPHERE + " --linear-times 0,1,11"))["t"]) == [n / 10 for n in range(11)]
    assert list(table(track(SPHERE + " --log-times 0.01,100,5"))["t"]) == [0.01, 0.1, 1, 10, 100]


def test_a_sum_of_sinusoids_from_a_late_start():
    line = SPHERE + " --flow oscillating --frequency 1,3 --amplitude 2,-1 --phase 0,0.5"
    line += " --start-time 2 --sigma=1,0,2 --times 2.000001,9"
    got, exact = table(track(line)), table(track(line + " --method exact"))
    np.testing.assert_allclose(got.tolist(), exact.tolist(), atol=1e-10)
    assert got["qy"][0] == pytest.approx(1e-6 * (2 * np.sin(2) - np.sin(6.5)), rel=2e-3)


def test_the_papers_grid_takes_its_step_and_warns_of_a_droplet():
    line = "--stokes 1 --slip=1,0 --times 1 --method paper --modes 50 --nodes 20 --step 0.25"
    result = track(line + " --beta 5 --stats")
    assert table(result)["qx"] == pytest.approx(0.5016304535881662, abs=1e-9)
    assert statistic(result, "steps") == 4
    assert "cannot resolve" in track(line + " --beta 1000").stderr


def test_the_examples_in_the_help_run(tmp_path):
    (tmp_path / "starts.csv").write_text("x,y,z,qx,qy,qz\n1,2,3,0,0,0\n")
    examples = re.findall(r"^ +(bassetTrack --.*)$", track("--help").stdout, re.MULTILINE)
    assert len(examples) >= 5
    for example in examples:
        assert len(table(run(*example.split(), cwd=tmp_path))) > 0


@pytest.mark.parametrize(
    "line, cause",
    [
        ("--beta=-1 --stokes 1 --times 1", "density ratio"),
        ("--beta 1 --stokes 0 --times 1", "Stokes number"),
        ("--beta nan --stokes 1 --times 1", "--beta: 'nan'"),
        ("--beta 1 --times 1", "--stokes"),
        ("--density=-1 --diameter 1 --fluid-density 1 --viscosity 1 --times 1", "density"),
        (SPHERE + " --diameter 1 --times 1", "either"),
        (SPHERE, "--times"),
        (SPHERE + " --times 2,1", "1 follows 2"),
        (SPHERE + " --times=-1", "before the start"),
        (SPHERE + " --times 1,,2", "not a finite number"),
        (SPHERE + " --times 1e999", "not a finite number"),
        (SPHERE + " --times 1e61", "limit"),
        (SPHERE + " --log-times 0,1,5", "positive"),
        (SPHERE + " --linear-times 0,1,1e9", "1000000"),
        (SPHERE + " --times 1 --tolerance 1e-16", "tolerance"),
        (SPHERE + " --times 1 --position=1", "two or three"),
        (SPHERE + " --times 1 --flow vortex", "pointVortex"),
        (SPHERE + " --times 1 --omega 2", "--flow rotation"),
        (SPHERE + " --times 1 --modes 20", "--method paper"),
        (SPHERE + " --times 1 --faxen", "--radius"),
        (SPHERE + " --times 1 --flow cellular --method exact", "exact solution"),
        (SPHERE + " --times 1 --threads 0", "--threads"),
        (SPHERE + " --times 1 --unknown", "--unknown"),
    ],
)
def test_refuses_bad_input_before_any_output(line, cause):
    result = track(line)
    assert_refused(result, cause)
    assert result.stdout == ""


@pytest.mark.parametrize(
    "line, cause",
    [
        ("--flow pointVortex --beta 3 --times 1", "not finite at t = 0, position (0, 0, 0)"),
        ("--flow pointVortex --beta 0 --position=0.3,0 --times 1", "singularity"),
        ("--flow pointVortex --beta 0 --position=0.3,0 --times 1 --sigma=-1", "singularity"),
        ("--flow rotation --beta 100 --position=1,0 --times 1e5", "overflows"),
        ("--flow rotation --beta 1 --position=1,0 --times 1e30 --tolerance 1e-3", "steps away"),
    ],
)
def test_says_when_and_where_a_particle_is_lost(line, cause):
    assert_refused(track(line + " --stokes 0.1"), cause, "at t = ", "position (", status=1)


def test_a_full_disk_is_an_error():
    with open("/dev/full", "w") as full:
        command = ["bassetTrack", *SPHERE.split(), "--times", "1"]
        assert run(*command, stdout=full).returncode == 2
