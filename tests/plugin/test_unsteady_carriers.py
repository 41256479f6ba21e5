"""The carrier's change in time, under any time scheme and when it is not smooth."""

from dataclasses import replace

import numpy as np
import pytest
from exact import SAND
from moving_flows import before_the_flow, oscillating_water, slip_error, with_solved_flow
from releases import IS_ORG, HostBox

SPEED = 0.11


@pytest.mark.parametrize("moves_first", [True, False])
@pytest.mark.parametrize("scheme", ["CrankNicolson 0.9", "CrankNicolson 0.5", "Euler and U_0"])
def test_slip_is_right_under_any_time_scheme(case, scheme, moves_first):
    box = oscillating_water(case, SAND, 0.05, 80, 3)
    box = before_the_flow(box) if moves_first else with_solved_flow(box)
    carrier = box.carrier if moves_first else "U"
    box.schemes["ddtSchemes"]["default"] = scheme.split(" and ")[0]
    if "U_0" in scheme:
        box.write()
        box.files[f"0/{carrier}_0"] = box.files[f"0/{carrier}"]
    assert slip_error(box.solve(), SAND, 80, 0 if moves_first else 1, carrier) < 0.015


@pytest.mark.parametrize("first_step", [0.02, 0.002])
def test_grains_follow_a_channel_that_starts_at_once(case, first_step):
    """Their relaxation time is far below the step, and between slip walls the flow is a plug."""
    grain = replace(SAND, d=2e-4, nu=1e-4)
    box = HostBox(case, grain, first_step, 2, size=(0.4, 0.1, 0.1), cells=(12, 1, 1))
    box.forces["pressureGradient"] = {}
    before_the_flow(box).patches = {"left": {"type": "patch"}, "right": {"type": "patch"}}
    box.volume_field(box.carrier, "0 1 -1", (0, 0, 0), wall={"type": "slip"})
    inlet = {"type": "fixedValue", "value": f"uniform ({SPEED} 0 0)"}
    box.files[f"0/{box.carrier}"][0]["boundaryField"].update(left=inlet)
    box.files[f"0/{box.carrier}"][0]["boundaryField"].update(right={"type": "zeroGradient"})
    box.volume_field("p", "0 2 -2", 0)
    box.files["0/p"][0]["boundaryField"]["right"] = {"type": "fixedValue", "value": "uniform 0"}
    box.inject(box.scatter(10, 0.3)).solve(writeInterval=1)
    box.solve(deltaT=0.02, endTime=2 * first_step + 0.08)
    assert np.abs(box.series("U")[1:, :, 0] / SPEED - 1).max() < 0.1


@pytest.mark.skipif(IS_ORG, reason="the files' names are openfoam.com's")
def test_restart_without_the_last_forecast(case):
    """Release 1.1 did not write it."""
    box = before_the_flow(oscillating_water(case, SAND, 2**-4, 64, 1)).advance(10)
    other = box.clone("other")
    (other.path / other.times()[-1] / "BassetCarrierForecast.kinematicCloud").unlink()
    assert other.advance(2).field("U") == pytest.approx(box.advance(2).field("U"), rel=1e-9)
