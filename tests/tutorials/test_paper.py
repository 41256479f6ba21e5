"""The paper's examples, against Laplace inversions that share nothing with the library.

The constants come from inversions at 40 digits.
"""

import numpy as np
from pytest import approx
from scipy.optimize import brentq
from tutorial import Tutorial

from exact import invert  # isort: skip


def test_caustics(tmp_path):
    run = Tutorial(tmp_path, "caustics", "stokesNumbers=0.005")
    row = run.row("criticalRadius")
    assert [row["history"], row["noHistory"]] == approx([0.1980, 0.2365], abs=1e-4)
    # At S = 0.02 the critical radii are 0.3943 and 0.4708.
    for name, overtakes in {
        "0.35-history": True,
        "0.4-history": False,
        "0.45-noHistory": True,
        "0.5-noHistory": False,
    }.items():
        assert (run.table(name)["dr"].min() < 0) == overtakes


def test_convergence(tmp_path):
    run = Tutorial(tmp_path, "convergence")
    errors = run.table("paper", beta=5, nodes=20)["errorAtOne"][:5]
    assert all(errors[1:] < errors[:-1] / 10)
    assert run.row("paper", beta=5, modes=50, nodes=20)["errorAtOne"] < 1e-9
    assert run.row("paper", beta=1000, modes=50)["largestError"] > 0.1
    coarse, fine = (run.row("paper", beta=5, modes=70, nodes=nodes) for nodes in (5, 40))
    assert fine["largestError"] > 100 * coarse["largestError"]
    default = run.table("default")
    assert all(default["largestError"] < default["tolerance"])


def test_spheroids(tmp_path):
    run = Tutorial(tmp_path, "spheroids")
    for ratio, drag, added_mass in (
        (0, 8 / (3 * np.pi), 4 / np.pi),
        (0.5, 0.905305261501, 0.5 * 2.23012097139),
        (1, 1, 1),
        (2, 1.20394098979, 2 * 0.420030097953),
    ):
        mass = (2.65 * ratio + added_mass / 2) * 4 / 3 / 6

        def fraction(t):
            return invert(lambda s: drag / s / (mass * s + drag + drag**2 * np.sqrt(s)), t).real

        row = run.row("results", aspectRatio=ratio)
        assert row["terminalOverSphere"] == approx(ratio / drag)
        assert row["time90NoHistory"] == approx(np.log(10) * mass / drag, rel=1e-4)
        assert row["time90History"] == approx(brentq(lambda t: fraction(t) - 0.9, 1, 1e3), rel=1e-4)


def test_clustering(tmp_path):
    count = 1000
    run = Tutorial(tmp_path, "clustering", f"particles={count}")
    results = run.table("results")
    random_pairs = count * (count - 1) / 2 / 12**3
    for model in ("history", "noHistory"):
        end = run.table(model, t=20)
        points = np.column_stack([end[axis] for axis in "xyz"]) % (2 * np.pi)
        boxes = np.histogramdd(points, 12, [(0, 2 * np.pi)] * 3)[0]
        assert results[model][-1] == approx((boxes * (boxes - 1)).sum() / 2 / random_pairs)

    # The pairs of a random cloud scatter as a Poisson count does.
    scatter = random_pairs**-0.5
    late = results[results["t"] >= 8]
    assert results["history"][0] == approx(1, abs=3 * scatter)
    assert 1 + 3 * scatter < late["history"].mean() < late["noHistory"].mean() - 2 * scatter
