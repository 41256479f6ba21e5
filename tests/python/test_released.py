"""What release 1.1 offered and computed, from Python and from the utilities."""

import json
import runpy
from pathlib import Path

import numpy as np
import pytest

TESTS = Path(__file__).parents[1]
DATA = TESTS / "data/release1.1"
RECORDER = runpy.run_path(str(TESTS / "reference/released_results.py"))
CASES = dict(RECORDER["cases"]())
RESULTS = json.loads((DATA / "results.json").read_text())
pytestmark = pytest.mark.filterwarnings("ignore::maxeyriley.RangeWarning")


def assert_round_off(got, expected, share=1e-9):
    expected = np.array(expected)
    assert got.shape == expected.shape
    assert (abs(got - expected) <= share * abs(expected).max(axis=1, keepdims=True)).all()


def test_names_arguments_and_flags_remain():
    released, present = json.loads((DATA / "interface.json").read_text()), RECORDER["interface"]()
    for utility, flags in released["flags"].items():
        assert set(flags) <= set(present["flags"][utility])
    for name, arguments in released["python"].items():
        now = present["python"][name]
        positional = [argument for argument in arguments if argument[0] != "*"]
        assert now[: len(positional)] == positional and set(arguments) <= set(now), name
        assert all("=" in argument for argument in set(now) - set(arguments)), name


@pytest.mark.parametrize("name", RESULTS)
def test_results_remain(name):
    # This one refines its intervals until it is within its promise of 1e-6, and no further.
    is_refined = name == "history_force, Parmar"
    assert_round_off(CASES[name](), RESULTS[name], 1e-7 if is_refined else 1e-9)


@pytest.mark.parametrize("name, line", RECORDER["RESTARTS"].items())
def test_a_saved_run_goes_on_as_an_unbroken_one(name, line):
    words = [word for word in line.split() if not word.startswith(("--position", "--slip"))]
    restart = DATA / f"{name}.restart"
    got = RECORDER["basset_track"](" ".join(words), "--restart", restart, "--times", 0.05)
    assert_round_off(got, RESULTS[f"bassetTrack {line}"][:1])
