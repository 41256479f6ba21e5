"""The Parmar kernel, against resolved flow and against quadrature. Units: d = nu = rho = 1."""

from pathlib import Path

import numpy as np
import pytest
from box import relative_error
from exact import Sphere
from releases import EXTRA_STEP, HostBox
from scenes import difference, swirling_cloud

TABLES = Path(__file__).parents[2] / "tutorials/resolvedSphere/tables"


def free_sphere(path, beta, dt, speed=0.0, **history):
    box = HostBox(path, Sphere(1.0, beta, 1.0, 1.0), dt, 0, size=1e3)
    box.inject((1, 2, 3), (0, speed, 0))
    del box.forces["StokesDrag"]
    box.forces.update(sphereDrag=None, BassetHistory={"kernel": "Parmar", **history})
    return box


def drive(box, force, until, steps, interval=1):
    """On to that age, under a steady force."""
    started = box.path.exists() and box.times()
    time, age = (float(box.times()[-1]), box.field("age")[0]) if started else (0, 0)
    dt = (until - age) / (steps + (0 if started else EXTRA_STEP))
    box.gravity = (0, force / (box.sphere.rho_p - 1), 0)
    return box.solve(
        deltaT=dt, endTime=time + steps * dt, writeControl="timeStep", writeInterval=interval
    )


def rms_from_resolved(path, name, switches=(), **history):
    """In per cent of the peak. A force that changes is taken in stairs, by restarts."""
    file = TABLES / f"{name}.csv"
    beta = float(file.read_text().split("=")[1].split(";")[0])
    times, resolved, force = np.loadtxt(file, delimiter=",").T
    box = free_sphere(path, beta, 1, **history)
    start = 0
    for end in (*switches, times[-1]):
        mean = np.interp(np.linspace(start, end, 41)[1::2], times, force).mean()
        drive(box, mean, end, 100 if end - start > 0.01 else 4)
        start = end
    speeds = np.interp(times, [0, *box.series("age")[:, 0]], [0, *box.series("U")[:, 0, 1]])
    return 100 * np.sqrt(np.mean((speeds - resolved) ** 2)) / np.abs(resolved).max()


@pytest.mark.parametrize(
    "name, by_quadrature, switches",
    [
        ("settle_Ga5.9", 1.3, ()),
        ("settle_Ga11", 0.8, ()),
        ("settle_Ga20", 1.5, ()),
        ("settle_Ga39", 0.7, ()),
        ("settle_Ga49", 0.3, ()),
        ("release_Ga49", 2.0, (0.2975,)),
        ("thrown_Re50", 1.6, (0.001, 0.002, 0.003, 0.004, 0.05)),
        ("reverse_Ga49", 7.1, (0.2975,)),
    ],
)
def test_resolved_flow_is_as_near_as_the_model_comes(case, name, by_quadrature, switches):
    assert rms_from_resolved(case, name, switches) == pytest.approx(by_quadrature, abs=0.15)


@pytest.mark.parametrize("name", ["steel_Ga20", "rise_Ga8", "rise_Ga50"])
def test_other_densities_follow_resolved_flow(case, name):
    assert rms_from_resolved(case, name) < 1


def kernel(age, reynolds):
    wake = np.pi * age**2 * (reynolds / (0.75 + 0.105 * reynolds)) ** 3
    return ((4 * np.pi * age) ** 0.25 + np.sqrt(wake)) ** -2


def by_quadrature(beta, force, jump, end, steps):
    """The last speed of a thrown sphere. The jump is a ramp of 200 parts that takes no time."""
    times = end * np.linspace(0, 1, steps + 1) ** 3
    nodes, weights = np.polynomial.legendre.leggauss(3)
    ramp = np.linspace(0, 1, 201) ** 2 * jump
    speed = np.full(steps + 1, float(jump))
    for n, dt in enumerate(np.diff(times)):
        now = times[n] + dt / 2
        ends = np.sqrt(np.maximum(now - times[: n + 2], 0))
        roots = ends[1:, None] - np.diff(ends)[:, None] * (1 + nodes) / 2
        shares = -roots * (np.diff(ends) / np.diff(times[: n + 2]))[:, None] * weights
        speed[n + 1] = speed[n]
        of_jump = kernel(now, np.abs(ramp[1:] + ramp[:-1]) / 2) @ np.diff(ramp)
        for _ in range(3):
            reynolds = np.abs(speed[1 : n + 2] + speed[: n + 1]) / 2
            memory = np.sum(kernel(roots**2, reynolds[:, None]) * shares, axis=1)
            drag = 1 + reynolds[-1] ** (2 / 3) / 6
            known = drag * speed[n] + of_jump + memory[:-1] @ np.diff(speed[: n + 1])
            inertia = (beta + 0.5) / dt + 18 * (drag / 2 + memory[-1])
            speed[n + 1] = speed[n] + (force - 18 * known) / inertia
    return speed[-1]


def last_speed(case, beta, force, jump, steps, **history):
    box = free_sphere(case.with_name(f"steps{steps}"), beta, 1, jump, **history)
    return drive(box, force, 0.1, steps - EXTRA_STEP, steps - EXTRA_STEP).field("U")[0, 1]


def test_settling_is_second_order(case):
    speeds = [last_speed(case, 2.5, 2000, 0, steps, tolerance=1e-6) for steps in (30, 60, 120)]
    assert speeds[-1] == pytest.approx(by_quadrature(2.5, 2000, 0, 0.1, 300), rel=3e-5)
    coarse, fine = np.diff(speeds)
    assert np.log2(coarse / fine) > 1.7


@pytest.mark.parametrize(
    "beta, force, jump, order, bound",
    [(2.5, 2000, -40, 2, 2e-4), (0.01, 500, 60, 2, 3e-4), (2.5, 2000, -40, 1, 1e-2)],
)
def test_jump_is_a_fast_ramp(case, beta, force, jump, order, bound):
    exact = by_quadrature(beta, force, jump, 0.1, 300)
    assert last_speed(case, beta, force, jump, 100, order=order) == pytest.approx(exact, rel=bound)


def test_restart_on_other_ranks_follows_the_uninterrupted_run(case):
    whole = swirling_cloud(case)
    whole.forces["BassetHistory"] = {"kernel": "Parmar"}
    parts = whole.advance(4).clone("parts")
    whole.advance(12)
    parts.advance(6)
    parts.advance(6, parts.decompose((2, 1, 1)))
    assert difference(whole, parts) < 1e-10
    assert "16 modes" in whole.log and "another kernel" not in whole.log


@pytest.mark.parametrize(
    "first, second, bound",
    [("MeiAdrian", "Parmar", 2e-3), ("Parmar", "Basset", 5e-3), ("Parmar", "MeiAdrian", 0.12)],
)
def test_change_of_kernel_keeps_the_force(case, first, second, bound):
    """The shorter step then calls for new modes too. MeiAdrian's own force is 24% lower here."""
    steps = 101 - EXTRA_STEP
    same = drive(free_sphere(case, 2.5, 1, kernel=first), 2000, 0.1, steps, steps)
    changed = same.clone("changed")
    changed.forces["BassetHistory"] = {"kernel": second}
    forces = [drive(box, 2000, 0.1002, 2).field("BassetForce") for box in (changed, same)]
    assert relative_error(*forces) < bound
