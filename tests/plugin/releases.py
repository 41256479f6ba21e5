"""The box case for whichever OpenFOAM is sourced, of openfoam.com or of openfoam.org."""

import os
import re
from pathlib import Path

import pytest
from box import Box
from foam import entry, write_file

IS_ORG = (Path(os.environ.get("WM_PROJECT_DIR", "/")) / "src/lagrangian/parcel").is_dir()
# Particles a parcel. Only openfoam.org solves for the flow, which a cloud must not upset.
DILUTE = 1e-7 if IS_ORG else 1
IS_RECENT_COM = re.match(r"v?2\d\d\d", os.environ.get("WM_PROJECT_VERSION", ""))

only_org = pytest.mark.skipif(not IS_ORG, reason="only openfoam.org has this")


class OrgBox(Box):
    """For foamRun, which came with OpenFOAM 11. It solves for the flow, unless that is frozen."""

    def __init__(self, *arguments, **settings):
        super().__init__(*arguments, **settings)
        self.solver = "foamRun"
        self.cloud_name = "cloud"
        self.cloud_type = "cloud"
        self.control["solver"] = "incompressibleFluid"
        self.is_balanced = False
        self.is_frozen = False
        # In a function object. As an fvModel, the cloud moves before the flow.
        self.moves_after_flow = False

    def freeze_flow(self):
        self.is_frozen = True
        return self

    def cloud_properties(self):
        for injection in self.injections.values():
            size = injection["sizeDistribution"]
            size.update(size.pop(f"{size['type']}Distribution", {}), Q=0)
            injection.pop("parcelBasisType", None)
            if "nParticle" in injection:
                injection.pop("massTotal", None)
        return {"type": self.cloud_type, "cpuLoad": self.is_balanced, **super().cloud_properties()}

    def write(self):
        fluid = {"viscosityModel": "constant", "nu": self.sphere.nu, "rho": self.sphere.rho}
        write_file(self.path / "constant/physicalProperties", fluid)
        write_file(self.path / "constant/momentumTransport", self.turbulence)
        if self.moves_after_flow:
            particles = {"type": "particles", "libs": ['"liblagrangianFunctionObjects.so"']}
            write_file(self.path / "system/functions", {"particles": particles})
        else:
            clouds = {"type": "clouds", "libs": ['"liblagrangianParcel.so"']}
            write_file(self.path / "constant/fvModels", {"clouds": clouds})
        super().write()
        with (self.path / "system/fvSolution").open("a") as file:
            file.write(entry("PIMPLE", {"flow": not self.is_frozen}))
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
        return super().run(*command, **settings)

    def volume_field(self, name, *arguments, **settings):
        super().volume_field(name, *arguments, **settings)
        self.files[f"0/{name}"][0]["boundaryField"]["spare"] = {"type": "internal"}


HostBox = OrgBox if IS_ORG else Box
