"""Writes OpenFOAM's dictionaries, runs its programs and reads its lagrangian fields."""

import os
import re
import shutil
from pathlib import Path

import numpy as np
import processes
import pytest
from foamcloud import Cloud, read_field

# Open MPI's settings. As options, they would stop another MPI's mpirun.
MPI_ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_mpi_yield_when_idle": "1",
}

IS_DEBIAN = os.environ.get("WM_PROJECT_DIR", "/usr/share/openfoam") == "/usr/share/openfoam"


def skip_if_lacking(program):
    """Debian's OpenFOAM has every program that the tests use, so there a missing one is a fault."""
    # In its bin, openfoam.org keeps only a notice in place of each solver that foamRun replaced.
    is_replaced = program.endswith("Foam") and shutil.which("foamRun")
    if not IS_DEBIAN and (is_replaced or not shutil.which(program)):
        pytest.skip(f"OpenFOAM {os.environ.get('WM_PROJECT_VERSION', '')} has no {program}")


def skip_if_package_is_broken(log):
    if 'error in IOstream "sha1"' in log:
        pytest.skip(
            "this OpenFOAM package is at fault: it stops at any function object, with or without "
            "BassetHistory. Install OpenFOAM from openfoam.com or openfoam.org, or Debian 12's"
        )


def text(value):
    """A dict is a dictionary, and None a bare keyword in it. Other sequences are lists."""
    if isinstance(value, dict):
        return "\n".join(entry(key, item) for key, item in value.items())
    if isinstance(value, (list, tuple, np.ndarray)):
        return "(" + " ".join(text(item) for item in value) + ")"
    if isinstance(value, bool):
        return str(value).lower()
    return repr(float(value)) if isinstance(value, float) else str(value)


def entry(key, value):
    if isinstance(value, dict):
        return f"{key}\n{{\n{text(value)}\n}}"
    return f"{key};" if value is None else f"{key} {text(value)};"


def write_file(path, content, kind="dictionary"):
    path.parent.mkdir(parents=True, exist_ok=True)
    header = {"version": 2.0, "format": "ascii", "class": kind, "object": path.name}
    path.write_text(entry("FoamFile", header) + "\n" + text(content) + "\n")


def manual_injection(positions_file, velocity, d, count=1, start=0):
    """`d` may be a range, and `count` is the particles in a parcel."""
    size = {"type": "fixedValue", "fixedValueDistribution": {"value": d}}
    if isinstance(d, tuple):
        size = {"type": "uniform", "uniformDistribution": {"minValue": d[0], "maxValue": d[1]}}
    return {
        "type": "manualInjection",
        "massTotal": 0,
        "parcelBasisType": "fixed",
        "nParticle": count,
        "SOI": start,
        "positionsFile": f'"{positions_file}"',
        "U0": velocity,
        "sizeDistribution": size,
    }


class Folder:
    """A case on disk."""

    def __init__(self, path, cloud="kinematicCloud"):
        self.path = Path(path)
        self.cloud_name = cloud
        self.timeout = 200

    def run(self, *command, ranks=1, status=0):
        """Returns what the program printed."""
        skip_if_lacking(command[0])
        if ranks > 1:
            command = ["mpirun", "-np", str(ranks), *command, "-parallel"]
        environment = {**os.environ, **MPI_ENVIRONMENT, "PWD": str(self.path)}
        result = processes.run(
            *command, cwd=self.path, env=environment, merged=True, timeout=self.timeout
        )
        skip_if_package_is_broken(result.stdout)
        assert result.returncode == status, result.stdout[-4000:]
        return result.stdout

    def divide(self, parts):
        """Sets the decomposition, and returns the number of ranks."""
        ranks = int(np.prod(parts))
        settings = {"method": "simple", "simpleCoeffs": {"n": parts, "delta": 0.001}}
        write_file(self.path / "system/decomposeParDict", {"numberOfSubdomains": ranks, **settings})
        return ranks

    def times(self):
        """The written times' names, in order, without the start."""
        names = [item.name for item in self.path.iterdir() if re.match(r"\d", item.name)]
        return sorted((name for name in names if name not in ("0", "0.orig")), key=float)

    def cloud_folder(self, time=None):
        return self.path / (time or self.times()[-1]) / "lagrangian" / self.cloud_name

    def field(self, name, time=None):
        """In the order of the parcels' ids, which is the same on any number of ranks."""
        if name == "position":
            return Cloud(self.path, self.cloud_name).field(name, time or self.times()[-1])
        folder = self.cloud_folder(time)
        order = np.lexsort((read_field(folder / "origId"), read_field(folder / "origProcId")))
        return read_field(folder / name)[order]

    def series(self, name):
        """By time, then by parcel."""
        return np.array([self.field(name, time) for time in self.times()])
