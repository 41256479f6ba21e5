"""--kernel none leaves the history out, as in Python and in the force."""

import numpy as np
import pytest

from utilities import assert_refused, table, track

SPHERE = "--beta 1 --stokes 0.5 --slip=1,0 --times 1 --kernel none"


@pytest.mark.parametrize(
    "method, error", [("", 1e-10), ("--method exact", 1e-14), ("--method trapezoidal", 1e-5)]
)
def test_the_slip_decays_exponentially(method, error):
    assert table(track(f"{SPHERE} {method}"))["qx"][0] == pytest.approx(np.exp(-2), abs=error)


def test_there_is_no_history_to_restart():
    assert_refused(track(f"{SPHERE} --history-restart 0.1"), "--kernel none")
