"""Clouds that track their parcels in other ways than once a step."""

import re

import numpy as np
import pytest
from box import PERIODIC, relative_error
from exact import SAND, invert
from releases import IS_ORG, HostBox


def test_mppic_corrections_do_not_advance_the_history(case):
    """The cloud is too dilute for the corrections to matter, but they make their passes."""
    box = HostBox(case, SAND, SAND.tau / 20, 100, size=0.1, cells=(3, 3, 3))
    box.solver = "MPPICFoam"
    box.solution["coupled"] = True
    box.forces["virtualMass"]["U"] = "U.water"
    if IS_ORG:
        box.solution["sourceTerms"] = {"schemes": {"U": "semiImplicit 1"}}
        # There virtualMass stops an MPPIC cloud. A heavier grain has the same inertia.
        del box.forces["virtualMass"]
        box.constants["rho0"] += SAND.rho / 2
    stress = {"type": "HarrisCrighton", "alphaPacked": 0.6, "pSolid": 1, "beta": 2, "eps": 1e-7}
    limiter = {"type": "absolute", "e": 0.9}
    box.models["packingModel"] = "explicit"
    box.models["explicitCoeffs"] = {"particleStressModel": stress, "correctionLimitingMethod": limiter}
    box.models["dampingModel"] = "relaxation"
    box.models["relaxationCoeffs"] = {"timeScaleModel": {"type": "nonEquilibrium", "alphaPacked": 0.6, "e": 0.9}}
    box.inject(box.scatter(5), (1e-3, 0, 0)).solve(writeInterval=10)
    assert relative_error(box.series("U")[..., 0], SAND.velocity(box.series("age"), 1e-3), 1e-3) < 2e-4


def test_steady_tracking_starts_afresh_in_each_iteration(case):
    track = SAND.tau
    box = HostBox(case, SAND, 1, 3, size=2e-6, cells=(200, 1, 1))
    box.solution.update(transient=False, calcFrequency=1, maxTrackTime=track)
    box.forces["virtualMass"] = {"Cvm": 0.5}
    box.patches = PERIODIC
    box.inject((1e-9, 2e-8, 3e-8), (1e-3, 0, 0))
    box.injections["injection0"]["massFlowRate"] = 1
    log = box.solve().log
    momenta = [float(value) for value in re.findall(r"Linear momentum\s+= \((\S+)", log)]
    exact = SAND.rho_p * SAND.volume * SAND.velocity(track, 1e-3)
    assert len(momenta) == 3 and len(set(momenta)) == 1
    assert momenta[0] / exact == pytest.approx(1, rel=1e-3)


def test_function_object_in_an_accelerating_carrier(case):
    """pimpleFoam speeds up a periodic box evenly, so the carrier changes in stairs."""
    dt, rate = SAND.tau / 50, 0.5
    box = HostBox(case, SAND, dt, 150, size=0.01, cells=(2, 2, 2))
    box.solve_flow_first().patches = PERIODIC
    box.forces["pressureGradient"] = {}
    box.accelerate((rate, 0, 0))
    box.inject((1e-3, 2e-3, 3e-3)).solve(writeInterval=30)

    drive = (SAND.rho - SAND.rho_p) * SAND.volume * rate
    age = box.series("age")[:, 0]
    exact = invert(lambda s: -SAND.history * np.sqrt(s) * drive / s * SAND.response(s), age).real
    assert relative_error(box.series("BassetForce")[:, 0, 0], exact) < 0.02
