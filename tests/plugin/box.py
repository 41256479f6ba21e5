"""A case of spheres in a box, for OpenFOAM's incompressible parcel solvers."""

import copy
import shutil

import numpy as np
from foam import Folder, entry, manual_injection, text, write_file

FACES = {
    "left": (0, 4, 7, 3),
    "right": (1, 2, 6, 5),
    "front": (0, 1, 5, 4),
    "back": (3, 7, 6, 2),
    "bottom": (0, 3, 2, 1),
    "top": (4, 5, 6, 7),
}
CLOUD_FUNCTIONS = '"liblagrangianFunctionObjects.so"'
CONSTRAINTS = ("cyclic", "cyclicAMI", "empty", "symmetryPlane", "symmetry", "wedge")


def cyclic(first, second, **more):
    return {
        first: {"type": "cyclic", "neighbourPatch": second, **more},
        second: {"type": "cyclic", "neighbourPatch": first, **more},
    }


PERIODIC = {**cyclic("left", "right"), **cyclic("front", "back"), **cyclic("bottom", "top")}


class Box(Folder):
    """Change the attributes, then call solve(). The box is centred on the origin."""

    def __init__(self, path, sphere, dt, steps, size=1.0, cells=(1, 1, 1), gravity=(0, 0, 0)):
        super().__init__(path)
        self.sphere = sphere
        self.solver = "icoUncoupledKinematicParcelFoam"
        self.size = np.ones(3) * size
        self.cells = cells
        self.gravity = gravity
        self.patches = {}
        self.flow = None
        self.injections = {}
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
        self.vertices = [self.size * (x, y, z) / 2 for z in (-1, 1) for x, y in corners]
        self.control = {
            "libs": ['"libBassetHistory.so"'],
            "application": "none",
            "startFrom": "latestTime",
            "stopAt": "endTime",
            "deltaT": dt,
            "endTime": dt * steps,
            "writeControl": "timeStep",
            "writeInterval": max(steps, 1),
            "writeFormat": "ascii",
            "writePrecision": 17,
            "timePrecision": 12,
            "runTimeModifiable": False,
        }
        self.forces = {
            "StokesDrag": None,
            "gravity": None,
            "virtualMass": {"Cvm": 0.5},
            "BassetHistory": None,
        }
        self.solution = {
            "active": True,
            "transient": True,
            "coupled": False,
            "cellValueSourceCorrection": False,
            "interpolationSchemes": {'".*"': "cellPoint", '"(rho|mu).*"': "cell"},
            "integrationSchemes": {"U": "analytical"},
            "averagingMethod": "basic",
            "sourceTerms": {"schemes": {"U": "explicit 1"}},
        }
        self.models = {
            f"{name}Model": "none"
            for name in "dispersion surfaceFilm stochasticCollision collision packing damping "
            "isotropy".split()
        }
        self.models["patchInteractionModel"] = "standardWallInteraction"
        self.models["standardWallInteractionCoeffs"] = {"type": "rebound", "e": 1, "mu": 0}
        self.schemes = {
            "ddtSchemes": {"default": "Euler"},
            "gradSchemes": {"default": "Gauss linear"},
            "divSchemes": {"default": "Gauss linear"},
            "laplacianSchemes": {"default": "Gauss linear corrected"},
            "interpolationSchemes": {"default": "linear"},
            "snGradSchemes": {"default": "corrected"},
        }
        self.constants = {"rho0": sphere.rho_p, "youngsModulus": 1e5, "poissonsRatio": 0.3}
        self.constants["alphaMax"] = 0.99
        self.turbulence = {"simulationType": "laminar"}
        self.functions = {}
        # More files, as path: (content, class).
        self.files = {}

    def inject(self, positions, velocity=(0, 0, 0), d=None, count=1, start=0):
        name = f"injection{len(self.injections)}"
        self.files[f"constant/{name}"] = (np.atleast_2d(positions).astype(float), "vectorField")
        self.injections[name] = manual_injection(name, velocity, d or self.sphere.d, count, start)
        return self

    def cloud_function(self, name):
        cloud = {"type": "icoUncoupledKinematicCloud", "kinematicCloud": name}
        return {**cloud, "libs": [CLOUD_FUNCTIONS]}

    def solve_flow_first(self, *other_clouds):
        """Each cloud then moves in a function object, after the flow."""
        self.solver = "pimpleFoam"
        names = (*other_clouds, self.cloud_name)
        self.control["functions"] = {name: self.cloud_function(name) for name in names}
        return self

    def accelerate(self, rate):
        """A uniform source of the carrier's momentum."""
        push = {"type": "vectorSemiImplicitSource", "selectionMode": "all", "volumeMode": "specific"}
        push["injectionRateSuSp"] = {"U": [rate, 0]}
        self.files["constant/fvOptions"] = ({"push": push}, "dictionary")

    def scatter(self, count, fraction=0.9, seed=1):
        return np.random.default_rng(seed).uniform(-0.5, 0.5, (count, 3)) * fraction * self.size

    def centres(self):
        axes = [(np.arange(n) + 0.5) / n - 0.5 for n in self.cells]
        z, y, x = np.meshgrid(*axes[::-1], indexing="ij")
        return np.column_stack([x.ravel(), y.ravel(), z.ravel()]) * self.size

    def volume_field(self, name, dimensions, values, wall=None):
        values = np.asarray(values, float)
        kind = "Vector" if values.shape[-1:] == (3,) else "Scalar"
        form = "nonuniform List<vector>" if values.ndim == 2 else "uniform"
        boundary = {'".*"': wall or {"type": "zeroGradient"}}
        for patch, settings in self.patches.items():
            if settings["type"] in CONSTRAINTS:
                boundary[patch] = {"type": settings["type"]}
        boundary['"procBoundary.*through.*"'] = {"type": "processorCyclic"}
        content = {
            "dimensions": f"[{dimensions} 0 0 0 0]",
            "internalField": f"{form} {text(values.tolist())}",
            "boundaryField": boundary,
        }
        self.files[f"0/{name}"] = (content, f"vol{kind}Field")

    def cloud_properties(self):
        models = {"particleForces": self.forces, "injectionModels": self.injections}
        return {
            "solution": self.solution,
            "constantProperties": self.constants,
            "subModels": {**models, **self.models},
            "cloudFunctions": self.functions,
        }

    def write(self):
        """Writes the dictionaries, and the mesh and the fields if there are none yet."""
        fluid = {"transportModel": "Newtonian", "nu": self.sphere.nu, "rhoInf": self.sphere.rho}
        fluid.update({"continuousPhase": "water", "rho.water": self.sphere.rho, "rho": self.sphere.rho})
        solver = {"solver": "PBiCGStab", "preconditioner": "diagonal", "tolerance": 1e-15}
        pimple = {"nCorrectors": 2, "pRefCell": 0, "pRefValue": 0}
        for name, content in {
            "system/controlDict": self.control,
            "system/fvSchemes": self.schemes,
            "system/fvSolution": {"solvers": {'".*"': {**solver, "relTol": 0}}, "PIMPLE": pimple},
            "constant/transportProperties": fluid,
            "constant/turbulenceProperties": self.turbulence,
            "constant/turbulenceProperties.water": self.turbulence,
            "constant/g": {"dimensions": "[0 1 -2 0 0 0 0]", "value": self.gravity},
            f"constant/{self.cloud_name}Properties": self.cloud_properties(),
        }.items():
            write_file(self.path / name, content)

        is_new = not (self.path / "constant/polyMesh").exists()
        velocity = "U.water" if self.solver in ("DPMFoam", "MPPICFoam") else "U"
        if f"0/{velocity}" not in self.files:
            values = self.flow(self.centres()) if self.flow else (0, 0, 0)
            self.volume_field(velocity, "0 1 -1", values)
        if "0/p" not in self.files:
            self.volume_field("p", "0 2 -2", 0)
        for name, (content, kind) in self.files.items():
            write_file(self.path / name, content, kind)
        if is_new:
            self.make_mesh()
        return self

    def make_mesh(self):
        boundary = [
            entry(name, {**self.patches.get(name, {"type": "wall"}), "faces": [face]})
            for name, face in FACES.items()
        ]
        block = f"hex (0 1 2 3 4 5 6 7) {text(self.cells)} simpleGrading (1 1 1)"
        mesh = {"vertices": self.vertices, "blocks": [block], "boundary": boundary}
        write_file(self.path / "system/blockMeshDict", mesh)
        self.mesh_log = self.run("blockMesh")

    def solve(self, ranks=1, status=0, **control):
        self.control.update(control)
        self.log = self.write().run(self.solver, ranks=ranks, status=status)
        return self

    def advance(self, steps, ranks=1, **control):
        """Runs on from the last written time, and writes only at the end."""
        self.control.update(control)
        times = self.times() if self.path.exists() else []
        start = float(times[-1]) if times else 0.0
        span = steps * self.control["deltaT"]
        self.solve(ranks, endTime=start + span, writeControl="runTime", writeInterval=span)
        if ranks > 1:
            self.run("reconstructPar", "-latestTime")
        return self

    def clone(self, name):
        twin = copy.deepcopy(self)
        twin.path = self.path.with_name(name)
        if self.path.exists():
            shutil.copytree(self.path, twin.path, symlinks=True)
        return twin

    def decompose(self, parts):
        ranks = self.write().divide(parts)
        self.run("decomposePar", "-force", "-latestTime")
        return ranks


def rotation(omega):
    return lambda x: omega * np.column_stack([-x[:, 1], x[:, 0], 0 * x[:, 2]])


def relative_error(values, expected, scale=None):
    assert np.shape(values) == np.shape(expected) and np.size(values) > 0
    return np.abs(values - expected).max() / (scale or np.abs(expected).max())
