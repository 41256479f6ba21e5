"""Sand and bubbles in a decaying vortex that is known only on a grid, as if from PIV."""

import maxeyriley as mr
import numpy as np
from bassettutorial import LABELS, LINES, options, panels, report, save

NODES = int(options(nodes=41)["nodes"])
NU, CIRCULATION, CORE = 1e-6, 4e-3, 4e-3  # In m^2/s, m^2/s and m
TIMES = np.linspace(0, 4, 401)


def measure(nodes: int) -> mr.Grid:
    """Lamb and Oseen's vortex, with a patch that the camera cannot see. Put your own data here."""
    x = y = np.linspace(-0.02, 0.02, nodes)
    t = np.linspace(0, 4, 9)
    T, Y, X = np.meshgrid(t, y, x, indexing="ij")
    square = X**2 + Y**2 + 1e-30
    rate = CIRCULATION / (2 * np.pi * square) * -np.expm1(-square / (CORE**2 + 4 * NU * T))
    rate[(X > 0.0155) & (abs(Y) < 0.0025)] = np.nan
    return mr.Grid((x, y), (-rate * Y, rate * X), time=t)


# In water, in a horizontal plane. Each particle has its own density, size and start. The last two
# will stop.
NAMES = ["sand, 60 µm", "sand, 100 µm", "bubble, 80 µm"]
particles = mr.Particle.physical(
    density=[2650, 2650, 1.2, 2650, 2650],
    diameter=[60e-6, 100e-6, 80e-6, 100e-6, 100e-6],
    fluid_density=1000,
    viscosity=1000 * NU,
)
starts = [(0.003, 0), (0.003, 0), (0.008, 0), (-0.017, 0), (-0.018, 0.018)]

flow = measure(NODES)
paths = {
    "history": mr.track(particles, flow, starts, TIMES),
    "noHistory": mr.track(particles, flow, starts, TIMES, kernel=None),
    "finerGrid": mr.track(particles, measure(2 * NODES - 1), starts, TIMES),
}
radii = {model: 1e3 * np.linalg.norm(run.position, axis=2) for model, run in paths.items()}
result = paths["history"]
ends = {model: radius[:, -1] for model, radius in radii.items()}
report(
    "results",
    "why and when each stopped, and its last radius in mm:",
    {"particle": range(5), "reason": result.reason, "stopTime": result.stop_time, **ends},
)

figure, (plan, drift, forces) = panels(3)
x = np.linspace(-20, 20, 161)
speed = np.linalg.norm(flow(1e-3 * np.stack(np.meshgrid(x, x), axis=2), time=0), axis=2)
plan.set_facecolor("mistyrose")
figure.colorbar(plan.pcolormesh(x, x, speed, cmap="Greys", vmax=0.25), label="speed, m/s")
for n, is_short in enumerate(result.stopped):
    plan.plot(*1e3 * result.position[n, : None if is_short else 60].T, color=f"C{n}", linewidth=1)
    plan.plot(*1e3 * result.stop_position[n], "x", color=f"C{n}", clip_on=False)
for n in np.flatnonzero(~result.stopped).tolist():
    for model, line in LINES.items():
        label = NAMES[n] if model == "history" else ""
        drift.plot(TIMES, radii[model][n], line, color=f"C{n}", label=label)
drift.plot([], [], LINES["noHistory"], color="C5", label=LABELS["noHistory"])
for name in ("drag", "history", "pressure_gradient", "added_mass"):
    size = np.linalg.norm(result.forces[name][1], axis=1)
    forces.semilogy(TIMES[1:], size[1:], label=name.replace("_", " "))
plan.set(title="Early paths, and stops (×)", xlabel="x, mm", ylabel="y, mm", aspect=1)
drift.set(title="Drift", xlabel="time, s", ylabel="radius, mm")
forces.set(title=f"The forces on {NAMES[1]}", xlabel="time, s", ylabel="force, N")
drift.legend(loc="lower right", ncol=2)
drift.set_ylim(bottom=1.5)
forces.legend(loc="center right", bbox_to_anchor=(1, 0.35))
save(figure)
