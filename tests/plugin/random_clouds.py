"""Draws small cases from OpenFOAM's own models, and builds them."""

import random
from dataclasses import dataclass

import numpy as np
from box import PERIODIC, Box, cyclic
from exact import Sphere
from foam import text
from gas import GasBox
from releases import IS_RECENT_COM

# In the duration, the carrier goes about once through the box.
SIZE, SPEED, DURATION = 0.02, 0.05, 0.4
PHASE = 1.5 * np.pi
# With one size, a run's errors could all pass through zero at the same time.
SIZES = (0.6, 1.5)
WAVE = 2 * np.pi / SIZE
AIR = {"rho": 1.2, "nu": 1.5e-5}
# The densities and the viscosity, and the range of diameters.
KINDS = {
    "sand": ({"rho_p": 2650.0}, (5e-5, 5e-4)),
    "plastic": ({"rho_p": 1050.0}, (5e-5, 1e-3)),
    "bubble": ({"rho_p": 1.2}, (5e-5, 4e-4)),
    "droplet": ({"rho_p": 1000.0, **AIR}, (5e-6, 6e-5)),
}
FROZEN_FLOWS = {
    "still": lambda x, y, z: (0 * x, 0 * x, 0 * x),
    "shear": lambda x, y, z: (2 * y / SIZE, 0 * x, 0 * x),
    "vortex": lambda x, y, z: (-3 * y / SIZE, 3 * x / SIZE, 0 * x),
    "cells": lambda x, y, z: (
        np.sin(WAVE * x) * np.cos(WAVE * y),
        -np.cos(WAVE * x) * np.sin(WAVE * y),
        0.3 * np.sin(WAVE * x) * np.sin(WAVE * z),
    ),
}
DRAGS = {"sphereDrag": None, "StokesDrag": None, "nonSphereDrag": {"phi": 0.7}}
DENSE_DRAGS = {
    f"{name}Drag": {"alphac": "alpha.water"} for name in ("WenYu", "ErgunWenYu", "PlessisMasliyah")
}
RECENT_DRAGS = {"TomiyamaDrag": {"sigma": 0.07, "contamination": "slight"}}
PRESSURE_FORCES = {"virtualMass": {"Cvm": 0.5}, "pressureGradient": {}}
LIFTS = {"SaffmanMeiLiftForce": {}, "TomiyamaLift": {"sigma": 0.07}}
FIELD_FORCES = {
    "interface": {"alpha": "water", "C": 2e-3},
    "paramagnetic": {"magneticSusceptibility": 1},
}
FORCES = {
    **DRAGS,
    **DENSE_DRAGS,
    **RECENT_DRAGS,
    **PRESSURE_FORCES,
    **LIFTS,
    **FIELD_FORCES,
    "gravity": None,
    "BrownianMotion": {"lambda": 6.8e-8, "turbulence": False},
}
INTERPOLATIONS = (
    *["cellPoint"] * 4,
    "cell",
    "cellPointFace",
    "cellPatchConstrained",
    "cellPointWallModified",
    "pointMVC",
)
# The rate of change, from this step's slope and the last step's slope and rate.
TIME_SCHEMES = {
    "Euler": lambda slope, last_slope, last_rate: slope,
    "backward": lambda slope, last_slope, last_rate: 1.5 * slope - 0.5 * last_slope,
    "CrankNicolson 0.9": lambda slope, last_slope, last_rate: 1.9 * slope - 0.9 * last_rate,
    "CrankNicolson 0.5": lambda slope, last_slope, last_rate: 1.5 * slope - 0.5 * last_rate,
}
WALL_RULES = {
    "elastic": {"type": "rebound", "e": 1, "mu": 0},
    "rebound": {"type": "rebound", "e": 0.97, "mu": 0.09},
    "soft": {"type": "rebound", "e": 0.5, "mu": 0.3},
    "stick": {"type": "stick"},
    "escape": {"type": "escape"},
}
BOUNDARIES = (*WALL_RULES, "local", "reboundModel", "symmetry", "periodic", "periodic")
CLOUD_FUNCTIONS = {
    "particleTrap": {"alpha": "water", "threshold": 0.5},
    "voidFraction": {},
    "particleTracks": {"trackInterval": 5, "maxSamples": 3, "resetOnWrite": True},
    "patchCollisionDensity": {"minSpeed": 0},
    "particleErosion": {"p": 1e9, "patches": ["front", "back"]},
    "particleCollector": {
        "mode": "polygon",
        "polygons": [[(1e-3, y, z) for y, z in ((-1, -1), (1, -1), (1, 1), (-1, 1))]],
        "normal": (1, 0, 0),
        "negateParcelsOppositeNormal": False,
        "removeCollected": False,
        "surfaceFormat": "none",
        "resetOnWrite": False,
        "log": False,
    },
}


@dataclass(frozen=True)
class Draw:
    seed: int
    # A frozen flow; "before" or "after" for a cloud that moves so in an oscillating one; or "gas".
    flow: str
    kind: str
    d: float
    forces: tuple
    velocity: tuple
    steps: int
    integrator: str
    max_co: float
    interpolation: str
    time_scheme: str = "Euler"
    dispersion: str = "none"
    boundary: str = "periodic"
    function: str = ""
    is_2d: bool = False
    is_skewed: bool = False

    @property
    def is_brownian(self):
        return "BrownianMotion" in self.forces

    @property
    def is_random(self):
        return self.dispersion != "none" or self.is_brownian

    @property
    def has_smooth_velocity(self):
        """At a trap, or in a flow that jumps at every face, a parcel goes to and fro."""
        jumps = self.interpolation in ("cell", "cellPatchConstrained") and not self.has_solved_flow
        return not jumps and self.function != "particleTrap"

    @property
    def has_solved_flow(self):
        return self.flow in ("before", "after")


def draw(seed):
    """A seed gives the same case on every release, but for the models that only some have."""
    dice = random.Random(seed)
    choose = dice.choice

    def some(names, chance):
        return [name for name in names if dice.random() < chance]

    flow = choose([*FROZEN_FLOWS, "vortex", "cells", "cells", "before", "after", "after", "gas"])
    kind = choose(list(KINDS))
    d = float(f"{np.exp(dice.uniform(*np.log(KINDS[kind][1]))):.2g}")
    drag = choose(["sphereDrag", *DRAGS, *(DENSE_DRAGS if flow == "before" else RECENT_DRAGS)])
    forces = [drag if IS_RECENT_COM or drag not in RECENT_DRAGS else "sphereDrag"]
    # The reference for the pressure forces needs a solver that has no volume fraction.
    forces += some(["gravity"], 0.5) + some(PRESSURE_FORCES, 0 if drag in DENSE_DRAGS else 0.6)
    choices = {
        "velocity": choose([(0, 0, 0), (0, 0, 0), (0.04, -0.03, 0), (-0.1, 0.1, 0)]),
        "steps": choose([4, 8, 8, 16]),
        "integrator": choose(["Euler", "analytical"]),
        "max_co": choose([0.3, 0.3, 0.1, 0.5, 1]),
        "interpolation": choose(INTERPOLATIONS),
        "function": choose(["", "", "particleTrap", *CLOUD_FUNCTIONS]),
    }
    if flow == "gas":
        kind, d, forces = "droplet", choose([3e-7, 1e-6, 1e-5]), [forces[0], "BrownianMotion"]
        choices.update(velocity=(0, 0, 0), function="")
    elif flow in FROZEN_FLOWS:
        forces += some([choose(list(LIFTS))], 0.3) + some(FIELD_FORCES, 0.15)
        choices["boundary"] = choose(BOUNDARIES)
        choices["dispersion"] = choose(
            ["none"] * 8 + ["stochasticDispersionRAS", "gradientDispersionRAS"]
        )
        choices["is_2d"] = dice.random() < 0.5
        choices["is_skewed"] = choices["boundary"] in WALL_RULES and dice.random() < 0.4
    else:
        scheme = choose(list(TIME_SCHEMES))
        if flow == "before" and "gravity" in forces:
            # DPMFoam would let the whole carrier fall.
            forces.remove("gravity")
        if flow == "after" and PRESSURE_FORCES.keys() & forces and "Crank" in scheme:
            # These forces would change the scheme's stored rate, and so the flow itself.
            scheme = "backward"
        choices.update(time_scheme=scheme, function="")
    return Draw(seed, flow, kind, d, tuple(forces), **choices)


def scalar_field(box, name, dimensions, values):
    box.volume_field(name, dimensions, 0)
    box.files[f"0/{name}"][0]["internalField"] = f"nonuniform List<scalar> {text(values.tolist())}"


def set_boundary(box, case):
    if case.boundary == "periodic":
        box.patches = dict(PERIODIC)
    elif case.boundary == "symmetry":
        box.patches = {name: {"type": "symmetryPlane"} for name in PERIODIC}
    elif case.boundary == "reboundModel":
        box.models.update(patchInteractionModel="rebound", reboundCoeffs={"UFactor": 0.9})
    elif case.boundary == "local":
        rules = {"left": "stick", "right": "soft", '"(front|back|top|bottom)"': "rebound"}
        listed = [text({name: WALL_RULES[rule]}) for name, rule in rules.items()]
        box.models["patchInteractionModel"] = "localInteraction"
        box.models["localInteractionCoeffs"] = {"patches": listed}
    else:
        box.models["standardWallInteractionCoeffs"] = WALL_RULES[case.boundary]
    if case.is_2d:
        box.patches.update(bottom={"type": "empty"}, top={"type": "empty"})
    if case.is_skewed:
        for corner in (2, 6):
            box.vertices[corner] = box.vertices[corner] * (1.5, 1.3, 1)


def frozen_box(path, case, sphere):
    box = Box(path, sphere, 1, 1, SIZE, (6, 6, 1 if case.is_2d else 2))
    set_boundary(box, case)
    box.flow = lambda x: SPEED * np.column_stack(FROZEN_FLOWS[case.flow](*x.T))
    x, y, _ = box.centres().T
    if {*case.forces, case.function} & {*FIELD_FORCES, "particleTrap"}:
        scalar_field(box, "water", "0 0 0", 0.5 - 0.5 * np.tanh(4 * y / SIZE - 1))
        pull = 1e5 * sphere.rho_p * np.column_stack([np.cos(WAVE * y), np.sin(WAVE * x), 0 * x])
        box.volume_field("HdotGradH", "0 0 0", pull)
        read = {"type": "readFields", "libs": ['"libfieldFunctionObjects.so"']}
        box.control["functions"] = {"read": {**read, "fields": ["water", "HdotGradH"]}}
    if case.dispersion != "none":
        box.models["dispersionModel"] = case.dispersion
        model = {"RASModel": "kEpsilon", "turbulence": False}
        box.turbulence = {"simulationType": "RAS", "RAS": model}
        scalar_field(box, "k", "0 2 -2", 4e-4 * (1 + 0.5 * np.sin(WAVE * x + 0.3)))
        box.volume_field("epsilon", "0 2 -3", 2e-3)
        box.volume_field("nut", "0 2 -1", 0)
    return box


def channel(path, sphere):
    box = Box(path, sphere, 1, 1, 10 * SIZE, (4, 1, 1))
    box.patches = {**cyclic("front", "back"), **cyclic("bottom", "top")}
    box.patches.update(left={"type": "patch"}, right={"type": "patch"})
    return box


def drive(box, scheme, steps):
    """The pressure on one side takes the channel through three quarters of an oscillation.

    It is the scheme's own derivative of the wanted speeds, so the flow has no error in time.
    """
    box.schemes["ddtSchemes"]["default"] = scheme
    times = DURATION / steps * np.arange(steps + 3)
    slopes = np.diff(SPEED * (1 - np.cos(PHASE * times / DURATION))) / times[1]
    rates = [0, slopes[0]]
    for last, slope in zip(slopes, slopes[1:]):
        rates.append(TIME_SCHEMES[scheme](slope, last, rates[-1]))
    table = f"table {text(np.column_stack([times, box.size[0] * np.array(rates)]))}"
    box.volume_field("p", "0 2 -2", 0)
    for side, value in (("left", table), ("right", "constant 0")):
        fixed = {"type": "uniformFixedValue", "uniformValue": value, "value": "uniform 0"}
        box.files["0/p"][0]["boundaryField"][side] = fixed


def hidden_slip(case, dt):
    """Stock holds the carrier through a step, and so misses the slip that its acceleration causes
    unless the step is far below the relaxation time. This bounds that, as a share of the speed."""
    if not case.has_solved_flow:
        return 0
    added_mass = 0.5 * ("virtualMass" in case.forces)
    least, most = (
        Sphere(share * case.d, **KINDS[case.kind][0], added_mass=added_mass).tau for share in SIZES
    )
    return PHASE / DURATION * min(most, dt**2 / least)


def gas_box(path, case):
    """The cells are so small that the drops cross faces."""
    box = GasBox(path, 1, 1, size=2e-4, cells=(1, 8, 1))
    box.patches = dict(PERIODIC)
    box.control["libs"].append('"liblagrangianTurbulence.so"')
    box.constants["minParcelMass"] = 1e-40
    return box


def build(path, case):
    """The case without the force, and with no time step yet."""
    sphere = Sphere(case.d, **KINDS[case.kind][0])
    if case.flow == "gas":
        box = gas_box(path, case)
    elif case.has_solved_flow:
        box = channel(path, sphere)
    else:
        box = frozen_box(path, case, sphere)
    box.gravity = (0, -9.81, 0) if "gravity" in case.forces else (0, 0, 0)
    box.forces = {name: FORCES[name] for name in case.forces}
    box.solution["maxCo"] = case.max_co
    box.solution["integrationSchemes"]["U"] = case.integrator
    if case.flow == "gas":
        box.solution["interpolationSchemes"]["U"] = case.interpolation
    else:
        box.solution["interpolationSchemes"]['".*"'] = case.interpolation
        box.solution["interpolationSchemes"]['"(rho|mu).*"'] = "cell"
    if case.function:
        box.functions = {"drawn": {"type": case.function, **CLOUD_FUNCTIONS[case.function]}}
    share = 0.9 if case.flow in FROZEN_FLOWS else 0.2
    box.start = box.scatter(200 if case.is_random else 24, share, case.seed)
    box.start[:, 2] *= not case.is_2d
    sizes = case.d if case.is_random else tuple(share * case.d for share in SIZES)
    return box.inject(box.start, case.velocity, sizes)
