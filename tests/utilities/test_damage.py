r"""Seeded random damage: each file is read rightly, or refused by name.

To run more of it, under the sanitizers:

    CXXFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all" \
        cmake -B build-sanitized -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON
    cmake --build build-sanitized --target bassetTrack
    export PATH=$PWD/build-sanitized/bin:$PATH
    BASSET_DAMAGE_TRIALS=500 pytest tests/utilities/test_damage.py
"""

import os
import random
import re
from pathlib import Path

import pytest

from processes import run

TRIALS = int(os.environ.get("BASSET_DAMAGE_TRIALS", 100))
FORMAT_1 = Path(__file__).parents[1] / "data/format1/bassetTrack.restart"
PIECES = [bytes([letter]) for letter in b'0123456789abcdef,;.-+e #"\t\n\r\0\xff'] + [
    b"1e999",
    b"nan",
]


def damaged(data, seed):
    choose = random.Random(seed)
    for _ in range(choose.choice([1, 1, 2, 5])):
        # A state is mostly digits, and its structure lies near the ends of its lines.
        ends = [0, *(match.end() for match in re.finditer(b"\n", data))]
        near_an_end = max(0, choose.choice(ends) + choose.randint(-5, 30))
        at = choose.choice([near_an_end, choose.randint(0, len(data))])
        lines = data.splitlines(keepends=True) or [b""]
        data = choose.choice(
            [
                data[:at] + choose.choice(PIECES) + data[at:],
                data[:at] + choose.choice(PIECES) + data[at + 1 :],
                data[:at] + choose.randbytes(1) + data[at + 1 :],
                data[:at] + data[at + choose.choice([1, 1, 16]) :],
                data[:at],
                data.replace(choose.choice(lines), b"", 1),
                data.replace(line := choose.choice(lines), 2 * line, 1),
            ]
        )
    return data


def accepted(path, data, line, names):
    """The output for each damaged copy that is not refused."""
    refusals = 0
    for seed in range(TRIALS):
        path.write_bytes(copy := damaged(data, seed))
        result = run("bassetTrack", *line.split(), path)
        assert result.returncode in (0, 2) and "runtime error" not in result.stderr, (seed, result)
        if result.returncode == 0:
            yield copy, result.stdout
        else:
            assert re.search(f"^bassetTrack: error: .*({names})", result.stderr, re.M), (
                seed,
                result,
            )
            refusals += 1
    assert refusals > TRIALS / 4


@pytest.mark.parametrize("separator", [",", " ", ";"])
def test_a_damaged_particles_file(tmp_path, separator):
    data = "# seeds\ny,x,z\n1.5,-2.25,3\n4e-2,5,0.625\n7,8.5,-9\n".replace(",", separator).encode()
    line = "--beta 3 --stokes 1 --times 0 --method exact --particles"
    for copy, output in accepted(tmp_path / "starts", data, line, r"starts, line \d+: "):
        text = re.sub(r"(^|\s)#.*", "", copy.decode("latin-1").replace("\r", "\n"))
        rows = [re.findall(r'[^,;\s"\x1a]+', row) for row in text.split("\n")]
        rows = [row for row in rows if row]
        comment = re.search(rb"#.*y.x.z", copy)
        has_header = rows[0][0].isalpha()
        names = (
            [name.lower() for name in rows.pop(0)] if has_header else "yxz" if comment else "xyz"
        )
        expected = [dict(zip(names, map(float, row))) for row in rows]
        printed = [list(map(float, row.split(",")[2:5])) for row in output.splitlines()[1:]]
        assert printed == [[row.get(name, 0) for name in "xyz"] for row in expected], copy


@pytest.mark.parametrize("method", ["spectral", "trapezoidal"])
def test_a_damaged_restart_file(tmp_path, method):
    (tmp_path / "starts").write_text("id,x,y,stokes\na1,1,0,0.1\nb2,0,2,0.25\n")
    line = f"--flow rotation --beta 3 --tolerance 1e-3 --method {method}"
    state = tmp_path / "state"
    run(
        "bassetTrack",
        *line.split(),
        "--times=1",
        "--particles",
        tmp_path / "starts",
        "--save",
        state,
    )
    line += " --times 1.5 --restart"
    whole = run("bassetTrack", *line.split(), state).stdout
    assert whole.count("\n") == 3
    for copy, output in accepted(state, state.read_bytes(), line, re.escape(str(state))):
        assert output == whole, copy


def test_a_damaged_restart_file_of_format_1(tmp_path):
    line = "--flow rotation --beta 3 --stokes 0.1 --tolerance 1e-6 --times 3 --restart"
    whole = run("bassetTrack", *line.split(), FORMAT_1).stdout.splitlines()[1]
    for copy, output in accepted(tmp_path / "state", FORMAT_1.read_bytes(), line, "state"):
        assert output.splitlines()[1].endswith(whole), copy  # That format has no check on its ids.
