#!/usr/bin/python3
"""Times a stock solver with and without the force, in alternating repeats. Linux only.

Source etc/bashrc first, and leave the machine otherwise idle.
"""

import argparse
import statistics
import sys
import tempfile
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "plugin"))

import numpy as np
from box import Box, rotation
from exact import SAND
from turns import Solver, step_together

DT = 1e-3
OMEGA = 10.0
SIZE = 0.1


@dataclass(frozen=True)
class Scenario:
    parcels: int = 100_000
    mixed: bool = False
    through_flow: bool = False
    ranks: int = 1
    kernel: str = "Basset"
    order: int = 2
    max_co: float = 0.3
    interpolation: str = "cellPoint"
    floor: str = ""
    walls: bool = False
    writes_forces: bool = False
    diameter: float = 1e-4
    dt: float = DT
    omega: float = OMEGA
    warm_up: int = 3
    steps: int = 11

    def without_options(self) -> "Scenario":
        return replace(self, walls=False, interpolation="cellPoint", writes_forces=False)


SCENARIOS = {
    "base": Scenario(),
    "order1": Scenario(order=1),
    "maxCo1": Scenario(max_co=1),
    "corrected": Scenario(interpolation="cellPointCorrected"),
    "none": Scenario(kernel="none"),
    "wallsFar": Scenario(floor="far", walls=True),
    "wallsNear": Scenario(floor="near", walls=True),
    "wallsResting": Scenario(floor="resting", walls=True, warm_up=12),
    "writeForces": Scenario(writes_forces=True),
    "coarse": Scenario(diameter=5e-4, dt=0.01, omega=3),
    "million": Scenario(parcels=1_000_000, warm_up=1, steps=3),
    "mixed": Scenario(mixed=True),
    "escape": Scenario(through_flow=True, warm_up=45),
    "ranks": Scenario(ranks=2),
    "MeiAdrian": Scenario(kernel="MeiAdrian"),
    "Parmar": Scenario(kernel="Parmar"),
    "GalindoGerbeth": Scenario(kernel="GalindoGerbeth"),
}


def build(path: Path, scenario: Scenario, with_force: bool) -> Box:
    sand = replace(SAND, d=scenario.diameter)
    box = Box(path, sand, scenario.dt, 100_000, size=SIZE, cells=(16,) * 3, gravity=(0, 0, -9.81))
    box.control.update(writeFormat="binary", writePrecision=6)
    box.forces = {"sphereDrag": None, "virtualMass": {"Cvm": 0.5}, "pressureGradient": {}}
    box.forces["gravity"] = None
    if with_force:
        box.forces["BassetHistory"] = {"kernel": scenario.kernel, "order": scenario.order}
        if scenario.kernel == "GalindoGerbeth":
            box.forces["BassetHistory"]["viscosityRatio"] = 1
        if scenario.walls:
            box.forces["BassetHistory"]["walls"] = True
        if scenario.writes_forces:
            box.forces["BassetHistory"]["writeForces"] = True
        box.solution["maxCo"] = scenario.max_co
        box.solution["interpolationSchemes"]['".*"'] = scenario.interpolation
    box.flow = rotation(scenario.omega)

    random = np.random.default_rng(1)
    count = 1 if scenario.through_flow else scenario.parcels
    disc = 0.45 * np.sqrt(random.random(count)) * np.exp(2j * np.pi * random.random(count))
    positions = np.column_stack([disc.real, disc.imag, random.uniform(-0.45, 0.45, count)])
    if scenario.floor:
        # The floor is the lowest z. A radius is 0.0005 of the box.
        box.volume_field("U", "0 1 -1", box.flow(box.centres()), wall={"type": "noSlip"})
        heights = {"far": (0.06, 0.9), "near": (0.005, 0.025), "resting": (0.00051, 0.000515)}
        positions[:, :2] *= 0.97
        positions[:, 2] = random.uniform(*heights[scenario.floor], count) - 0.5
    box.inject(SIZE * positions, d=(5e-5, 4e-4) if scenario.mixed else None)

    if scenario.through_flow:
        # The cloud is replaced every 20 steps.
        speed = SIZE / (20 * DT)
        box.flow = lambda x: rotation(OMEGA)(x) + (0, 0, speed)
        box.models["standardWallInteractionCoeffs"] = {"type": "escape"}
        box.injections["injection0"].update(
            type="patchInjection",
            patch="bottom",
            duration=1e3,
            U0=(0, 0, speed),
            parcelsPerSecond=scenario.parcels / (20 * DT),
            flowRateProfile="constant 1",
        )
    box.write()
    if scenario.ranks > 1:
        box.decompose((scenario.ranks, 1, 1))
    return box


def most_parcels(solver: Solver) -> int:
    """A step injects before it moves, so the cloud is largest between the two."""
    after_steps = solver.logged(r"Current number of parcels *= (\d+)")
    injected = np.diff(solver.logged(r"parcels added *= (\d+)"))
    return max([after_steps[0], *map(sum, zip(after_steps, injected))])


@dataclass(frozen=True)
class Launch:
    parcels: int
    plain_seconds: float
    added_share: float
    added_bytes: float


def launch(boxes: list[Box], scenario: Scenario) -> list[Launch]:
    """Each box after the first, against that."""
    with ExitStack() as stack:
        solvers = [stack.enter_context(Solver(box, scenario.ranks)) for box in boxes]
        for _ in range(scenario.warm_up):
            step_together(*solvers)
        plain, *others = np.transpose([step_together(*solvers) for _ in range(scenario.steps)])
        parcels = most_parcels(solvers[1])
        return [
            Launch(
                parcels,
                statistics.median(plain),
                statistics.median(seconds / plain - 1),
                (solver.peak_bytes() - solvers[0].peak_bytes()) / parcels,
            )
            for solver, seconds in zip(solvers[1:], others)
        ]


def compare(folder: Path, name: str, repeats: int) -> None:
    """A process is faster or slower for life by where its memory falls, so each repeat starts anew."""
    scenario = SCENARIOS[name]
    variants = {name: scenario}
    if scenario.without_options() != scenario:
        variants["  the default beside it"] = scenario.without_options()
    boxes = [build(folder / "plain", scenario, False)]
    boxes += [build(folder / str(i), each, True) for i, each in enumerate(variants.values())]
    for label, launches in zip(variants, zip(*(launch(boxes, scenario) for _ in range(repeats)))):
        shares = [each.added_share for each in launches]
        print(
            f"{label}: {launches[0].parcels} parcels, "
            f"{1e3 * statistics.median(each.plain_seconds for each in launches):.0f} ms a plain step; "
            f"the force adds {statistics.median(shares):.1%} ({min(shares):.1%} to {max(shares):.1%}) "
            f"and {statistics.median(each.added_bytes for each in launches):.0f} bytes a parcel"
        )


def growth(folder: Path, repeats: int) -> None:
    """A run that is 2000 steps old, against a new one. The fluid is still, so nothing else changes."""
    box = build(folder / "growth", Scenario(parcels=10_000), True)
    box.volume_field("U", "0 1 -1", (0, 0, 0))
    box.gravity = (0, 0, -0.01)
    with Solver(box.write()) as young, Solver(box) as old:
        for _ in range(2000):
            step_together(old)
        turns = [step_together(young, old) for _ in range(10 * repeats)]
        ratio = statistics.median(second / first for first, second in turns)
        memory = old.peak_bytes() / young.peak_bytes()
    print(f"growth: the old run takes {ratio:.2f} times the time and {memory:.3f} times the memory")


def files(folder: Path, _repeats: int) -> None:
    """Binary files. A write is timed as what it adds to a step, and a restart likewise."""
    for force in (False, True):
        box = build(folder / f"files{force}", Scenario(), force)
        box.control["writeInterval"] = 4
        with Solver(box.write()) as solver:
            steps = [step_together(solver)[0] for _ in range(20)]
            parcels = most_parcels(solver)
            peak = solver.peak_bytes() / parcels
        size = sum(file.stat().st_size for file in box.cloud_folder().iterdir()) / parcels
        step = statistics.median(steps)
        write = statistics.median(steps[2::4]) - step
        starts = []
        for _ in range(3):
            with Solver(box) as solver:
                starts.append(solver.start_up - step)
                restart_peak = solver.peak_bytes() / parcels
        print(
            f"files, {'with' if force else 'without'} the force: {size:.0f} bytes a parcel, "
            f"{1e3 * write:.0f} ms a write, {1e3 * statistics.median(starts):.0f} ms a restart, "
            f"{1e3 * step:.0f} ms a step; peak memory {peak:.0f} bytes a parcel in a run that writes, "
            f"{restart_peak:.0f} in a restart"
        )


def main() -> None:
    others = {"growth": growth, "files": files}
    names = [*SCENARIOS, *others]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(names)} (default: all)")
    parser.add_argument("--repeats", type=int, default=7)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(names):
        parser.error(f"unknown scenario {', '.join(unknown)}")
    for name in arguments.names or names:
        with tempfile.TemporaryDirectory() as folder:
            if name in others:
                others[name](Path(folder), arguments.repeats)
            else:
                compare(Path(folder), name, arguments.repeats)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
