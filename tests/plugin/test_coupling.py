"""The force's reaction on the carrier."""

import numpy as np
import pytest
from box import PERIODIC
from exact import SAND
from releases import IS_ORG, HostBox


def suspension(path, dt, steps, fraction, solver="DPMFoam", sources="explicit"):
    """Sand thrown through water that is otherwise at rest, evenly over a periodic box."""
    if IS_ORG and sources == "explicit":
        pytest.skip("openfoam.org's dense solver stops at explicit sources, whatever the forces")
    box = HostBox(path, SAND, dt, steps, size=0.01, cells=(2, 2, 2))
    box.solver = solver
    box.patches = PERIODIC
    box.solution["coupled"] = True
    box.solution["sourceTerms"] = {"schemes": {"U": f"{sources} 1"}}
    box.solution["interpolationSchemes"] = {'".*"': "cell"}
    # OpenFOAM's own virtual mass does not conserve momentum.
    del box.forces["virtualMass"]
    count = fraction * 0.01**3 / 8 / SAND.volume
    return box.inject(box.centres() + 1e-4, (1e-3, 0, 0), count=count)


def carrier_velocity(box, time):
    line = (box.path / time / "U.water").read_text().split("internalField")[1].split(";")[0]
    return np.array(line[line.index("(") :].replace("(", " ").replace(")", " ").split(), float)[0]


@pytest.mark.parametrize("integrator", ["analytical", "Euler"])
@pytest.mark.parametrize("solver", ["DPMFoam", "MPPICFoam"])
def test_fluid_gains_what_the_parcels_lose(case, solver, integrator):
    fraction = 0.05
    box = suspension(case, SAND.tau / 20, 40, fraction, solver)
    box.solution["integrationSchemes"]["U"] = integrator
    box.solve(writeInterval=10)
    lost = fraction * SAND.rho_p * (1e-3 - box.series("U")[:, :, 0].mean(axis=1))
    gained = [(1 - fraction) * SAND.rho * carrier_velocity(box, time) for time in box.times()]
    np.testing.assert_allclose(gained, lost, rtol=1e-9)


@pytest.mark.parametrize("sources, fraction", [("explicit", 0.25), ("semiImplicit", 0.6)])
@pytest.mark.parametrize("steps_a_relaxation", [0.01, 0.3, 3, 100])
def test_dense_suspension_is_stable(case, steps_a_relaxation, sources, fraction):
    box = suspension(case, SAND.tau / steps_a_relaxation, 60, fraction, sources=sources)
    box.solve(writeInterval=10)
    slip = np.abs(box.series("U")[:, 0, 0] - [carrier_velocity(box, time) for time in box.times()])
    assert slip.max() < 1e-3 and slip[-1] < max(0.5 * slip[0], 1e-9)
