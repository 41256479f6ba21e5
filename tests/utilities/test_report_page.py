"""bassetReport, and how it joins the tables of a case."""

import subprocess
import sys

import basset_report
import pytest
from basset_report import COLUMNS, read_reports


def write_table(case, start, times, value=0.5, cloud="sand", tail=""):
    path = case / f"postProcessing/lagrangian/{cloud}/BassetHistory/{start}/report.dat"
    path.parent.mkdir(parents=True)
    rows = [f"{time}" + f"\t{value}" * (len(COLUMNS) - 1) + "\n" for time in times]
    path.write_text("# Cloud\n# " + "\t".join(COLUMNS) + "\n" + "".join(rows) + tail)


def run(*arguments):
    command = [sys.executable, basset_report.__file__, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_restart_replaces_later_rows_and_an_unfinished_row_is_left(tmp_path):
    write_table(tmp_path, 0, [1, 2, 3, 4], 0.1)
    write_table(tmp_path, 10, [11], 0.3, tail="12\t0.3")
    write_table(tmp_path, 2, [3, 10], 0.2)
    sand = read_reports(tmp_path)["sand"]
    assert sand["Time"] == [1, 2, 3, 10, 11] and sand["nearWall"] == [0.1, 0.1, 0.2, 0.2, 0.3]


def test_page_shows_each_cloud(tmp_path):
    write_table(tmp_path, 0, [1])
    write_table(tmp_path, 0, [1, 2], 0, "empty")
    result = run(tmp_path, "--output", tmp_path / "page.svg")
    assert (result.returncode, result.stderr) == (0, "")
    page = (tmp_path / "page.svg").read_text()
    assert all(words in page for words in ("sand: rms", "near a wall", "no moving parcels"))


@pytest.mark.parametrize(
    "times, tail, arguments, words",
    [
        ([], "", [], "Run the case"),
        ([1], "2 0.5\n", [], "line 4 of"),
        ([1], "", ["--cloud", "silt"], "These have: sand"),
    ],
)
def test_bad_input_is_named(tmp_path, times, tail, arguments, words):
    write_table(tmp_path, 0, times, tail=tail)
    result = run(tmp_path, *arguments)
    assert result.returncode == 2 and words in result.stderr
