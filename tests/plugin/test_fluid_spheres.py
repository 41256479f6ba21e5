"""Clean bubbles and drops, against the inverse of Galindo and Gerbeth's transform."""

import csv
from pathlib import Path

import numpy as np
import pytest
from exact import Sphere, invert
from releases import EXTRA_STEP, HostBox
from scenes import difference, swirling_cloud

ROWS = list(csv.reader((Path(__file__).parents[1] / "data/drops.csv").read_text().splitlines()[2:]))


def drop(path, ratio, beta, dt=1.0, speed=0.0, **history):
    """Units: a = nu = rho = 1. The terminal speed is 0.01."""
    box = HostBox(path, Sphere(2.0, beta, 1.0, 1.0), dt, 0, size=1e3)
    box.inject((1, 2, 3), (0, speed, 0))
    box.gravity = (0, 0.01 * 4.5 * (2 + 3 * ratio) / (3 + 3 * ratio) / (beta - 1), 0)
    box.forces["StokesDrag"] = {"viscosityRatio": ratio}
    box.forces["BassetHistory"] = {"kernel": "GalindoGerbeth", "viscosityRatio": ratio, **history}
    return box


def exact_speed(ratio, beta, times, start=0.0):
    def transform(s):
        k = np.sqrt(s)
        x = k * np.sqrt(beta / ratio)
        q = (x * (6 + x**2) - 3 * (2 + x**2) * np.tanh(x)) / ((3 + x**2) * np.tanh(x) - 3 * x)
        h = 1 + k - (1 + k) ** 2 / (3 + k + ratio * q)
        inertia = (1 + 2 * beta) / 9
        return (inertia * start + 0.01 * (2 + 3 * ratio) / (3 + 3 * ratio) / s) / (inertia * s + h)

    return invert(transform, times).real


@pytest.mark.parametrize("name", sorted({row[0] for row in ROWS}))
def test_every_row_of_the_table(case, name):
    """In one cloud: each sphere has the size that brings it to its row at the time 1."""
    ratio, beta, times, speeds = np.array([row[1:] for row in ROWS if row[0] == name], float).T
    box = drop(case, min(ratio[0], 1e9), max(beta[0], 1e-9), 0.01)
    box.injections.clear()
    # Every sphere stays in creeping flow.
    box.gravity = tuple(1e-5 * np.array(box.gravity))
    for time in times:
        box.inject((1, 2, 3), d=2 / np.sqrt(time))
    box.advance(100 - EXTRA_STEP)
    np.testing.assert_allclose(box.field("age"), 1)
    np.testing.assert_allclose(box.field("U")[:, 1] / (1e-7 / times), speeds, atol=2e-4)
    assert "16 modes" in box.log and "Warning" not in box.log


@pytest.mark.parametrize("ratio, beta", [(0.018, 0.0012), (1, 2)])
def test_second_order_after_a_jump(case, ratio, beta):
    errors = []
    for steps in (8, 64):
        box = drop(case.with_name(f"steps{steps}"), ratio, beta, 1 / steps, -0.02, tolerance=1e-6)
        speed = box.advance(steps - EXTRA_STEP).field("U")[0, 1]
        errors.append(abs(speed - exact_speed(ratio, beta, 1, -0.02)) / 0.01)
    assert errors[1] < 1e-6 and errors[1] < errors[0] / 8**1.7 + 1e-7, errors


def test_restart_follows_the_uninterrupted_run(case):
    whole = swirling_cloud(case)
    whole.forces["StokesDrag"] = {"viscosityRatio": 2}
    whole.forces["BassetHistory"] = {"kernel": "GalindoGerbeth", "viscosityRatio": 2}
    parts = whole.clone("parts")
    assert difference(whole.advance(12), parts.advance(6).advance(6)) < 1e-10


def test_restart_from_a_rigid_kernel_takes_the_whole_past(case):
    box = drop(case, 1e4, 2, 0.01)
    fluid = box.forces["BassetHistory"]
    box.forces["BassetHistory"] = None
    box.advance(50).forces["BassetHistory"] = fluid
    box.advance(50).forces["BassetHistory"] = None
    exact = exact_speed(1e4, 2, box.advance(50).series("age")[:, 0])
    np.testing.assert_allclose(box.series("U")[:, 0, 1], exact, rtol=3e-3)


@pytest.mark.parametrize(
    "forces, warning",
    [
        ({"StokesDrag": {"viscosityRatio": 0.5}}, "ratios disagree"),
        ({"StokesDrag": None}, "ratios disagree"),
        ({"BassetHistory": None}, "ratios disagree"),
        ({"BassetHistory": {"kernel": "none"}}, None),
        ({"densityRatio": 1.9}, None),
        ({"densityRatio": 1}, "has the density ratio 2,"),
        ({"speed": 5}, "past the GalindoGerbeth kernel's limit"),
    ],
)
def test_warns_once(case, forces, warning):
    is_force = set(forces) <= {"StokesDrag", "BassetHistory"}
    box = drop(case, 1, 2, 0.01, **({} if is_force else forces))
    box.forces.update(forces if is_force else {})
    log = box.advance(3).log
    assert log.count("Warning") == (1 if warning else 0)
    assert warning is None or warning in log
