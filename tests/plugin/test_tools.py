"""The history goes on exactly after OpenFOAM's own utilities have handled the cloud."""

import shutil

import numpy as np
import pytest
from box import cyclic, relative_error
from exact import SAND
from foam import Folder
from foamcloud import read_field
from releases import HostBox, needs_redistribute_par

DT = SAND.tau / 16
COUNT = 12


def crowd(path):
    """After eight steps. Each parcel has a size of its own, by which it is known again."""
    box = HostBox(path, SAND, DT, 0, size=1e-4, cells=(4, 2, 2), gravity=(9.81, 0, 0))
    box.patches = cyclic("left", "right")
    box.inject(box.scatter(COUNT, 0.6), (0.04, 0.004, -0.002), d=(1e-4, 2e-4))
    return box.advance(8)


def by_size(box, name):
    """At the last time, from the ranks' own folders if the case is decomposed."""
    roots = sorted(box.path.glob("processor*")) or [box.path]
    time = Folder(roots[0]).times()[-1]
    folders = [root / time / "lagrangian" / box.cloud_name for root in roots]
    sizes, values = (
        np.concatenate([read_field(folder / field) for folder in folders if folder.exists()])
        for field in ("d", name)
    )
    return values[np.argsort(sizes)]


def assert_goes_on_as(box, untouched, ranks):
    control = {"endTime": 16 * DT, "writeControl": "timeStep", "writeInterval": 16}
    assert "no saved history" not in box.solve(ranks, **control).log
    untouched.solve(**control)
    for name in ("U", "BassetForce"):
        assert relative_error(by_size(box, name), by_size(untouched, name)) < 1e-10, name


@pytest.mark.parametrize("ranks", [1, 2])
def test_format_convert(case, ranks):
    """Up to v2012 it gives every parcel the id -1."""
    box = crowd(case)
    untouched = box.clone("untouched")
    if ranks > 1:
        box.decompose((ranks, 1, 1))
    for form in ("binary", "ascii"):
        box.control["writeFormat"] = form
        box.write().run("foamFormatConvert", ranks=ranks)
    assert_goes_on_as(box, untouched, ranks)


@pytest.mark.parametrize("program", ["mapFields", "mapFieldsPar"])
def test_mapping_to_another_mesh(case, program):
    source = crowd(case)
    target = source.clone("target")
    shutil.rmtree(target.path)
    target.cells, target.injections = (3, 3, 3), {}
    target.write().run(program, "-consistent", "-sourceTime", "latestTime", source.path)
    assert not list(target.path.rglob("BassetProperties"))
    assert "no saved history" not in target.solve(endTime=8 * DT, writeInterval=8 * DT).log

    # Other faces cut the steps elsewhere. Without its history, the force would be 70% off.
    source.advance(8)
    for name, bound in (("U", 1e-4), ("BassetForce", 1e-3)):
        assert relative_error(by_size(target, name), by_size(source, name)) < bound, name


@needs_redistribute_par
def test_redistribution(case):
    box = crowd(case)
    untouched = box.clone("untouched")
    box.advance(2, box.decompose((2, 1, 1)))
    box.run("redistributePar", "-overwrite", "-latestTime", ranks=box.divide((1, 2, 1)))
    assert_goes_on_as(box, untouched, 2)


@pytest.mark.parametrize("handler", ["uncollated", "collated"])
def test_rerun_with_fewer_modes_leaves_none_behind(case, handler):
    box = HostBox(case, SAND, DT, 2, cells=(2, 1, 1))
    box.control.update(startFrom="startTime", startTime=0, writeCompression=True)
    box.control["OptimisationSwitches"] = {"fileHandler": handler}
    ranks = box.inject(box.scatter(COUNT)).decompose((2, 1, 1))
    for settings in ({"tolerance": 1e-8}, {"tolerance": 1e-2}):
        box.forces["BassetHistory"] = settings
        count = int(box.solve(ranks).log.split(" modes for times")[0].split()[-1])
        folders = list(case.glob("processor*/*/lagrangian/*"))
        assert {len(list(folder.glob("BassetMode*"))) for folder in folders} == {count}


def test_conversion_for_viewers(case):
    """The rerun has fewer parcels and fewer modes."""
    box = HostBox(case, SAND, DT, 2)
    box.control.update(startFrom="startTime", startTime=0)
    for count, tolerance in ((COUNT, 1e-8), (3, 1e-3)):
        box.injections, box.forces["BassetHistory"] = {}, {"tolerance": tolerance}
        box.inject(box.scatter(count), (0.02, 0, 0)).solve()
    names = {file.name for file in box.cloud_folder().glob("Basset*")}
    assert {len(box.field(name)) for name in names} == {3}

    box.run("foamToVTK", "-ascii", "-latestTime")
    text = "".join(file.read_text() for file in case.glob("VTK/lagrangian/*/*.vt[kp]"))
    assert all(name in text for name in names)
    box.run("foamToEnsight", "-latestTime")
    assert list(case.glob("[Ee]n[Ss]ight/**/*BassetForce*"))
