"""Cases that several test files share."""

import numpy as np
from box import PERIODIC, relative_error
from exact import SAND, Sphere
from releases import HostBox
from scipy.optimize import brentq

GRAIN = Sphere(d=3e-4, rho_p=2650.0)
SIZE = 0.01


def swirl(x):
    """A periodic flow whose uniform part carries parcels along the box's diagonal."""
    sines = np.sin(2 * np.pi * x / SIZE)
    return 0.04 * (np.roll(sines, 1, axis=1) * 0.3 + 1)


def swirling_cloud(path, parcels=200):
    """Parcels of mixed sizes that cross a cell every few steps."""
    box = HostBox(path, GRAIN, 1 / 128, 10, size=SIZE, cells=(8, 8, 8), gravity=(0, 0, -1))
    box.patches = PERIODIC
    box.flow = swirl
    # In a frozen field, OpenFOAM's own gradients and point values depend on the decomposition.
    box.solution["interpolationSchemes"] = {'".*"': "cell"}
    del box.forces["virtualMass"]
    box.control["writeFormat"] = "binary"
    return box.inject(box.scatter(parcels, 0.99), (0.02, 0, 0), d=(1e-4, 4e-4))


def hit_time(gap, start):
    return brentq(lambda t: SAND.distance(t, start) - gap, 1e-3 * SAND.tau, 100 * SAND.tau)


def colliding_pair(path, resolution, stiffness=1e11):
    box = HostBox(path, SAND, SAND.tau / 20, 30, size=0.01, cells=(3, 3, 3))
    spring = {"useEquivalentSize": False, "alpha": 0, "b": 1.5, "mu": 0, "cohesionEnergyDensity": 0}
    spring["collisionResolutionSteps"] = resolution
    box.constants["youngsModulus"] = stiffness
    box.models["collisionModel"] = "pairCollision"
    box.models["pairCollisionCoeffs"] = {
        "maxInteractionDistance": 2 * SAND.d,
        "writeReferredParticleCloud": False,
        "pairModel": "pairSpringSliderDashpot",
        "pairSpringSliderDashpotCoeffs": spring,
        "wallModel": "wallSpringSliderDashpot",
        "wallSpringSliderDashpotCoeffs": {**spring, "youngsModulus": 1e5, "poissonsRatio": 0.3},
    }
    for side in (-1, 1):
        box.inject((side * (SAND.d / 2 + 2e-6), 1e-4, 2e-4), (-side * 0.02, 0, 0))
    return box


def difference(first, second):
    """The largest relative difference between two runs' last velocities and history forces."""
    assert float(first.times()[-1]) == float(second.times()[-1])
    return max(relative_error(first.field(name), second.field(name)) for name in ("U", "BassetForce"))


def assert_histories_are_whole(run, speed=None, only_running=False):
    """The slowest mode has not yet decayed, so it is the sum of all changes in slip: the slip."""
    keys = np.column_stack([run.field("origProcId"), run.field("origId")])
    assert len(np.unique(keys, axis=0)) == len(keys) > 0
    is_running = run.field("BassetPhase") == 2
    assert is_running[(run.field("active") == 1) & (run.field("age") > 0)].all()
    slip = run.field("U") - run.field("BassetJump") - run.field("BassetUc")
    missing = np.abs(run.field("BassetMode0") - slip)[is_running if only_running else slice(None)]
    assert missing.max(initial=0) < 1e-3 * (speed or np.abs(slip).max())
