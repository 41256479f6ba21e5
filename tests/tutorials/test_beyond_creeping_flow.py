"""The growing drop and ten Cate's spheres, against plain quadrature over the whole past."""

import numpy as np
import processes
import pytest
from processes import ROOT
from tutorial import Tutorial, copy_tutorials

from releases import IS_ORG  # isort: skip

OILS = {"1_5": (970, 0.373), "4_1": (965, 0.212), "11_6": (962, 0.113), "32_2": (960, 0.058)}
CONSTANTS = {"Basset": (2, np.inf), "MeiAdrian": (2, 0.105), "DorganLoth": (2.5, 0.2)}


def fall(sphere, fluid, end, steps, kernel, drag, speed=0.0, droplets=0.0):
    """The last speed and diameter, by implicit Euler with the coefficients of the step's start."""
    (rho_p, d), (rho, mu), dt = sphere, fluid, end / steps
    changes = np.zeros(steps)
    roots = np.sqrt(np.arange(steps + 1) * dt)
    first, swept = speed * d, 0.0
    for n in range(steps):
        reynolds, viscous = rho * speed * d / mu, rho * d * d / mu
        weights = np.zeros(n + 1)
        if kernel:
            c1, c2 = CONSTANTS[kernel]
            tau = ((roots[1 : n + 2] + roots[: n + 1]) / 2) ** 2 / viscous
            wake = np.pi * tau**2 * (reynolds / (0.75 + c2 * reynolds)) ** 3 if c2 < 1 else 0
            weights = ((4 * np.pi * tau) ** (0.5 / c1) + wake ** (1 / c1)) ** -c1
        friction, factor = 18 * mu / d**2, drag(reynolds)
        past = first * weights[n] + weights[1:] @ changes[:n][::-1] + weights[0] * swept * speed
        resisted = factor * speed + past / d
        inertia = (rho_p + rho / 2) / dt + friction * (factor + weights[0])
        gain = ((rho_p - rho) * 9.81 - friction * resisted) / inertia
        swept = droplets * (speed + gain / 2) * dt / 2
        changes[n] = (d + swept) * (speed + gain) - d * speed  # The history is that of d q.
        d, speed = d + swept, speed + gain
    return speed, d


def test_growing_drop(tmp_path):
    run = Tutorial(tmp_path, "growingDrop")
    drop, air = (10, 2 * np.sqrt(1e-7)), (1, 1e-5)
    for name, kernel in (("noHistory", None), ("history", "Basset")):
        last = run.table(name)[-1]
        expected = fall(drop, air, 2, 4000, kernel, lambda _: 1, 0.01, 0.002)
        assert (-last["qy"], last["d"]) == pytest.approx(expected, rel=2e-3)

    # Over a short interval, a release meets the mean of the kernel 1/sqrt(pi t) as more drag.
    last = run.table("restart-0.001")[-1]
    stokes_speed = 9 * 9.81 * last["d"] ** 2 / 18e-5
    false_drag = last["d"] / np.sqrt(np.pi * 1e-5 * 0.001)
    assert -last["qy"] == pytest.approx(stokes_speed / (1 + false_drag), rel=0.05)


def write_series(folder, times):
    """As if the sphere obeyed the DorganLoth kernel. Returns each model's speeds."""
    speeds = {}
    for name, oil in OILS.items():
        for kernel in (None, *CONSTANTS):
            speeds[name, kernel] = np.array(
                [fall((1120, 0.015), oil, t, 600, kernel, sphere_drag)[0] for t in times]
            )
        rows = [f"{t}, {-v}\r\n" for t, v in zip(times, speeds[name, "DorganLoth"])]
        (folder / f"tencate_u_Re{name}.csv").write_text("".join(rows) + "5, -1\n")
    return speeds


def sphere_drag(reynolds):
    return 1 + reynolds ** (2 / 3) / 6


def test_ten_cate_measures_each_kernel_against_a_series(tmp_path):
    speeds = write_series(tmp_path, (0.6, 0.15))
    run = Tutorial(tmp_path, "tenCate", tmp_path)
    assert len(run.table("errors")) == len(OILS) and run.table("errors")["openfoam"].max() < 1e-4
    assert run.printed.count("does not follow the sphere to the floor") == len(OILS)
    rows = run.table("rms")
    assert len(rows) == len(OILS)
    for name, row in zip(OILS, rows):
        measured = speeds[name, "DorganLoth"]
        for kernel in (None, *CONSTANTS):
            rms = np.sqrt(np.mean((speeds[name, kernel] - measured) ** 2)) / measured.max()
            assert row[kernel or "noHistory"] == pytest.approx(rms, abs=2e-3)


def test_ten_cate_compares_at_equal_gap_down_to_the_floor(tmp_path):
    """The resolved solutions stand in for the measured series."""
    for name, (density, viscosity) in OILS.items():
        t, _, speed = np.loadtxt(ROOT / f"tests/data/wall/tenCate_{name}.csv", delimiter=",").T
        unit = viscosity / density / 0.0075
        rows = np.column_stack([t * 0.0075 / unit, speed * unit])
        np.savetxt(tmp_path / f"tencate_u_Re{name}.csv", rows, delimiter=",")
    run = Tutorial(tmp_path, "tenCate", tmp_path)
    rows = run.table("floorRms")
    assert len(rows) == len(OILS) and rows["wall"].max() < 0.05 and rows["noWall"].min() > 0.1
    if not IS_ORG:
        assert rows["openfoam"].max() < 0.05 and run.table("floorErrors")["openfoam"].max() < 1e-3


@pytest.mark.parametrize(
    "text, phrase",
    [(None, "no file"), ("0.1,-0.01\n0,2;-0,02\n", "line 2"), ("0.1,0.01\n", "negative downwards")],
)
def test_ten_cate_refuses_a_bad_series(tmp_path, text, phrase):
    if text:
        (tmp_path / "tencate_u_Re1_5.csv").write_text(text)
    result = processes.run(copy_tutorials(tmp_path) / "Allrun", "tenCate", tmp_path)
    assert result.returncode == 1 and phrase in result.stderr
