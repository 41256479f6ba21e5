"""foamcloud, on files that the solver wrote. Parcels at rest must be where they were put."""

import gzip
import re
import struct

import numpy as np
import pytest
from box import cyclic
from exact import SAND
from foam import write_file
from foamcloud import Cloud, Mesh, read_field
from releases import IS_ORG, HostBox


def resting(case, **control):
    box = HostBox(case, SAND, 1e-3, 2, cells=(4, 3, 2))
    box.control.update(writeInterval=1, **control)
    places = box.scatter(300, fraction=0.999)
    return box.inject(places), places


def leave_only_barycentric(box):
    """openfoam.com writes x, y and z as well."""
    for path in list(box.path.rglob("coordinates*")):
        path.with_name(path.name.replace("coordinates", "positions")).unlink()


@pytest.mark.parametrize(
    "form, compression", [("ascii", "off"), ("ascii", "on"), ("binary", "off")]
)
def test_every_format_gives_the_places_and_the_fields(case, form, compression):
    box, places = resting(case, writeFormat=form, writeCompression=compression)
    box.vertices[6] = box.vertices[6] * (1.5, 1.3, 1.2)
    box.solve()
    cloud = Cloud(case)
    assert cloud.field("position") == pytest.approx(places, abs=1e-9)
    assert cloud.field("d", float(cloud.times[0])) == pytest.approx(np.full(300, SAND.d))
    first_id = 300 if IS_ORG else 0
    assert cloud.field("origId").tolist() == list(range(first_id, first_id + 300))
    assert cloud.series("U").shape == (len(cloud.times), 300, 3)
    leave_only_barycentric(box)
    assert cloud.series("position")[-1] == pytest.approx(places, abs=1e-9)


def split_edges(mesh):
    """A point in the middle of each edge along y, as beside a refined cell."""
    points, middles, faces = read_field(mesh / "points").tolist(), {}, []
    for words in re.findall(r"4\((\d+ \d+ \d+ \d+)\)", (mesh / "faces").read_text()):
        corners, face = [int(word) for word in words.split()], []
        for a, b in zip(corners, np.roll(corners, -1)):
            face.append(a)
            if abs(points[a][1] - points[b][1]) > 0.1:
                face.append(middles.setdefault(frozenset((a, b)), len(points)))
                if face[-1] == len(points):
                    points.append(np.add(points[a], points[b]) / 2)
        faces.append(f"{len(face)}({' '.join(map(str, face))})\n")
    write_file(mesh / "points", points, "vectorField")
    write_file(mesh / "faces", f"{len(faces)}\n(\n{''.join(faces)})", "faceList")


def test_hanging_points_cyclics_and_ranks(case):
    box, places = resting(case)
    box.cells, box.patches = (4, 2, 2), cyclic("left", "right")
    split_edges(box.write().path / "constant/polyMesh")
    box.solve(ranks=box.decompose((2, 1, 1)))
    leave_only_barycentric(box)
    found = Cloud(case).field("position")
    assert found[np.argsort(found[:, 0])] == pytest.approx(places[places[:, 0].argsort()], abs=1e-9)


def test_a_moved_mesh_and_its_cells(case):
    box, places = resting(case)
    box.solve()
    assert Mesh(case).cell_centres == pytest.approx(box.centres(), abs=1e-9)
    assert read_field(case / "0/U").tolist() == [[0, 0, 0]]
    leave_only_barycentric(box)
    cloud = Cloud(case)
    write_file(case / cloud.times[-1] / "polyMesh/points", 2 * Mesh(case).points, "vectorField")
    assert cloud.field("position") == pytest.approx(2 * places, abs=1e-9)


def write_cloud(case, time, **files):
    folder = case / time / "lagrangian/dust"
    folder.mkdir(parents=True)
    for name, (kind, form, body) in files.items():
        header = f"FoamFile\n{{\n format {form};\n class {kind};\n}}\n// * //\n\n"
        (folder / name).write_bytes(header.encode() + body + b"\n\n// * //\n")
    return folder


@pytest.mark.parametrize("real, label", ["di", "dq", "fi", "fq"])
def test_any_width_of_binary_numbers(case, real, label):
    lines = [struct.pack(f"<3{real}{label}", x, 41, 10, 41) for x in (0.5, 1.5)]
    write_cloud(
        case,
        "1e-05",
        positions=("Cloud<parcel>", "binary", b"2\n(\n(%b)\n(%b)\n)" % tuple(lines)),
        origId=("labelField", "binary", b"2\n(%b)" % struct.pack(f"<2{label}", 41, 7)),
        origProcId=("labelField", "ascii", b"2{0}"),
        d=("scalarField", "binary", b"2\n(%b)" % struct.pack(f"<2{real}", 0.25, 2)),
    )
    assert Cloud(case).field("position").tolist() == [[1.5, 41, 10], [0.5, 41, 10]]
    assert Cloud(case, "dust").field("d", 1e-5).tolist() == [2, 0.25]


def test_what_cannot_be_read_is_named(case):
    for time in (1, 2):
        folder = write_cloud(
            case,
            str(time),
            positions=("Cloud<parcel>", "ascii", b"1\n(\n(1 2 3) 0\n)"),
            origId=("labelField", "ascii", b"1(%d)" % time),
            origProcId=("labelField", "ascii", b"1(0)"),
            short=("vectorField", "ascii", b"2((1 2 3))"),
            cut=("scalarField", "binary", b"9\n(1234"),
            stale=("scalarField", "ascii", b"2{1}"),
            records=("scalarFieldField", "ascii", b"1(0())"),
        )
    (folder / "packed.gz").write_bytes(gzip.compress((folder / "stale").read_bytes())[:-9])
    cloud = Cloud(case)
    for read, phrase in (
        (lambda: Cloud(case, "sand"), "one of the clouds .*: dust"),
        (lambda: Cloud(folder), "holds no parcels"),
        (lambda: cloud.field("position", 1.2), "nearest time is 1"),
        (lambda: cloud.series("position"), "other parcels at 2"),
        (lambda: cloud.field("short"), "short: it has 3 numbers for 2"),
        (lambda: cloud.field("cut"), "cut: it is cut short"),
        (lambda: cloud.field("packed"), "cannot read .*packed"),
        (lambda: cloud.field("stale"), "2 of 1 parcels"),
        (lambda: cloud.field("records"), "not a plain field"),
    ):
        with pytest.raises(ValueError, match=phrase):
            read()
