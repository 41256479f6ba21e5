"""OpenFOAM's velocity beside the exact one."""

from bassettutorial import LABELS, LINES, panels, report, save, write_table
from bassettutorial.spheres import draw_circles, read_parameters, read_path, track

case = read_parameters("history")
viscosity = case["fluidDensity"] * case["viscosity"]
weight = (case["particleDensity"] - case["fluidDensity"]) * case["gravity"]
terminal = weight * case["diameter"] ** 2 / (18 * viscosity)

openfoam, exact, errors = {}, {}, {}
for model in LINES:
    path = openfoam[model] = read_path(model)
    exact[model] = track(
        model,
        path["t"],
        method="exact",
        diameter=case["diameter"],
        density=case["particleDensity"],
        fluid_density=case["fluidDensity"],
        viscosity=viscosity,
        gravity=(0, case["gravity"]),
        slip=case["startVelocity"],
    )
    errors[model] = abs((path["vy"] - exact[model]["vy"]) / terminal)
    write_table(f"openfoam-{model}", {"age": path["t"], "Ux": path["vx"], "Uy": path["vy"]})
    write_table(f"exact-{model}", exact[model])
report(
    "errors",
    "the error in velocity against the exact solution, over the terminal velocity:",
    [{"model": model, "largestError": error.max()} for model, error in errors.items()],
)

figure, (left, right) = panels(2)
left.set(title="A sphere settles from rest", xlabel="time, ms", ylim=(0, 1.05))
left.set(ylabel="velocity / terminal velocity")
for model, colour in zip(LINES, ("C0", "C1")):
    time = 1e3 * exact[model]["t"]
    curve = [v / terminal for v in (case["startVelocity"][1], *exact[model]["vy"])]
    left.plot([0, *time], curve, LINES[model], color=colour, label=LABELS[model])
    draw_circles(left, time, openfoam[model]["vy"] / terminal, colour)
left.legend(title="Lines are exact, circles OpenFOAM's")
right.semilogy(1e3 * exact["history"]["t"], errors["history"])
right.set(title="OpenFOAM's error, with history", xlabel="time, ms")
right.set(ylabel="|error| / terminal velocity")
save(figure)
