"""With the force, a cloud is never worse than without it.

Each seed draws a case from OpenFOAM's models. `kernel none` solves the same equation as stock
OpenFOAM, so stock's limit at short steps is the reference. BASSET_RANDOM_CLOUDS=300 runs the
seeds below 300.
"""

import os
import shutil
import subprocess
from dataclasses import dataclass

import numpy as np
import pytest
from foamcloud import read_field
from random_clouds import DURATION, PRESSURE_FORCES, SIZE, SPEED, build, draw, drive, hidden_slip
from releases import IS_ORG

# Brownian motion, a trap in the open and at a wall, both orders of cloud and flow, and others.
QUICK_SEEDS = (27, 31, 164, 9, 30, 2, 3, 4)
SEEDS = range(int(os.getenv("BASSET_RANDOM_CLOUDS", "0"))) or QUICK_SEEDS
# How much farther from the limit than stock the force may be.
MARGIN = 1.25
FINE_STEPS = 64
# Of the box's size, or of the carrier's speed.
NEGLIGIBLE = 1e-6

pytestmark = pytest.mark.skipif(IS_ORG, reason="the cases are drawn from openfoam.com's models")


@dataclass
class Outcome:
    """By parcel. One that has escaped has NaNs."""

    travel: np.ndarray
    velocity: np.ndarray


class Trial:
    """Runs one case in several ways, each until the parcels are of the same age."""

    def __init__(self, path, case):
        self.case = case
        self.box = build(path, case).write()
        self.box.timeout = 30
        self.runs = 0
        if case.has_solved_flow:
            self.place_parcels()

    def place_parcels(self):
        """An injected parcel would be a step older than the flow."""
        first = self.box.clone("placed")
        first.forces = {}
        first.solve(deltaT=1e-12, endTime=1e-12)
        shutil.copytree(first.cloud_folder().parent, self.box.path / "0/lagrangian")
        self.box.injections.clear()

    def solve_flow(self, box, steps, is_reference):
        """Returns the steps that the run must take."""
        pressure_forces = PRESSURE_FORCES.keys() & box.forces.keys()
        # Stock has the carrier's local acceleration only in a cloud that moves after the flow.
        needs_acceleration = is_reference and pressure_forces
        drive(box, "backward" if is_reference else self.case.time_scheme, steps)
        if self.case.flow == "after" or needs_acceleration:
            # Such a cloud is written before it moves.
            box.solve_flow_first()
            return steps + 1
        box.solver = "DPMFoam"
        for name in pressure_forces:
            box.forces[name] = {**box.forces[name], "U": "U.water"}
        return steps

    def run(self, steps, has_force=False, is_reference=False):
        self.runs += 1
        box = self.box.clone(f"{self.runs}-{'force' if has_force else 'stock'}-{steps}")
        if has_force:
            box.forces["BassetHistory"] = {"kernel": "none"}
        if is_reference and self.case.is_brownian:
            # Stock moves a parcel with the last sub-step's noise, so uneven ones diffuse too fast.
            box.solution["maxCo"] = 1
        dt = DURATION / steps
        if self.case.has_solved_flow:
            steps = self.solve_flow(box, steps, is_reference)
        else:
            # An injected parcel takes its first step twice.
            steps -= 1
        box.solve(deltaT=dt, endTime=steps * dt, writeInterval=steps)

        outcome = Outcome(*np.full((2, *box.start.shape), np.nan))
        if (box.cloud_folder() / "origId").exists():
            assert box.field("age") == pytest.approx(DURATION)
            ids = np.sort(read_field(box.cloud_folder() / "origId"))
            outcome.travel[ids] = (box.field("position") - box.start[ids]) / box.size
            outcome.velocity[ids] = box.field("U") / SPEED
        return outcome

    def run_stock(self, steps):
        """Returns None if stock OpenFOAM cannot take such steps."""
        try:
            return self.run(steps)
        except (AssertionError, subprocess.TimeoutExpired):
            return None

    def wrapped(self, travel):
        return travel - np.round(travel) if self.case.boundary == "periodic" else travel


def mean_errors(trial, outcome, limit, stayed):
    """In position and in velocity.

    A parcel that lies on a wall goes to and fro, so its velocity does not count. One that has just
    rebounded has a large error by chance, so the worst eighth of the others is left out too.
    """
    position = np.linalg.norm(trial.wrapped(outcome.travel - limit.travel), axis=1)[stayed]
    is_free = stayed & trial.case.has_smooth_velocity
    if trial.case.boundary != "periodic":
        is_free &= abs(trial.box.start / trial.box.size + limit.travel).max(1) < 0.48
    velocity = np.sort(np.linalg.norm(outcome.velocity - limit.velocity, axis=1)[is_free])
    kept = velocity[: len(velocity) * 7 // 8]
    errors = np.array([position.mean(), kept.mean() if len(kept) > 3 else 0])
    if trial.case.flow == "before":
        # Stock's lags in the rise and the fall of the flow can cancel in the last velocity.
        errors[1] += errors[0] * trial.box.size[0] / SIZE
    return errors


def compare_paths(trial):
    steps = trial.case.steps
    fine, finer = (trial.run(n * FINE_STEPS, is_reference=True) for n in (1, 2))
    # Stock is of first order.
    limit = Outcome(
        finer.travel + trial.wrapped(finer.travel - fine.travel), 2 * finer.velocity - fine.velocity
    )
    outcomes = [fine, trial.run(FINE_STEPS, True), trial.run(steps, True), trial.run_stock(steps)]
    ended = [each for each in outcomes if each]
    stayed = np.isfinite([each.travel for each in (limit, *ended)]).all((0, 2))
    if stayed.any():
        errors = [mean_errors(trial, each, limit, stayed) for each in ended]
        stock_fine, force_fine, force, *stock = errors
        unseen = NEGLIGIBLE + np.array([0, hidden_slip(trial.case, DURATION / FINE_STEPS / 2)])
        converged = np.fmax(2 * stock_fine, force * steps / FINE_STEPS) + unseen
        assert (force_fine <= converged).all(), "it has another limit"
        # The limit is an estimate, and is known no better than the nearer fine run agrees with it.
        doubt = np.fmin(stock_fine, force_fine) + unseen
        assert not stock or (force <= MARGIN * stock[0] + doubt).all(), "it is worse than stock"

    if outcomes[-1]:
        escaped = [np.isnan(each.travel[:, 0]) for each in (finer, *outcomes[2:])]
        force_misses, stock_misses = np.sum(escaped[1:] != escaped[0], axis=1)
        assert force_misses <= MARGIN * stock_misses + 1, "other parcels escape"


def statistics(trial, outcome):
    """The means of some moments, and the variances of those means."""
    stayed = np.isfinite(outcome.travel[:, 0])
    travel, velocity = trial.wrapped(outcome.travel[stayed]), outcome.velocity[stayed]
    if stayed.sum() < 30:
        travel = velocity = np.zeros((2, 3))
    moments = [*travel.T[:2], (travel**2).sum(1), stayed]
    # On a wall, or in Brownian motion, stock's velocity has its limit only at far shorter steps.
    case = trial.case
    if case.has_smooth_velocity and case.boundary == "periodic" and not case.is_brownian:
        moments.append((velocity**2).sum(1))
    return np.array([(each.mean(), each.var() / len(each)) for each in moments]).T


def compare_statistics(trial):
    fine_steps, steps = FINE_STEPS // 2, trial.case.steps
    limit, limit_variance = statistics(trial, trial.run(fine_steps, is_reference=True))

    def error(outcome):
        """And four standard deviations of it."""
        mean, variance = statistics(trial, outcome)
        # A few parcels that are thrown far must not widen the band.
        variance = np.fmin(variance, 4 * limit_variance)
        return abs(mean - limit), 4 * np.sqrt(limit_variance + variance)

    force_fine, noise = error(trial.run(fine_steps, True))
    force, force_noise = error(trial.run(steps, True))
    stock, _ = error(trial.run(steps))
    # Stock's fine run may still be as far from its limit as it is from the coarse one.
    assert (force_fine <= noise + stock + NEGLIGIBLE**2).all(), "it has another limit"
    assert (force <= MARGIN * stock + force_noise + NEGLIGIBLE**2).all(), "it is worse than stock"


@pytest.mark.parametrize("seed", SEEDS)
def test_force_is_no_worse_than_stock(case, seed):
    drawn = draw(seed)
    print(drawn)
    (compare_statistics if drawn.is_random else compare_paths)(Trial(case, drawn))
