"""A drop grows by coalescence as it falls: with its history kept, left out, and restarted."""

import warnings
from typing import Any

import maxeyriley as mr
import numpy as np
from bassettutorial import options, panels, report, save, write_table

options()
warnings.simplefilter("ignore", mr.RangeWarning)  # The paper's forces are far past their range.

# The paper's drop: a^2/nu = 0.01 s, and ten times as dense as the fluid
NU = 1e-5
DIAMETER = 2 * np.sqrt(0.01 * NU)
DROP = mr.Particle.physical(density=10, diameter=DIAMETER, fluid_density=1, viscosity=NU)

MODELS: dict[str, tuple[str, str, dict[str, Any]]] = {
    "noHistory": ("no history", "C1--", {"kernel": None}),
    "history": ("history kept", "C0-", {}),
    "restart-0.1": ("restarted every 0.1 s", "C2-", {"history_restart": 0.1}),
    "restart-0.01": ("restarted every 0.01 s", "C3-", {"history_restart": 0.01}),
    "restart-0.001": ("restarted every 0.001 s", "C4-", {"history_restart": 0.001}),
    "finiteReynolds": (
        "MeiAdrian and sphereDrag",
        "C5:",
        {"kernel": "MeiAdrian", "drag": "sphereDrag"},
    ),
}


def fall(model: dict[str, Any]) -> dict[str, np.ndarray]:
    paths = mr.track(
        DROP,
        mr.flows.still(),
        (0, 0),
        np.linspace(0, 2, 201),
        gravity=(0, -9.81),
        slip=(0, -0.01),
        droplet_fraction=0.002,
        tolerance=1e-5,
        **model,
    )
    assert paths.diameter is not None
    y, qy = paths.position[0, :, 1], paths.slip[0, :, 1]
    return {"t": paths.time, "y": y, "qy": qy, "d": paths.diameter[0]}


falls = {name: fall(model) for name, (_, _, model) in MODELS.items()}
summary = []
for name, series in falls.items():
    write_table(name, series)
    speed, d = -series["qy"][-1], series["d"][-1]
    summary.append({"model": name, "speed": speed, "growth": d / DIAMETER, "Re": speed * d / NU})
caption = """after 2 s: the speed in m/s, the diameter over the first, and the Reynolds number.
All but the last keep the paper's creeping-flow forces, well past their range."""
report("summary", caption, summary)

figure, (speeds, sizes) = panels(2)
for name, (label, style, _) in MODELS.items():
    speeds.plot(falls[name]["t"], -falls[name]["qy"], style, label=label)
    sizes.plot(falls[name]["t"], falls[name]["d"] / DIAMETER, style)
speeds.set(title="A drop falls through a mist", xlabel="time, s", ylabel="speed, m/s")
sizes.set(title="It grows by what it sweeps up", xlabel="time, s", ylabel="diameter / first")
sizes.legend(*speeds.get_legend_handles_labels())
save(figure)
