"""The paper's examples in OpenFOAM, against Laplace inversions that share nothing with the library.

The constants come from inversions at 40 digits and, for the vortex, from a stiff ODE solver.
"""

import numpy as np
from pytest import approx
from scipy.integrate import solve_ivp
from tutorial import Tutorial

from exact import invert  # isort: skip


def response(s, beta, stokes, model="history"):
    """The transform of the slip that relaxes from 1."""
    R = (1 + 2 * beta) / 3
    return 1 / (s + 1 / (R * stokes) + (model == "history") * np.sqrt(3 * s / stokes) / R)


def error(values, transform, times):
    exact = invert(transform, times).real
    return np.abs(values - exact).max() / np.abs(exact).max()


def test_relaxation(tmp_path):
    run = Tutorial(tmp_path, "relaxation", "betas=5")
    for solver, bound, crossover_bound in (("library", 1e-8, 1e-6), ("openfoam", 1e-4, 3e-4)):
        for model in ("history", "noHistory"):
            path = run.table(f"5-{model}-{solver}")
            assert error(path["qx"], lambda s: response(s, 5, 1, model), path["t"]) < bound
        row = run.row("results", solver=solver)
        assert row["crossoverTime"] == approx(9.22282, rel=crossover_bound)
        assert row["tailOverLaw"] == approx(1, abs=0.02)


def test_sedimentation(tmp_path):
    run = Tutorial(tmp_path, "sedimentation", "betas=1")
    for model, time in (("history", 1.1945), ("noHistory", 1.0100)):
        row = run.row("results", model=model)
        assert [row["libraryFallTime"], row["openfoamFallTime"]] == approx([time, time], abs=1e-4)
    last = run.table("1-history-openfoam")[-1]
    assert 1 + last["qy"] / 0.01 == approx(np.sqrt(0.03 / (np.pi * last["t"])), rel=0.01)


def test_oscillating_flow(tmp_path):
    run = Tutorial(tmp_path, "oscillatingFlow", "frequencies=1", "betas=5")
    for row in run.table("phaseLag", solver="exact"):
        slips = [response(1j, row["beta"], row["stokes"], m) for m in ("noHistory", "history")]
        speeds = [1 + 1j * (3 / (1 + 2 * row["beta"]) - 1) * slip for slip in slips]
        assert row["slipLag"] == approx(np.angle(slips[0] / slips[1]), abs=1e-6)
        assert row["velocityLag"] == approx(np.angle(speeds[0] / speeds[1]), abs=1e-6)
    bubble = run.row("phaseLag", solver="exact", beta=0.01, stokes=1)
    assert bubble["slipLag"] == approx(0.285223, abs=1e-6)
    assert run.row("phaseLag", solver="openfoam")["velocityLag"] == approx(-0.160609, abs=8e-3)

    path = run.table("5_1-history-openfoam")
    gain, t = response(1j, 5, 1), path["t"]
    periodic = (gain * np.exp(1j * t)).imag
    start = invert(lambda s: (response(s, 5, 1) - gain.real - s * gain.imag) / (s**2 + 1), t)
    assert path["qy"] == approx(periodic + start.real, abs=0.015)


def test_couette(tmp_path):
    run = Tutorial(tmp_path, "couette", "stokesNumbers=1")
    for model in ("history", "noHistory"):

        def across(s):
            return response(s, 5, 1, model)

        for solver, bound in (("library", 1e-8), ("openfoam", 3e-4)):
            path = run.table(f"1-{model}-{solver}")
            assert error(path["y"], lambda s: across(s) / s, path["t"]) < bound
            assert error(path["qx"] - path["qy"], lambda s: -across(s) ** 2, path["t"]) < bound
        late = run.table("results", model=model)[-1]
        shortfall = (model == "history") * np.sqrt(9 / 11 / np.pi / late["relaxationTimes"])
        assert late["yOverFinal"] == approx(1 - shortfall, abs=1e-7)


def radii_without_history(start, times, R=7, S=0.01):
    def rates(_, state):
        r, outward, momentum = state
        return outward, (momentum**2 - 1 / R) / r**3 - outward / (R * S), (1 - momentum) / (R * S)

    first = (start, 0.05, 1 + 0.05 * start)
    return solve_ivp(rates, (0, times[-1]), first, "LSODA", times, rtol=1e-9, atol=1e-12).y[0]


def test_point_vortex(tmp_path):
    run = Tutorial(tmp_path, "pointVortex", "radii=0.15 0.45", "decades=0.2 2")
    radii = radii_without_history(0.15, [1000, 2000])
    for model, exponent in (("history", 0.2525), ("noHistory", np.log2(radii[1] / radii[0]))):
        row = run.row("results", model=model)
        assert row["lateExponent"] == approx(exponent, abs=1e-4)
        assert 0 < row["openfoamRadiusError"] < 4e-4
    path = run.table("vortex-noHistory-openfoam", id=1)
    expected = radii_without_history(0.45, path["t"])
    assert np.hypot(path["x"], path["y"]) == approx(expected, rel=4e-4)
