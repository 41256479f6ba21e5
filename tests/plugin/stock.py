"""OpenFOAM's own tutorials, with our two lines added."""

import copy
import gzip
import os
import re
import shutil
from pathlib import Path

import pytest
from foam import IS_DEBIAN, Folder, manual_injection, text, write_file
from releases import IS_ORG

EXAMPLES = Path("/usr/share/doc/openfoam-examples/examples")
if not IS_DEBIAN:
    EXAMPLES = Path(os.environ.get("FOAM_TUTORIALS", "/nonexistent"))


class StockTutorial(Folder):
    def __init__(self, path, name, cloud):
        super().__init__(path, cloud)
        self.source = EXAMPLES / name
        # Debian's package of tutorials is needed, so there only a single one may be missing.
        if not self.source.is_dir() and (EXAMPLES.is_dir() or not IS_DEBIAN):
            pytest.skip(f"this OpenFOAM has no tutorial {name}")
        shutil.copytree(self.source, self.path)
        for packed in list(self.path.rglob("*.gz")):
            packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
            packed.unlink()
        for original in [*self.path.glob("0.orig"), *self.path.glob("0/*.orig")]:
            original.rename(original.with_suffix(""))
        control = (self.path / "system/controlDict").read_text()
        self.solver = "foamRun" if IS_ORG else re.search(r"(?m)^application\s+(\w+)", control)[1]
        self.append("system/controlDict", "#remove functions")
        (self.path / "system/functions").unlink(missing_ok=True)
        self.control(writeFormat="binary")

    @property
    def properties(self):
        return self.path / f"constant/{self.cloud_name}Properties"

    def append(self, path, entries):
        """OpenFOAM merges a later entry into an earlier one."""
        with (self.path / path).open("a") as file:
            file.write(f"\n{text(entries)}\n")

    def control(self, **entries):
        self.append("system/controlDict", entries)

    def models(self, **entries):
        self.append(self.properties, {"subModels": entries})

    def drops(self, *drops):
        """Replaces the injection by single parcels: (position, velocity, diameter, particles)."""
        injections = {}
        for number, (position, velocity, d, count) in enumerate(drops, 1):
            write_file(self.path / f"constant/drop{number}", [position], "vectorField")
            injection = manual_injection(f"drop{number}", velocity, d, count)
            # A spray cloud divides by the total mass, though the fixed count overrides it.
            injections[f"model{number}"] = {**injection, "massTotal": 1e-9}
        self.models(injectionModels=injections)

    def coarsen(self, cells):
        mesh = self.path / "system/blockMeshDict"
        self.edit(r"(hex \(.*?\))\s*\(.*?\)", rf"\1 {text(cells)}", mesh)

    def edit(self, pattern, replacement, path=None):
        path = path or self.properties
        edited, count = re.subn(pattern, replacement, path.read_text())
        assert count > 0, pattern
        path.write_text(edited)

    def clone(self, name):
        twin = copy.copy(self)
        twin.path = shutil.copytree(self.path, self.path.with_name(name))
        return twin

    def switch_on(self, **settings):
        self.control(libs='("libBassetHistory.so")')
        self.edit(r"(particleForces\s*\{)", r"\1\n" + text({"BassetHistory": settings or None}))

    def solve(self, steps, dt, ranks=1):
        start = float(self.times()[-1]) if self.times() else 0
        self.control(deltaT=dt, endTime=start + steps * dt, adjustTimeStep="no")
        self.control(writeControl="runTime", writeInterval=steps * dt, startFrom="latestTime")
        self.log = self.run(self.solver, ranks=ranks)
        if ranks > 1:
            self.run("reconstructPar", "-latestTime")
        return self
