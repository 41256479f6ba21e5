"""The cloud's mean speed beside a lone grain's, and its shape."""

import numpy as np
from bassettutorial import LABELS, LINES, panels, report, save, write_table
from bassettutorial.spheres import read_parameters, track
from foamcloud import Cloud

case = read_parameters("history")
means, lone, grains, summary = {}, {}, {}, []
for model in LINES:
    cloud = Cloud(f"runs/{model}")
    places = cloud.series("position")
    grains[model] = places[-1]
    age, depth = cloud.series("age").mean(axis=1), -places[..., 1].mean(axis=1)
    speed = -cloud.series("U")[..., 1].mean(axis=1)
    means[model] = {"age": age, "depth": depth, "speed": speed}
    lone[model] = track(
        model,
        age,
        diameter=case["diameter"],
        density=case["particleDensity"],
        fluid_density=case["fluidDensity"],
        viscosity=case["fluidDensity"] * case["viscosity"],
        gravity=(0, case["gravity"]),
        drag="sphereDrag",
        tolerance=1e-4,
        **({"kernel": case["kernel"]} if model == "history" else {}),
    )
    write_table(f"cloud-{model}", means[model])
    write_table(f"loneGrain-{model}", lone[model])
    write_table(f"grains-{model}", dict(zip("xyz", grains[model].T)))
    alone = -lone[model]["qy"][-1]
    summary.append(dict(model=model, depth=depth[-1], speed=speed[-1], loneGrainSpeed=alone))
end = cloud.times[-1]
caption = f"the cloud's mean depth and speed at {end} s, beside a lone grain's, in m and m/s:"
report("summary", caption, summary)

figure, (left, right) = panels(2)
for i, (model, line) in enumerate(LINES.items()):
    time, label = 1e3 * means[model]["age"], LABELS[model]
    left.semilogx(time, 1e3 * means[model]["speed"], f"C{i}{line}", label=f"cloud, {label}")
    left.semilogx(time, -1e3 * lone[model]["qy"], f"C{i + 2}{line}", label=f"lone grain, {label}")
    x, y, z = 1e3 * grains[model].T
    right.plot(np.hypot(x, z), y, f"C{i}.", markersize=2, label=label, zorder=3 - i)
left.set(title="The cloud outruns a lone grain", xlabel="time, ms", ylabel="mean speed, mm/s")
left.legend()
right.set(title=f"The grains after {end} s", xlabel="distance from the axis, mm", xlim=(0, 10))
right.set(ylabel="height, mm")
right.legend(markerscale=4)
save(figure)
