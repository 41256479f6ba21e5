"""Many particles: their file, the threads, failures among them, and restarts."""

import os
import pty
from pathlib import Path

import numpy as np
import pytest

from processes import output
from utilities import assert_refused, table, track

CELLS = "--flow cellular --beta 3 --stokes 0.1 --tolerance 1e-6"
CLEAN = "x,y,qx,qy\n1,0.5,0.1,-0.2\n2,-1.5e-1,0,0\n"


@pytest.fixture
def track_file(tmp_path):
    def call(content, line=CELLS + " --times 1", *more):
        path = tmp_path / "my starts.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return track(line, "--particles", path, *more)

    return call


def test_rows_carry_an_id_and_match_single_runs(track_file):
    alone = track(CELLS + " --times 1 --position=2,-0.15").stdout.splitlines()
    lines = track_file(CLEAN).stdout.splitlines()
    assert [lines[0], lines[2]] == ["id," + alone[0], "1," + alone[1]]
    assert track_file("y,id,x\n-0.15,drop_7,2\n").stdout.splitlines()[1] == "drop_7," + alone[1]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        ("\ufeff" + CLEAN.replace("-", "\u2212")).encode("utf-16-be"),
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        '"X", "Y" ,QX,qy,,\n\n"1",+0.5,.1,-0.2,,\n,,,\n2,-1.5E-01,0,0',
        "# " + CLEAN,
        "1,0.5,0,0.1,-0.2,0\n2,-0.15,0,0,0,0\n",
    ],
)
def test_reads_a_spreadsheets_file_as_the_clean_one(track_file, content):
    assert table(track_file(content)).tolist() == table(track_file(CLEAN)).tolist()


@pytest.mark.parametrize(
    "content, line, cause",
    [
        ("", 1, "empty"),
        ("x,y\n", 1, "no particles"),
        ("My starts\nx,y\n1,2\n", 1, "header"),
        ("x,y,vx\n1,2,3\n", 1, "'vx'"),
        ("# x,y,z,ux,uy,uz\n1,2,3,4,5,6\n", 1, "'ux'"),
        ("x,y,qx\n1,2,3\n", 1, "qx and qy"),
        ("x,y\n1,\n", 2, "y is empty"),
        ("x,y,x\n1,2,3\n", 1, "twice"),
        ("x,y\n1,2\n\n1,5,2,5\n", 4, "4 values"),
        ("x,y\n1,nan\n", 2, "y is 'nan'"),
        ("x,y\n#N/A,2\n", 2, "#N/A"),
        ("x,y\n,2\n", 2, "x is empty"),
        ('x,y\n"1,2\n', 2, "quotation"),
        ("x;y\n1,5;2\n1.5;2\n", 3, "decimal mark"),
        ('x,y\n"1,234",2\n', 2, "thousands"),
        ("id,x,y\na,1,2\na,1,2\n", 3, "twice"),
        ("x,y\n1,2\n".encode("utf-16-le"), 1, "not text"),
    ],
)
def test_refuses_a_doubtful_file_with_the_line_and_the_cause(track_file, content, line, cause):
    result = track_file(content)
    assert_refused(result, f"starts.csv, line {line}:", cause)
    assert result.stdout == ""


def test_threads_change_nothing(track_file):
    points = np.random.default_rng(1).uniform(0, 6, (1500, 2))
    content = "x,y\n" + "".join(f"{x},{y}\n" for x, y in points)
    one, many = (track_file(content, f"{CELLS} --times 0.5,1 --threads {n}") for n in (1, 3))
    assert one.stdout == many.stdout
    assert list(table(many)["id"]) == [n // 2 for n in range(3000)]


def test_the_others_finish_when_one_falls_into_the_vortex(track_file):
    line = "--flow pointVortex --beta 0 --stokes 0.1 --times 0.01,1"
    result = track_file("x,y\n3,0\n0.3,0\n4,0\n", line)
    assert_refused(result, "particle 1: ", "singularity", "1 of 3", status=1)
    rows = [row.split(",")[:2] for row in result.stdout.splitlines()[1:]]
    assert rows == [["0", "0.01"], ["0", "1"], ["1", "0.01"], ["2", "0.01"], ["2", "1"]]


def test_progress_shows_on_a_terminal_only(track_file, tmp_path):
    assert track_file(CLEAN).stderr == ""
    screen, terminal = pty.openpty()
    command = ["bassetTrack", *CELLS.split(), "--times=1", "--particles", tmp_path / "my starts.csv"]
    output(*command, stderr=terminal)
    os.close(terminal)
    assert b"1 of 2 particles" in os.read(screen, 1000)
    os.close(screen)


def test_a_restart_continues_bit_for_bit_or_is_refused(track_file, tmp_path):
    state = tmp_path / "state"
    track_file(CLEAN, CELLS + " --times 2.5", "--save", state)
    whole = track_file(CLEAN, CELLS + " --times 20")
    assert len(table(whole)) == 2
    assert track(CELLS + " --times 20 --restart", state).stdout == whole.stdout

    assert_refused(track(CELLS + " --times 1 --restart", state), "1 follows 2.5")
    assert_refused(track(CELLS + " --times 9 --sigma 1 --restart", state), "other forces")
    assert_refused(track(CELLS + " --times 9 --no-history --restart", state), "another particle")
    state.write_bytes(state.read_bytes()[:-100])
    assert_refused(track(CELLS + " --times 9 --restart", state), "cut short")


def test_a_restart_file_of_format_1_still_opens():
    """It was saved at time 2.5, and is never written again."""
    line = "--flow rotation --beta 3 --stokes 0.1 --times 5"
    saved = Path(__file__).parents[1] / "data/format1/bassetTrack.restart"
    resumed = table(track(line + " --tolerance 1e-6 --restart", saved))
    exact = table(track(line + " --position=1,0 --slip=0.1,0 --method exact"))
    for column in ("x", "y", "qx", "qy"):
        assert resumed[column] == pytest.approx(exact[column], abs=1e-6)
