"""The tutorials that solve for their carrier, cut short and on two ranks."""

import numpy as np
import pytest
from tutorial import Tutorial


def assert_report_is_clean(run):
    assert (run.path / "postProcessing/report.png").exists()
    logs = [log.read_text() for log in run.path.glob("runs/*/log.mpirun")]
    assert logs and all("historyOverDrag" in log and "of the mass of" not in log for log in logs)


def test_history_weakens_the_drift_around_a_cylinder(tmp_path):
    run = Tutorial(tmp_path, "cylinderWake", "parallel", "release=0.04", "end=0.28")
    assert_report_is_clean(run)
    drift = {}
    for kind in ("sand", "bubbles"):
        rows = run.table("parcels", kind=kind)
        assert len(rows) == 600
        assert 0.4 < np.median(rows["drift"]) / np.median(rows["driftNoHistory"]) < 0.9
        drift[kind] = rows["x"] - rows["xTracer"] + 1j * (rows["y"] - rows["yTracer"])
    # Heavy and light particles leave a tracer's path on opposite sides.
    assert np.mean((drift["sand"] * drift["bubbles"].conj()).real < 0) > 0.8


def test_a_cloud_starts_like_a_lone_grain_and_then_outruns_it(tmp_path):
    run = Tutorial(tmp_path, "settlingCloud", "parallel", "end=0.04")
    assert_report_is_clean(run)
    first = {}
    for model in ("history", "noHistory"):
        speed, lone = run.table(f"cloud-{model}")["speed"], -run.table(f"loneGrain-{model}")["qy"]
        assert speed[0] == pytest.approx(lone[0], rel=0.04)
        assert speed[-1] > 1.1 * lone[-1]
        first[model] = speed[0]
    assert first["history"] < 0.85 * first["noHistory"]
