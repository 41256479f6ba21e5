"""A bead that passes between air and water, in MPPICInterFoam."""

from dataclasses import replace

import numpy as np
import pytest
from box import Box
from exact import Sphere
from foam import write_file
from scipy.optimize import brentq

IN_WATER = Sphere(d=1e-4, rho_p=2500.0)
IN_AIR = replace(IN_WATER, rho=1.2, nu=1.5e-5)
SPEED = 0.54
HEIGHT = 8e-3


class Tank(Box):
    """Still water below z = 0, with air above. Only the bead moves: there is no gravity."""

    def __init__(self, path, dt, steps, layers=40):
        super().__init__(path, IN_WATER, dt, steps, (1, 1, HEIGHT), (1, 1, layers))
        self.solver = "MPPICInterFoam"
        self.control["maxAlphaCo"] = 1
        # An MPPIC cloud that is not coupled has no drag.
        self.solution["coupled"] = True
        self.water = (self.centres()[:, 2] < 0).astype(float)

    def write(self):
        self.volume_field("U", "0 1 -1", (0, 0, 0), wall={"type": "noSlip"})
        self.volume_field("p_rgh", "1 -1 -2", 0)
        self.volume_field("alpha.water", "0 0 0", 0)
        values = " ".join(map(str, self.water))
        self.files["0/alpha.water"][0]["internalField"] = f"nonuniform List<scalar> ({values})"
        fluids = {"phases": ["water", "air"], "sigma": 0}
        for name, sphere in (("water", IN_WATER), ("air", IN_AIR)):
            fluids[name] = {"transportModel": "Newtonian", "nu": sphere.nu, "rho": sphere.rho}
        self.files["constant/transportProperties"] = (fluids, "dictionary")
        super().write()
        solver = {"solver": "PCG", "preconditioner": "diagonal", "tolerance": 1e-9, "relTol": 0}
        solver.update(nAlphaCorr=1, nAlphaSubCycles=1, cAlpha=0)
        pimple = {"momentumPredictor": False, "pRefCell": 0, "pRefValue": 0}
        solution = {"solvers": {'".*"': solver}, "PIMPLE": pimple}
        write_file(self.path / "system/fvSolution", solution)
        return self

    def throw(self, height, speed):
        return self.inject((1e-4, 2e-4, height), (0, 0, speed))


def beyond_the_surface(first, second, gap, age):
    """How far a bead gets that is released in the second fluid as it arrives from the first."""
    arrival = brentq(lambda t: first.distance(t, SPEED) - gap, 1e-7, age)
    return second.distance(age - arrival, first.velocity(arrival, SPEED))


@pytest.mark.parametrize("order", [2, 1])
@pytest.mark.parametrize("dt", [1e-4, 1e-3])
def test_bead_that_enters_water_brings_no_memory_of_the_air(case, dt, order):
    tank = Tank(case, dt, round(0.01 / dt))
    tank.forces["BassetHistory"] = {"order": order}
    tank.throw(2.7e-3, -SPEED).solve()
    depth = beyond_the_surface(IN_AIR, IN_WATER, 2.7e-3, tank.field("age")[0])
    assert -tank.field("position")[0, 2] == pytest.approx(depth, rel=0.01 if order == 2 else 0.2)


@pytest.mark.parametrize("interpolation", ["cell", "cellPoint"])
def test_smeared_surface(case, interpolation):
    tank = Tank(case, 1e-4, 100, layers=160)
    tank.water = np.clip(0.5 - tank.centres()[:, 2] / 1.5e-4, 0, 1)
    tank.solution["interpolationSchemes"] = {'".*"': interpolation}
    tank.throw(2.7e-3, -SPEED).solve()
    depth = beyond_the_surface(IN_AIR, IN_WATER, 2.7e-3, tank.field("age")[0])
    assert -tank.field("position")[0, 2] == pytest.approx(depth, rel=0.1)


def test_bead_that_leaves_the_water_takes_none_of_its_force(case):
    tank = Tank(case, 1e-4, 50).throw(-1e-4, SPEED).solve()
    height = beyond_the_surface(IN_WATER, IN_AIR, 1e-4, tank.field("age")[0])
    assert tank.field("position")[0, 2] == pytest.approx(height, rel=0.01)


def test_noisy_fluid_wears_no_history_away(case):
    """The density swings by 10% from cell to cell. Late on, the speed is all history."""
    tank = Tank(case, 2e-4, 100, layers=400)
    tank.water = 0.9 + 0.09 * (-1) ** np.arange(400)
    tank.throw(1e-3 + 1e-7, -SPEED).solve()
    mean = replace(IN_WATER, rho=900.0)
    exact = mean.velocity(tank.field("age")[0], SPEED)
    assert -tank.field("U")[0, 2] == pytest.approx(exact, rel=0.01)
