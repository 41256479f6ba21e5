"""The kernels over resolved flow, and the solver that resolves it."""

import runpy

import numpy as np
import pytest
from exact import Sphere
from processes import ROOT
from tutorial import Tutorial

FOLDER = ROOT / "tutorials/resolvedSphere"
solve = runpy.run_path(str(FOLDER / "navier_stokes.py"))["solve"]

# By direct quadrature over the whole past.
COLUMNS = ("noHistory", "Basset", "MeiAdrian", "DorganLoth", "Parmar")
RMS = {
    "settle_Ga5.9": (14.0, 9.5, 3.8, 4.7, 1.3),
    "settle_Ga39": (13.5, 13.4, 3.2, 1.8, 0.7),
    "release_Ga49": (7.8, 7.8, 1.5, 0.9, 2.0),
    "thrown_Re50": (4.8, 4.5, 0.7, 0.5, 1.6),
    "reverse_Ga49": (17.2, 9.3, 7.8, 6.7, 7.1),
}


def test_each_kernel_is_as_far_from_resolved_flow_as_quadrature_says(tmp_path):
    run = Tutorial(tmp_path, "resolvedSphere")
    for name, expected in RMS.items():
        row = run.row("rms", case=name)
        assert [row[column] for column in COLUMNS] == pytest.approx(expected, abs=0.06)


def test_the_solver_meets_the_creeping_limit():
    times, reynolds = solve(2, lambda _: 1e-6, 1, 500, 100, intervals=50, degrees=2)
    exact = Sphere(1, 2, 1, 1).velocity(times[50::50], g=1e-6)
    np.testing.assert_allclose(reynolds[50::50], exact, rtol=1e-3)


def test_the_solver_gives_a_table_again_on_a_coarser_grid():
    table = np.loadtxt(FOLDER / "tables/settle_Ga20.csv", delimiter=",")
    _, reynolds = solve(1120 / 962, lambda _: 394.1, 0.47, 500, 100, intervals=60, degrees=20)
    np.testing.assert_allclose(reynolds[25:], table[25:, 1], rtol=2e-3)
