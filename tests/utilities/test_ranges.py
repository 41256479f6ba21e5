"""bassetTrack warns when a particle leaves the range of its drag law or its kernel."""

import re

import pytest

from utilities import table, track

SAND = "--density 2650 --fluid-density 1000 --viscosity 1e-3"
FALLING = f"{SAND} --gravity=0,-9.81 --times 5"


def warned(line):
    result = track(line)
    table(result)
    return re.findall(r"warning: a particle reaches Re = \S+, but (.*) holds only", result.stderr)


@pytest.mark.parametrize("method", ["spectral", "trapezoidal", "paper", "exact", "longTime"])
def test_every_method_warns_of_a_large_grain_only(method):
    line = f"{FALLING} --method {method}"
    assert warned(f"{line} --diameter 1e-3") == ["Stokes drag", "the Basset kernel"]
    assert warned(f"{line} --diameter 1.2e-4") == ["Stokes drag"]  # Re = 1.55
    assert warned(f"{line} --diameter 9e-5") == []  # Re = 0.66


def test_it_names_the_reynolds_number():
    stokes_speed = 1650 * 9.81 * 1e-6 / 18e-3
    result = track(f"{FALLING} --diameter 1e-3 --no-history")
    assert result.stderr.count("warning") == 1
    assert f"Re = {1e3 * stokes_speed:.4g}," in result.stderr


def test_the_drag_law_and_the_kernel_each_have_their_range():
    assert warned(f"{FALLING} --diameter 1e-3 --kernel MeiAdrian") == ["Stokes drag"]
    assert warned(f"{FALLING} --diameter 1e-3 --drag sphereDrag") == ["the Basset kernel"]
    boulder = f"{FALLING} --diameter 0.3 --drag sphereDrag --no-history"
    assert warned(boulder) == ["the drag law sphereDrag"]


@pytest.mark.parametrize("method", ["spectral", "trapezoidal", "exact"])
def test_a_peak_between_the_printed_times_counts(method):
    line = f"{SAND} --diameter 1e-4 --method {method}"
    assert warned(f"{line} --slip=0.02,0 --times 1") == ["Stokes drag"]
    assert warned(f"{line} --flow oscillating --amplitude 15 --times 3.1416") == ["Stokes drag"]
