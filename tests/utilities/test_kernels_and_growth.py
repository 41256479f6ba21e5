"""bassetTrack's kernels, drag laws and growth."""

import mpmath
import numpy as np
import pytest
from scipy.integrate import dblquad, quad
from scipy.optimize import brentq
from utilities import assert_refused, table, track

BEAD = "--density 2500 --diameter 1e-3 --fluid-density 1000 --viscosity 1e-3 --gravity=0,-9.81"


@pytest.mark.parametrize(
    "drag, factor",
    [
        ("Stokes", lambda re: 1),
        ("SchillerNaumann", lambda re: 1 + 0.15 * re**0.687),
        ("sphereDrag", lambda re: 1 + re ** (2 / 3) / 6),
    ],
)
def test_terminal_speed(drag, factor):
    speed = brentq(lambda v: v * factor(1e3 * v) - 1500 * 9.81 * 1e-6 / 18e-3, 0, 1, xtol=1e-14)
    rows = table(track(f"{BEAD} --drag {drag} --no-history --times 10"))
    assert -rows["qy"][0] == pytest.approx(speed, rel=1e-7)


@pytest.mark.parametrize("kernel, c1, c2", [("MeiAdrian", 2, 0.105), ("DorganLoth", 2.5, 0.2)])
def test_a_heavy_sphere_feels_the_published_kernel(kernel, c1, c2):
    # With d = nu = 1, it keeps Re = 10, and loses 18/beta of its speed times the integral of 1 + K.
    def memory(tau):
        wake = np.pi * tau**2 * (10 / (0.75 + 10 * c2)) ** 3
        return ((4 * np.pi * tau) ** (0.5 / c1) + wake ** (1 / c1)) ** -c1

    sphere = f"--beta 1e6 --stokes {1 / 12} --radius 0.5 --slip=10,0 --kernel {kernel}"
    rows = table(track(f"{sphere} --times 0.1 --max-step 1e-3"))
    loss = (1 - rows["qx"][0] / 10) * 1e6 / 18
    assert loss - 0.1 == pytest.approx(quad(memory, 0, 0.1)[0], rel=1e-3)


def test_parmars_kernel_takes_a_jump_as_a_fast_ramp():
    # As above, but each part of the jump to Re = 10 keeps the Re that it passed through.
    def memory(tau, re):
        wake = np.pi * tau**2 * (re / (0.75 + 0.105 * re)) ** 3
        return ((4 * np.pi * tau) ** 0.25 + wake**0.5) ** -2

    sphere = f"--beta 1e6 --stokes {1 / 12} --radius 0.5 --slip=10,0 --kernel Parmar"
    rows = table(track(f"{sphere} --times 0.1 --max-step 1e-3"))
    loss = (1 - rows["qx"][0] / 10) * 1e6 / 18
    assert loss - 0.1 == pytest.approx(dblquad(memory, 0, 10, 0, 0.1)[0] / 10, rel=1e-3)


def test_a_clean_bubble_has_its_own_drag_and_history():
    # Yang and Leal's kernel, with a = nu = 1. The bubble has added mass alone.
    def speed(s):
        history = 4 / 3 * s / (s + 3 * mpmath.sqrt(s))
        return 2 / 9 / (s * (s / 9 + 2 / 3 + history))

    line = f"--beta 0 --stokes {1 / 3} --gravity=0,-1 --viscosity-ratio 0"
    result = track(f"{line} --kernel GalindoGerbeth --times 0.1,13.6")
    with mpmath.workdps(20):
        expected = [float(mpmath.invertlaplace(speed, t)) for t in (0.1, 13.6)]
    assert table(result)["qy"] == pytest.approx(expected, rel=1e-5) and result.stderr == ""
    assert table(track(f"{line} --no-history --times 50"))["qy"] == pytest.approx(1 / 3)
    assert "the Basset kernel is a rigid sphere's" in track(f"{line} --times 1").stderr


def test_a_drop_grows_by_the_volume_that_it_sweeps():
    rows = table(track(f"{BEAD} --droplet-fraction 0.01 --linear-times 0,0.2,3 --velocity"))
    assert rows.dtype.names[-2:] == ("vz", "d") and rows["d"][-1] > 1.1e-3
    np.testing.assert_allclose(rows["d"], 1e-3 - 0.01 * rows["y"] / 2, rtol=1e-6)


def test_restarting_the_history_is_a_new_release():
    first = table(track(f"{BEAD} --times 0.01 --method exact"))["qy"][0]
    second = table(track(f"{BEAD} --slip=0,{first} --times 0.01 --method exact"))["qy"][0]
    rows = table(track(f"{BEAD} --history-restart 0.01 --times 0.01,0.02"))
    np.testing.assert_allclose(rows["qy"], [first, second], rtol=5e-6)


@pytest.mark.parametrize(
    "model",
    [
        "--kernel MeiAdrian --drag sphereDrag --droplet-fraction 0.01",
        "--kernel Parmar --drag sphereDrag",
        "--kernel GalindoGerbeth --viscosity-ratio 2",
    ],
)
def test_a_restart_continues_bit_for_bit(tmp_path, model):
    line, state = f"{BEAD} --flow cellular --tolerance 1e-4", tmp_path / "state"
    table(track(f"{line} {model} --position=1,1 --times 0.01 --save", state))
    table(track(f"{line} {model} --times 0.3 --restart", state, "--save", state))
    resumed = track(f"{line} {model} --times 1,2 --restart", state)
    whole = track(f"{line} {model} --position=1,1 --times 1,2")
    assert table(resumed).tolist() == table(whole).tolist()
    assert_refused(track(f"{line} --drag sphereDrag --times 1 --restart", state), "another")
    assert_refused(track(f"{line} --times 1 --restart", state), "state")


def test_warns_once_past_the_kernels_range(tmp_path):
    starts = tmp_path / "starts.csv"
    starts.write_text("x,y\n0,0\n1,1\n")
    line = f"{BEAD} --drag sphereDrag --times 0.2 --tolerance 1e-3"
    assert track(line, "--particles", starts).stderr.count("the Basset kernel holds only") == 1
    assert track(f"{line} --kernel MeiAdrian").stderr == ""


@pytest.mark.parametrize(
    "line, phrase",
    [
        (f"{BEAD} --kernel Mei", "Basset, MeiAdrian, DorganLoth"),
        (f"{BEAD} --kernel GalindoGerbeth", "needs the viscosity ratio"),
        (f"{BEAD} --viscosity-ratio=-1", "viscosity ratio"),
        (f"{BEAD} --drag Newton", "--drag: 'Newton'"),
        (f"{BEAD} --kernel MeiAdrian --no-history", "--kernel applies only"),
        (f"{BEAD} --drag sphereDrag --method spectral", "--method trapezoidal"),
        (f"{BEAD} --method exact --save state", "--save applies only"),
        (f"{BEAD} --drag sphereDrag --tolerance 1e-11", "tolerance must be from 1e-09"),
        (f"{BEAD} --drag sphereDrag --aspect-ratio 2", "spheres only"),
        (f"{BEAD} --droplet-fraction 2", "droplet fraction"),
        ("--beta 2 --stokes 1 --kernel MeiAdrian", "--radius"),
    ],
)
def test_bad_input(line, phrase):
    assert_refused(track(f"{line} --times 1"), phrase)
