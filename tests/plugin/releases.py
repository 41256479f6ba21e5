"""The box case for whichever OpenFOAM is sourced, of openfoam.com or of openfoam.org."""

import os
import re
from pathlib import Path

import pytest
from box import CLOUD_FUNCTIONS, Box
from foam import entry, write_file

IS_ORG = (Path(os.environ.get("WM_PROJECT_DIR", "/")) / "src/lagrangian/parcel").is_dir()
# On openfoam.com a parcel's age is a step more than the time since its injection.
EXTRA_STEP = 0 if IS_ORG else 1
IS_RECENT_COM = re.match(r"v?2\d\d\d", os.environ.get("WM_PROJECT_VERSION", ""))

only_org = pytest.mark.skipif(not IS_ORG, reason="only openfoam.org has this")
needs_redistribute_par = pytest.mark.skipif(
    IS_ORG, reason="openfoam.org's redistributePar does not move parcels"
)


# For each of openfoam.com's solvers, the module of foamRun and the type of cloud.
COUNTERPARTS = {
    "icoUncoupledKinematicParcelFoam": ("incompressibleFluid", "cloud"),
    "icoUncoupledKinematicParcelDyMFoam": ("incompressibleFluid", "cloud"),
    "pimpleFoam": ("incompressibleFluid", "cloud"),
    "DPMFoam": ("incompressibleDenseParticleFluid", "cloud"),
    "MPPICFoam": ("incompressibleDenseParticleFluid", "MPPICCloud"),
    "sprayFoam": ("multicomponentFluid", "sprayCloud"),
    # openfoam.org's own way: the cloud is an fvModel, and moves before a flow that is solved.
    "foamRun": ("incompressibleFluid", "cloud"),
}


class OrgBox(Box):
    """Has foamRun, which came with OpenFOAM 11, do what `solver` does on openfoam.com."""

    def __init__(self, *arguments, **settings):
        super().__init__(*arguments, **settings)
        self.cloud_name = "cloud"
        self.cloud_type = None
        self.is_balanced = False

    def cloud_properties(self):
        for injection in self.injections.values():
            size = injection["sizeDistribution"]
            size.update(size.pop(f"{size['type']}Distribution", {}), Q=0)
            injection.pop("parcelBasisType", None)
            if "nParticle" in injection:
                injection.pop("massTotal", None)
        kind = self.cloud_type or COUNTERPARTS[self.solver][1]
        if self.models["collisionModel"] != "none":
            kind = "collidingCloud"
        return {"type": kind, "cpuLoad": self.is_balanced, **super().cloud_properties()}

    def cloud_function(self, name):
        return {"type": "particles", "libs": [CLOUD_FUNCTIONS], "cloud": name}

    def accelerate(self, rate):
        push = {"type": "semiImplicitSource", "cellZone": "all", "volumeMode": "specific"}
        push["sources"] = {"U": {"explicit": rate, "implicit": 0}}
        self.files["constant/fvModels"] = ({"push": push}, "dictionary")

    def write(self):
        module = self.control["solver"] = COUNTERPARTS[self.solver][0]
        fluid = {"viscosityModel": "constant", "nu": self.sphere.nu, "rho": self.sphere.rho}
        fluid.update({"continuousPhaseName": "water", "rho.water": self.sphere.rho})
        write_file(self.path / "constant/physicalProperties", fluid)
        write_file(self.path / "constant/momentumTransport", self.turbulence)
        if self.solver != "pimpleFoam" and "Dense" not in module:
            clouds = {"type": "clouds", "libs": ['"liblagrangianParcel.so"']}
            write_file(self.path / "constant/fvModels", {"clouds": clouds})
        super().write()
        with (self.path / "system/fvSolution").open("a") as file:
            file.write(entry("PIMPLE", {"flow": self.solver != "icoUncoupledKinematicParcelFoam"}))
            file.write(entry("solvers", {"alpha.water": {"max": self.constants["alphaMax"]}}))
        return self

    def solve(self, ranks=1, status=0, **control):
        if control.get("writeControl") == "runTime":
            # This line counts the interval from time zero, not from the restart.
            control["writeInterval"] = control["endTime"]
        return super().solve(ranks, status, **control)

    def run(self, *command, **settings):
        if command == ("blockMesh",) and self.is_balanced:
            # Redistribution needs an empty patch in which to expose faces.
            mesh = self.path / "system/blockMeshDict"
            spare = "boundary (spare { type internal; faces (); } "
            mesh.write_text(mesh.read_text().replace("boundary (", spare))
        if command[0] in COUNTERPARTS:
            command = ("foamRun", *command[1:])
        return super().run(*command, **settings)

    def volume_field(self, name, *arguments, **settings):
        super().volume_field(name, *arguments, **settings)
        self.files[f"0/{name}"][0]["boundaryField"]["spare"] = {"type": "internal"}


HostBox = OrgBox if IS_ORG else Box


def list_of_hits(patch):
    """The cloud function that writes a line for each parcel that hits the patch."""
    kind = "particlePostProcessing" if IS_RECENT_COM else "patchPostProcessing"
    return {"type": kind, "maxStoredParcels": 1e7, "patches": [patch]}
