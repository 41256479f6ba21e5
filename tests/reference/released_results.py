"""Records the interface and the results of a release, which later ones must keep.

With release 1.1 sourced, this wrote tests/data/release1.1:

    $BASSET_PYTHON tests/reference/released_results.py tests/data/release1.1
"""

import inspect
import json
import re
import subprocess
import sys
import warnings
from pathlib import Path

import maxeyriley as mr
import numpy as np

KERNELS = ["Basset", "Parmar", "MeiAdrian", "DorganLoth", "GalindoGerbeth"]
SPHERE = "--beta 3 --stokes 0.3 --position=1,0.2 --slip=0.1,0"
BEAD = "--density 2500 --diameter 4e-4 --fluid-density 1000 --viscosity 1e-3 --gravity=0,-9.81"

# Each is saved at the time 0.02, and continued to 0.05.
RESTARTS = {
    "spectral": f"{SPHERE} --flow cellular --tolerance 1e-4",
    "paper": f"{SPHERE} --flow rotation --method paper --modes 25 --nodes 8 --step 0.01",
    "trapezoidal": f"{SPHERE} --flow pointVortex --kernel Basset --tolerance 1e-3",
    "Parmar": f"{BEAD} --kernel Parmar --drag sphereDrag --tolerance 1e-3",
    "bubble": f"{BEAD} --kernel GalindoGerbeth --viscosity-ratio 0.5 --tolerance 1e-3",
}
COMMANDS = [
    f"{SPHERE} --flow rotation --omega 2",
    f"{SPHERE} --flow couette --shear 0.5 --sigma 1 --method exact",
    f"{SPHERE} --flow oscillating --frequency 2,3 --method longTime",
    f"{SPHERE} --flow oscillating --phase 1 --no-history",
    f"{SPHERE} --flow synthetic --seed 7 --fourier-modes 8 --faxen --radius 0.1",
    f"{SPHERE} --flow cellular --aspect-ratio 2 --method trapezoidal",
    f"{SPHERE} --flow pointVortex --kernel Basset --history-restart 0.3",
    f"{BEAD} --drag SchillerNaumann --no-history",
    *RESTARTS.values(),
]


def output(*words):
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def basset_track(line, *more):
    rows = output("bassetTrack", *line.split(), "--velocity", *map(str, more)).splitlines()[1:]
    return np.array([row.split(",")[1:] for row in rows], dtype=float)


def interface():
    """For each public name its arguments, and with * before a keyword, and each utility's flags."""
    names = {}

    def add(name, thing):
        names[name] = []
        if inspect.isroutine(thing) or (inspect.isclass(thing) and not issubclass(thing, Warning)):
            parameters = inspect.signature(thing).parameters.values()
            names[name] = [
                "*" * (each.kind == each.KEYWORD_ONLY) + str(each.replace(annotation=each.empty))
                for each in parameters
            ]

    for module in (mr, mr.flows, mr.exact):
        for name, thing in vars(module).items():
            home = getattr(thing, "__module__", "")
            if name[0] != "_" and (name in mr.__all__ if module is mr else home == module.__name__):
                add(f"{module.__name__}.{name}", thing)
                for member in vars(thing) if inspect.isclass(thing) else ():
                    if member[0] != "_" or member == "__call__":
                        add(f"{module.__name__}.{name}.{member}", getattr(thing, member))
    flags = {
        utility: sorted(set(re.findall(r"--[a-z][a-z-]+", output(utility, "--help"))))
        for utility in ("bassetTrack", "bassetVerify")
    }
    return {"python": names, "flags": flags}


def tracked(particle, flow, **arguments):
    paths = mr.track(particle, flow, [0.01, 0.02], [0, 0.01, 0.2], slip=(0.01, 0), **arguments)
    arrays = (paths.position, paths.slip, paths.forces["drag"], paths.forces["history"])
    return np.array([array[0, 1:].ravel() for array in arrays])


def cases():
    """Each gives rows of numbers, which are compared with the largest of their row."""
    bead = mr.Particle.physical(2500, 4e-4, 1000, 1e-3)
    x = np.linspace(-1, 1, 9)
    grid = mr.Grid((x, x), (np.sin(x)[:, None] + 0 * x, 0.1 * x + 0 * x[:, None]))
    times = np.linspace(0, 0.3, 12) ** 2
    slip = 0.05 * np.column_stack([np.cos(40 * times), np.sin(60 * times)])

    def track(flow, **arguments):
        return lambda: tracked(bead, flow, gravity=(0, -9.81), **arguments)

    def measured(**arguments):
        return lambda: mr.history_force(times, slip, 5e-4, 1000, 1e-3, **arguments)[1:].T

    yield "track, spectral", track(mr.flows.rotation(3))
    yield "track, no history", track(mr.flows.cellular(), kernel=None)
    yield "track, paper", track(mr.flows.couette(2), method=mr.PaperGrid(step=0.01))
    yield "track, function", track(lambda x, t: (x[1] * np.cos(t), 0), method="trapezoidal")
    yield "track, grid", track(grid, tolerance=1e-9)
    yield "track, grid, trapezoidal", track(grid, method="trapezoidal", tolerance=1e-5)
    for kernel in KERNELS:
        is_drop = kernel == "GalindoGerbeth"
        model = {"viscosity_ratio": 2} if is_drop else {"drag": "sphereDrag"}
        flow = mr.flows.rotation(3)
        yield f"track, {kernel}", track(flow, kernel=kernel, tolerance=1e-4, **model)
        drop = {"viscosity_ratio": 2, "density": 900} if is_drop else {}
        yield f"history_force, {kernel}", measured(kernel=kernel, **drop)
    yield "history_force, steady", measured(start="steady")
    for line in COMMANDS:
        yield f"bassetTrack {line}", lambda line=line: basset_track(line, "--times", "0.05,1")


def record(folder):
    warnings.simplefilter("ignore")
    results = [f"{json.dumps(name)}: {json.dumps(run().tolist())}" for name, run in cases()]
    (folder / "results.json").write_text("{\n" + ",\n".join(results) + "\n}\n")
    sections = [
        f'"{section}": {{\n' + ",\n".join(f'"{k}": {json.dumps(v)}' for k, v in names.items())
        for section, names in interface().items()
    ]
    (folder / "interface.json").write_text("{" + "\n},\n".join(sections) + "\n}}\n")
    for name, line in RESTARTS.items():
        basset_track(line, "--times", 0.02, "--save", folder / f"{name}.restart")


if __name__ == "__main__":
    record(Path(sys.argv[1]))
