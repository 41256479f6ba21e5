"""A drop that evaporates, in sprayFoam."""

import numpy as np
import pytest
from changing_size import resolved_history_force
from gas import DROP, VISCOSITY, GasBox
from scenes import difference

D = 1e-5
DT = 1.4e-4


def lagging_drop(path, steps, **keywords):
    """It lags behind dry gas that falls freely, and loses half its diameter in 100 steps."""
    box = GasBox(path, DT, steps, gravity=(0, -9.81, 0))
    box.forces = {"StokesDrag": None, "BassetHistory": keywords}
    box.models["phaseChangeModel"] = "liquidEvaporation"
    box.models["liquidEvaporationCoeffs"] = {
        "enthalpyTransfer": "enthalpyDifference",
        "activeLiquids": ["H2O"],
    }
    return box.inject((0.1, 0.2, 0.3), d=D)


@pytest.mark.parametrize("keywords", [{}, {"kernel": "Parmar"}])
def test_evaporating_drop_feels_the_force_of_the_resolved_flow(case, keywords):
    box = lagging_drop(case, 100, **keywords).solve(writeInterval=2)
    age, d = box.series("age")[:, 0], box.series("d")[:, 0]
    assert d[-1] < 0.6 * D
    unit = D / 2
    times = np.linspace(0, age[-1], 601)
    radius = np.interp(times, [0, *age], [D, *d]) / D
    slip = np.interp(times, [0, *age], [0, *(box.series("U") - box.series("BassetUc"))[:, 0, 1]])
    resolved = resolved_history_force(times * DROP.nu / unit**2, radius, slip, source=0)
    exact = VISCOSITY * unit * np.interp(age, times, resolved)
    # The samples cannot follow the first acceleration.
    late = age > age[-1] / 4
    error = box.series("BassetForce")[late, 0, 1] - exact[late]
    assert np.abs(error).max() < 0.033 * np.abs(exact[late]).max()


def test_restart_goes_on_with_the_change_of_size(case):
    whole = lagging_drop(case, 10)
    parts = whole.clone("parts")
    assert difference(whole.advance(10), parts.advance(5).advance(5)) < 1e-6
