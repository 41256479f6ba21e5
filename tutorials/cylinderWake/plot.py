"""The parcels over the flow's vorticity, and their drift from the tracers."""

import sys

import numpy as np
from bassettutorial import LABELS, LINES, panels, report, save, write_table
from bassettutorial.spheres import read_parameters
from foamcloud import Cloud, Mesh, read_field

CASE = "runs/wake"
case = read_parameters("wake")
end = Cloud(CASE, "tracers").times[-1]
count = len(read_field(f"{CASE}/constant/startPositions"))


def last_places(cloud: str) -> np.ndarray:
    """x + iy in cylinder diameters, in the order of injection."""
    x, y, _ = Cloud(CASE, cloud).field("position", end).T / case["cylinder"]
    if len(x) != count:
        sys.exit(f"some of the {cloud} have left, so they cannot be paired. Choose an earlier end.")
    return x + 1j * y


tracers = last_places("tracers")
places, rows, medians = {}, [], []
for kind in ("sand", "bubbles"):
    z = places[kind, "history"] = last_places(kind)
    z0 = places[kind, "noHistory"] = last_places(f"{kind}NoHistory")
    apart = dict(shift=abs(z - z0), drift=abs(z - tracers), driftNoHistory=abs(z0 - tracers))
    medians.append({"kind": kind, **{name: np.median(value) for name, value in apart.items()}})
    columns = dict(x=z.real, y=z.imag, xNoHistory=z0.real, yNoHistory=z0.imag)
    columns.update(xTracer=tracers.real, yTracer=tracers.imag, **apart)
    rows += [{"kind": kind, **dict(zip(columns, row))} for row in zip(*columns.values())]
write_table("parcels", rows)
caption = f"at {end} s, in diameters, the median shift by the history, and drift from a tracer:"
report("medians", caption, medians)

figure, axes = panels(2, 2, figsize=(11, 7), gridspec_kw={"width_ratios": (3, 1)})
from matplotlib import patches, tri  # noqa: E402 (panels says if Matplotlib is missing)

cells = tri.Triangulation(*Mesh(CASE).cell_centres.T[:2] / case["cylinder"])
x, y = np.linspace(-1, 14, 151), np.linspace(-3, 3, 61)
u, v = (
    tri.LinearTriInterpolator(cells, values)(*np.meshgrid(x, y))
    for values in read_field(f"{CASE}/{end}/U").T[:2] / case["speed"]
)
vorticity = np.gradient(v, x, axis=1) - np.gradient(u, y, axis=0)

titles = {"sand": "Sand is flung out of the vortices", "bubbles": "Bubbles are drawn into them"}
for (kind, title), (flow, drift) in zip(titles.items(), axes):
    flow.pcolormesh(x, y, abs(vorticity), cmap="Greys", vmin=0, vmax=3.5, shading="gouraud")
    flow.add_patch(patches.Circle((0, 0), 0.5, facecolor="white", edgecolor="black", zorder=2))
    for i, (model, line) in enumerate(LINES.items()):
        z, label = places[kind, model], LABELS[model]
        flow.plot(z.real, z.imag, f"C{i}.", markersize=3, label=label, zorder=4 - i)
        drift.plot(np.sort(abs(z - tracers)), np.arange(count) / count, f"C{i}{line}", label=label)
    flow.set(title=f"{title}, less so with history", aspect=1, xlim=(-1, 14), ylim=(-3, 3))
    flow.set(xlabel="x / D", ylabel="y / D")
    flow.legend(loc="upper left", markerscale=4, title="grey: vorticity")
    drift.set(title="Drift from a tracer", xlabel="distance / D", ylabel="share within it")
    drift.set(xlim=(0, 2), ylim=(0, 1))
    drift.legend(loc="lower right")
save(figure)
