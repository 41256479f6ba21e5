"""bassetTrack's plane wall. Lengths are in radii, and times in a^2/nu."""

import re

import pytest
from utilities import assert_refused, table, track

BEAD = "--density 2.5 --diameter 2 --fluid-density 1 --viscosity 1 --wall-normal=0,1"
FALLING = f"{BEAD} --gravity=0,-1 --position=0,3"


def test_a_moving_wall_drags_a_sphere_as_a_shear_flow_does():
    """Goldman, Cox and Brenner: at 1.1276 radii it has 0.76692 of the flow's speed past a wall."""
    shear = "--flow couette --shear 0.01 --wall-point=7,5 --wall-velocity=0.05,0"
    (row,) = table(track(f"{BEAD} {shear} --position=0,6.1276 --times 1000 --velocity"))
    assert (row["vx"] - 0.05) / 0.011276 == pytest.approx(0.76692, rel=0.02)


@pytest.mark.parametrize("model", ["", "--kernel none", "--kernel Parmar --drag sphereDrag"])
def test_a_restart_goes_on_bit_for_bit_to_rest(tmp_path, model):
    saved = tmp_path / "saved"
    common = f"{BEAD} --gravity=0,-1 --contact-gap 0.02 --restitution 0.5 --tolerance 1e-4 {model}"
    table(track(f"{common} --position=0,3 --times 5 --save", saved))
    whole = track(f"{common} --position=0,3 --times 10,100")
    assert track(f"{common} --times 10,100 --restart", saved).stdout == whole.stdout
    assert table(whole)["y"][-1] == pytest.approx(1.02, abs=1e-12)
    other = track(f"{common} --wall-point=0,-1 --times 10 --restart", saved)
    assert_refused(other, "another model")


def test_reaching_the_wall_is_no_failure():
    result = track(f"{FALLING} --contact stop --times 1,100")
    assert list(table(result)["t"]) == [1]
    height = re.fullmatch(r"bassetTrack: the \w+ reached the wall.*, (.*), 0.\n", result.stderr)
    assert float(height[1]) == pytest.approx(1.01)


@pytest.mark.parametrize(
    "line, words",
    [
        (f"{FALLING} --method spectral", "a wall applies only to --method trapezoidal"),
        (f"{FALLING} --method exact", "a wall applies only to --method trapezoidal"),
        (f"{FALLING} --faxen", "Faxen"),
        (f"{FALLING} --contact stop --restitution 1", "--restitution applies only"),
        (f"{BEAD} --position=0,0.5", "in or beyond the wall"),
        ("--beta 2 --stokes 1 --contact-gap 0.1", "--contact-gap applies only with --wall-normal"),
    ],
)
def test_refusals_come_before_any_output(line, words):
    result = track(f"{line} --times 1")
    assert_refused(result, words)
    assert not result.stdout
