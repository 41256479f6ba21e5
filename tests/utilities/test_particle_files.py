"""Particle files as pandas, R, NumPy and ParaView write them, and rows with their own values."""

import io

import numpy as np
import pandas as pd
import pytest

from utilities import assert_refused, table, track

SPHERE = "--flow cellular --beta 3 --stokes 0.1 --times 0,1 --tolerance 1e-6"
WATER = "--fluid-density 1000 --viscosity 1e-3 --gravity=0,-9.81"
POINTS = pd.DataFrame({"x": [1.0, 2.0, 0.25], "y": [0.5, -0.15, 3.0]})
CLEAN = "x,y\n1,0.5\n2,-0.15\n0.25,3\n"


@pytest.fixture
def track_file(tmp_path):
    def call(content, line=SPHERE, *more):
        (tmp_path / "starts.csv").write_text(content)
        return track(line, "--particles", tmp_path / "starts.csv", *more)

    return call


def savetxt(values, **options):
    text = io.StringIO()
    np.savetxt(text, values, **options)
    return text.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        POINTS.to_csv(),
        POINTS.to_csv(sep="\t"),
        POINTS.to_csv(sep=" "),
        POINTS.to_csv(sep=";", decimal=","),
        POINTS.to_csv(header=False, index=False),
        POINTS.to_string(),
        POINTS.to_string(index=False),
        POINTS.reset_index().to_csv(),
        pd.read_csv(io.StringIO(POINTS.to_csv())).to_csv(),
        '"","x","y"\n"1",1,0.5\n"2",2,-0.15\n"3",0.25,3\n',
        '"x" "y"\n"1" 1 0.5\n"2" 2 -0.15\n"3" 0.25 3\n',
        savetxt(POINTS),
        savetxt(POINTS.assign(z=0), delimiter=","),
        savetxt(POINTS[["y", "x"]], header="Seeds, from run 4\ny x\nin metres", footer="the end"),
        savetxt(POINTS[["y", "x"]], header="y,x"),
        savetxt(POINTS[["y", "x"]], header="columns: y [m] x [m]", delimiter="\t"),
        savetxt(POINTS.assign(id=[0, 1, 2]), header="x y id"),
        savetxt(POINTS, header="my starts"),
        '"Points:0","Points:1","Points:2"\n1,0.5,0\n2,-0.15,0\n0.25,3,0\n',
        "Point ID,Points_0,Points_1,Points_2\n0,1,0.5,0\n1,2,-0.15,0\n2,0.25,3,0\n",
        "####\n# a; b\nx,y\n1,0.5 # first\n#7,7\n  # it's \"odd\n2,-0.15\n0.25,3\n",
        "id,x,y\n0.0,1,0.5\n1.0,2,-0.15\n2.00,0.25,3\n",
        "#,x,y\n1,1,0.5\n2,2,-0.15\n3,0.25,3\n",
    ],
)
def test_reads_an_ordinary_file_as_the_clean_one(track_file, content):
    result = track_file(content)
    assert (result.stdout, result.stderr) == (track_file(CLEAN).stdout, "")
    assert list(table(result)["x"][::2]) == [1, 2, 0.25]


@pytest.mark.parametrize(
    "content, line, cause",
    [
        *(
            (pd.DataFrame(np.ones((2, width))).to_csv(index=index, sep=sep), 1, "ambiguous")
            for width in (2, 3, 6)
            for index, sep in ((False, ","), (True, ","), (False, " "))
        ),
        (POINTS.to_csv(header=False), 1, "ambiguous"),
        ("1,2,3,4\n", 1, "4 values"),
        ("1 2\n3 4 5\n", 2, "3 values"),
        (",x,y\n0.5,1,2\n", 2, "no name"),
        ("x y\n1 2 3\n", 2, "3 values"),
        ("# x y u\n1 2 3\n", 1, "'u'"),
        ("# y[m] x[m]\n1 2\n", 1, "'y[m]'"),
        ("# lat,lon\n1,2\n", 1, "'lat'"),
        ('"Points:0","Points:1","U:0"\n1,2,3\n', 1, "'U:0'"),
        ("x,y\n1,2\n####,2\n", 3, "'####'"),
        ("x,y\n1,2\n#DIV/0!,2\n", 3, "'#DIV/0!'"),
        ("id,x,y\n1,1,2\n1.0,1,2\n", 3, "twice"),
        ("x,y,qx,qy,vx,vy\n1,2,3,4,5,6\n", 1, "both a slip and a velocity"),
        ("x,y,stokes\n1,2,1\n1,2,-1\n", 3, "Stokes number"),
        ("x,y,diameter\n1,2,1\n", 2, "either"),
    ],
)
def test_refuses_a_doubtful_file(track_file, content, line, cause):
    result = track_file(content)
    assert_refused(result, f"starts.csv, line {line}:", cause)
    assert result.stdout == ""


@pytest.mark.parametrize("method", ["spectral", "trapezoidal", "exact"])
def test_a_row_gives_its_own_size_density_release_and_velocity(track_file, method):
    content = "x,y,diameter,density,t,vx,vy\n1,0,5e-5,2650,0,0,1.001\n0,2,8e-5,1,0.015,-2,0.003\n"
    line = f"{WATER} --flow rotation"
    rows = table(track_file(content, f"{line} --times 0.01,0.02 --method {method}"))
    sand = "--diameter 5e-5 --density 2650 --position=1,0 --slip=0,0.001 --times 0.01,0.02"
    bubble = "--diameter 8e-5 --density 1 --position=0,2 --slip=0,0.003 --start-time 0.015"
    expected = [
        table(track(f"{line} {own} --method exact")) for own in (sand, bubble + " --times 0.02")
    ]
    assert list(rows["id"]) == [0, 0, 1]
    for column in ("t", "x", "y", "qx", "qy"):
        assert rows[column] == pytest.approx(np.concatenate(expected)[column], abs=1e-7)


def test_columns_can_be_ignored_by_name(track_file):
    content = '"U:0",x,y,note\n9,1,0.5,"a, b"\n9,2,-0.15,\n9,0.25,3,c\n'
    result = track_file(content, SPHERE, "--ignore-columns", "U:0,note")
    assert table(result).tolist() == table(track_file(CLEAN)).tolist()


def test_a_row_of_totals_is_pointed_out(track_file):
    assert "'Total' is tracked as a particle" in track_file("id,x,y\n1,1,2\nTotal,1,2\n").stderr


def test_a_column_goes_before_its_option_with_a_warning(track_file):
    result = track_file("x,y,stokes\n1,0.5,0.7\n")
    assert "column stokes is used, and not --stokes" in result.stderr
    assert result.stdout == track_file("x,y\n1,0.5\n", SPHERE.replace("0.1", "0.7")).stdout


def test_a_restart_keeps_each_rows_values_and_those_not_yet_released(track_file, tmp_path):
    content = "x,y,beta,stokes,t\n1,0,3,0.1,0\n1,2,0.5,0.3,2.5\n"
    line = "--flow cellular --tolerance 1e-6"
    first = track_file(content, line + " --times 1", "--save", tmp_path / "state")
    assert "1 of the particles are released after the last time" in first.stderr
    whole = track_file(content, line + " --times 2,3")
    assert list(table(whole)["id"]) == [0, 0, 1]
    assert track(line + " --times 2,3 --restart", tmp_path / "state").stdout == whole.stdout


BANNER = '/*---*\\\n| (1 2 3) |\n\\*---*/\nFoamFile\n{\n format ascii;\n class %s;\n note "}";\n}\n'
LIST = "(\n(1 0.5 0)\n( 2 -1.5e-1 0 ) // (9 9 9)\n(0.25\t3 0)\n)\n// ***** //\n"


@pytest.mark.parametrize(
    "content",
    [
        BANNER % "vectorField" + LIST,
        (BANNER % "vectorField" + "3\n" + LIST).replace("\n", "\r\n"),
        "3((1 0.5 0) (2 -0.15 0) (0.25 3 0));",
        BANNER % "Cloud<passiveParticle>" + "3\n((1 0.5 0) 7\n(2 -0.15 0) 0\n(0.25 3 0) 12\n)",
    ],
)
def test_openfoams_list_of_positions(track_file, content):
    assert (table(track_file(content)) == table(track_file(CLEAN))).all()


@pytest.mark.parametrize(
    "content, cause",
    [
        ("2\n" + LIST, "3 positions, but another count"),
        ("(\n(1 2)\n)", "line 2: expected a finite number"),
        ("(\n(1 2 3)\n(0.1 0.2 0.3 0.4) 1 2 3\n)", "line 3: expected the ) after x, y and z"),
        ("(\n(1 2 3)\n", "the end of the file"),
        ("((1 2 3))\n(4 5 6)", "line 2: expected nothing after"),
        ("0()", "no positions"),
        ("FoamFile { format binary; }\n1(abc)", "foamFormatConvert"),
    ],
)
def test_a_bad_list_of_positions_is_refused(track_file, content, cause):
    assert_refused(track_file(content), cause)
