"""The history across ranks."""

import numpy as np
import pytest
from box import PERIODIC, cyclic, relative_error
from exact import SAND
from foam import Folder, read_field
from releases import HostBox, needs_redistribute_par
from scenes import difference, swirling_cloud

G = -9.81


def test_four_ranks_follow_one(case):
    serial = swirling_cloud(case, 3000)
    # These run straight at the edge where all four ranks meet.
    line = np.linspace(-4e-3, -1e-4, 50)
    serial.inject(np.column_stack([line, line, line]), (0.04, 0.04, 0.04)).advance(2)
    parallel = serial.clone("parallel")
    parallel.advance(30, parallel.decompose((2, 2, 1)))
    assert difference(serial.advance(30), parallel) < 1e-10

    start, end = (f"processor0/{time}/lagrangian/{serial.cloud_name}/origId" for time in serial.times())
    stayed = np.isin(read_field(parallel.path / start), read_field(parallel.path / end))
    assert stayed.mean() < 0.8


@pytest.mark.parametrize("handler", ["uncollated", "collated"])
def test_parallel_restart_with_empty_ranks(case, handler):
    serial = swirling_cloud(case, 2).advance(2)
    parallel = serial.clone("parallel")
    parallel.control["OptimisationSwitches"] = {"fileHandler": handler}
    ranks = parallel.decompose((2, 2, 1))
    parallel.advance(8, ranks).advance(8, ranks)
    assert (parallel.path / "processors4").exists() == (handler == "collated")
    assert difference(serial.advance(16), parallel) < 1e-10


@needs_redistribute_par
def test_redistribution(case):
    serial = swirling_cloud(case)
    serial.patches = cyclic("left", "right")
    serial.advance(2)
    parallel = serial.clone("parallel")
    parallel.advance(6, parallel.decompose((2, 1, 1)))
    ranks = parallel.divide((1, 1, 3))
    parallel.run("redistributePar", "-overwrite", "-latestTime", ranks=ranks)
    parallel.solve(ranks, endTime=14 / 128)
    # reconstructPar cannot follow a redistribution, so the ranks' own files are compared.
    pieces = [Folder(path, parallel.cloud_name) for path in parallel.path.glob("processor?")]
    diameters, velocities = (np.concatenate([p.field(name) for p in pieces]) for name in "dU")
    expected = serial.advance(12).field("U")[np.argsort(serial.field("d"))]
    errors = np.abs(velocities[np.argsort(diameters)] - expected).max(axis=1) / np.abs(expected).max()
    # The flow presses some parcels against a wall, which magnifies round-off.
    hops = serial.field("position")[np.argsort(serial.field("d")), 1:].max(axis=1) > 4.8e-3
    assert len(pieces) == 3 and hops.mean() < 0.75
    assert errors[~hops].max() < 1e-10 and errors.max() < 1e-8


def settling_errors(box, time=None):
    exact = SAND.velocity(box.field("age", time), 0, G)
    return np.abs(box.field("U", time)[:, 1] - exact) / abs(SAND.terminal(G))


def rain(path):
    """Each parcel settles from rest across the ranks, so each has its own exact curve."""
    dt = 2**-14
    box = HostBox(path, SAND, dt, 0, size=1.2e-4, cells=(4, 12, 4), gravity=(0, G, 0))
    box.patches = PERIODIC
    # reconstructPar drops the colliding cloud's own records if they are text.
    box.control["writeFormat"] = "binary"
    for burst in range(12):
        box.inject(box.scatter(25, 0.99, seed=burst), start=(15 * burst + 0.5) * dt)
    return box


def test_changing_the_number_of_ranks_while_injecting(case):
    box = rain(case)
    box.advance(60, box.decompose((1, 4, 1))).advance(60)
    box.advance(80, box.decompose((1, 3, 1)))
    assert len(box.field("age")) == 300 and settling_errors(box).max() < 5e-4


def test_repeated_ids_get_separate_histories(case):
    box = rain(case)
    del box.forces["BassetHistory"]
    box.gravity = (0, 0, 0)
    box.advance(40)
    ids = box.cloud_folder() / "origId"
    ids.write_bytes(ids.read_bytes().replace(read_field(ids).astype("i4").tobytes(), bytes(4 * 75)))
    ages = np.sort(box.field("age"))

    box.forces["BassetHistory"] = None
    box.gravity = (0, G, 0)
    box.injections = {}
    assert "new ids to 74 parcels" in box.advance(100, box.decompose((1, 2, 1))).log
    exact = SAND.velocity(np.sort(box.field("age")) - ages, 0, G)
    assert relative_error(box.field("U")[:, 1], exact) < 5e-4


def test_two_clouds_keep_their_own_histories(case):
    box = rain(case).solve_flow_first("otherCloud")
    thrown = box.clone("unused")
    thrown.injections = {name: {**kind, "U0": (0, 2e-3, 0)} for name, kind in box.injections.items()}
    box.files["constant/otherCloudProperties"] = (thrown.cloud_properties(), "dictionary")
    ranks = box.decompose((1, 2, 1))
    box.advance(70, ranks).advance(70, ranks)
    assert settling_errors(box).max() < 5e-4

    box.cloud_name = "otherCloud"
    exact = SAND.velocity(box.field("age"), 2e-3, G)
    assert relative_error(box.field("U")[:, 1], exact, abs(SAND.terminal(G))) < 5e-4
