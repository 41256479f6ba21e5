"""The library's include paths, and the order of its layers."""

import re
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2] / "src/maxeyRiley"

# What a program gets by including each path of release 1.1. releasedTest.cpp uses the names.
RELEASED = {
    "maxeyRiley": "Plan track settling Grid fromVelocity cellular synthetic FluidSphereKernel",
    "forces": "Forces",
    "particle": "Particle",
    "path": "Path TrackingError",
    "spheroid": "SpheroidFactors spheroidFactors",
    "surroundings": "Surroundings BodyForce particleVelocity Particle Flow",
    "trackingError": "TrackingError StopReason stopReasonName",
    "types": "Vector Matrix Sample",
    "exact/form": "Form",
    "exact/solutions": "settling Sinusoid Form Particle",
    "flows/axis": "Axis",
    "flows/flow": "Flow FlowSample",
    "flows/fromVelocity": "fromVelocity VelocityField",
    "flows/grid": "Grid Axis Flow",
    "flows/planar": "still couette rotation pointVortex cellular cellularLaplacian",
    "flows/synthetic": "Turbulence synthetic syntheticLaplacian",
    "history/fluidSphere": "FluidSphereKernel fluidSphereDrag",
    "history/instructionSet": "InstructionSet availableInstructionSets instructionSetName",
    "history/kernel": "HistoryKernel CutoffLaw historyKernel historyKernelNames",
    "history/modes": "HistoryModes TimeRange historyKernel",
    "history/step": "HistoryStep HistoryModes CutoffLaw InstructionSet",
    "history/timeRange": "TimeRange",
    "spectral/plan": "Plan State Settings track defaultTolerance Surroundings Path Forces",
    "spectral/settings": "Settings PaperGrid",
    "spectral/state": "State",
    "trapezoidal/model": "Model Drag historyKernel",
    "trapezoidal/plan": "Plan State Settings Model defaultTolerance Surroundings Path Forces",
    "trapezoidal/settings": "Settings",
    "trapezoidal/state": "State",
    "trapezoidal/wall": "Wall",
}


def includes(file):
    return re.findall(r'#include "maxeyRiley/(.*)"', file.read_text())


def needed_by(*headers):
    """The headers, and all that they include."""
    found, waiting = set(), list(headers)
    while waiting:
        if (header := waiting.pop()) not in found:
            found.add(header)
            waiting += includes(SOURCE / header)
    return found


@pytest.mark.parametrize("path", RELEASED)
def test_a_released_path_gives_its_names(path):
    text = "".join((SOURCE / header).read_text() for header in needed_by(f"{path}.hpp"))
    for name in RELEASED[path].split():
        assert re.search(rf"(class|struct|using) {name}\b(?!;)|^\w.* {name}\(", text, re.M), name


# A file may include its own layer and earlier ones. The two steppers share a rank.
LAYERS = ["base", "history", "flows", "tracking", "spectral trapezoidal", "exact", "batch", "all"]
TOP_FOLDER = {
    "base": "types particle spheroid trackingError",
    "tracking": "forces path surroundings",
    "all": "maxeyRiley",
}


def layer_of(path):
    if "/" in path:
        return path.split("/")[0]
    return next(layer for layer, names in TOP_FOLDER.items() if Path(path).stem in names.split())


def test_no_include_runs_upwards_or_sideways():
    rank = {layer: n for n, layers in enumerate(LAYERS) for layer in layers.split()}
    pairs = {
        (layer_of(file.relative_to(SOURCE).as_posix()), layer_of(header))
        for file in SOURCE.rglob("*.[chi][pn][pl]")
        for header in includes(file)
    }
    assert ("batch", "spectral") in pairs
    assert {(a, b) for a, b in pairs if a != b and rank[a] <= rank[b]} == set()
    # The exact solutions judge the steppers, and so share nothing with them.
    assert {b for a, b in pairs if a == "exact"} == {"base", "exact"}


def test_the_history_builds_alone():
    files = list((SOURCE / "history").rglob("*.[chi][pn][pl]"))
    needed = needed_by(*(header for file in files for header in includes(file)))
    assert not any("<Eigen" in file.read_text() for file in files + [SOURCE / h for h in needed])


def test_every_released_path_is_installed_and_no_stepper():
    roots = re.search(r"set\(waiting (.*)\)", (SOURCE / "installHeaders.cmake").read_text())[1]
    installed = needed_by(*roots.split())
    public = {f"{path}.hpp" for path in RELEASED}
    assert public <= installed
    assert {path for path in installed - public if "history/" not in path} == {"tracking/plan.hpp"}
