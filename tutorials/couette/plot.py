"""A sphere with beta = 5 that starts with the slip (1, 1) in the flow u = (y, 0)."""

from bassettutorial import LINES, panels, report, save
from bassettutorial.spheres import Comparison, draw_key, labels, read_path, report_errors

runs, results = {}, []
taus = {stokes: 11 / 3 * float(stokes) for stokes in labels()}
for stokes, tau in taus.items():
    for model in LINES:
        name = f"{stokes}-{model}"
        path = read_path(name, flow=lambda x, y: (y, 0))
        run = Comparison(name, path, flow="couette", shear=1, beta=5, stokes=stokes, slip=(1, 1))
        runs[stokes, model] = run
        late = run.track(1e8 * tau)
        for solver, path in (("openfoam", path), ("library", run.library), ("library", late)):
            end = {"relaxationTimes": path["t"][-1] / tau, "yOverFinal": path["y"][-1] / tau}
            results.append({"stokes": stokes, "model": model, "solver": solver, **end})
report_errors(list(runs.values()))
report("results", "how far the sphere has crossed the stream:", results)

time_axis = {"xlabel": "t / relaxation time", "xscale": "log", "xlim": (0.02, 100)}
figure, ((across, along), (diagonal, off)) = panels(2, 2, subplot_kw=time_axis)
across.set(title="Migration, the same for any S", ylabel="y / final y", ylim=(0, 1.05))
along.set(title="Slip along the stream", ylabel="$q_x$")
diagonal.set(title="Sensitivity, on the diagonal", ylabel="$∂q_y/∂q_y(0) = ∂q_x/∂q_x(0)$")
off.set(title="Sensitivity, off the diagonal", ylabel="$∂q_x/∂q_y(0)$ / relaxation time")
for i, (stokes, tau) in enumerate(taus.items()):
    for model in LINES:
        run, colour = runs[stokes, model], f"C{i}"
        run.draw(across, lambda p: (p["t"] / tau, p["y"] / tau), colour, "")
        run.draw(along, lambda p: (p["t"] / tau, p["qx"]), colour, f"S = {stokes}")
        # The problem is linear and starts from q = (1, 1), so these are the matrix's entries.
        run.draw(diagonal, lambda p: (p["t"] / tau, p["qy"]), colour, "")
        run.draw(off, lambda p: (p["t"] / tau, (p["qx"] - p["qy"]) / tau), colour, "")
draw_key(across)
along.legend()
save(figure)
