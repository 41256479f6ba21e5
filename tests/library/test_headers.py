"""The library's include paths."""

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
