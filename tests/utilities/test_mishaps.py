"""bassetTrack loses nothing to a slip of the hand, a signal or a system that refuses it."""

import os
import resource
import signal
import subprocess

import pytest

from processes import run
from utilities import assert_refused, table, track

CELLS = "--flow cellular --beta 3 --stokes 0.1 --tolerance 1e-6"
STARTS = "x,y\n1,0.5\n2,1\n0.3,0.1\n"


@pytest.fixture(autouse=True)
def starts_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "starts").write_text(STARTS)


def files():
    return {name: open(name).read() for name in os.listdir()}


@pytest.mark.parametrize("name", ["starts", "./starts", "link"])
def test_save_does_not_overwrite_the_particles(name):
    os.symlink("starts", "link")
    assert_refused(track(f"{CELLS} --times 1 --particles starts --save {name}"), "overwrite")
    assert files() == {"starts": STARTS, "link": STARTS}


@pytest.mark.parametrize("name", ["state.part", "state.part0"])
def test_save_leaves_other_files_alone(name):
    os.rename("starts", name)
    table(track(f"{CELLS} --times 1 --particles {name} --save state"))
    assert sorted(files()) == ["state", name] and files()[name] == STARTS


def test_save_does_not_overwrite_the_output():
    assert_refused(run("sh", "-c", f"bassetTrack {CELLS} --times 1 --save out >out"), "overwrite")


def test_closed_streams_do_not_spoil_the_saved_state():
    grain = "--density 2650 --diameter 1e-3 --fluid-density 1000 --viscosity 1e-3 --slip=1,0"
    command = f"bassetTrack {grain} --times 1 --save state"
    assert "warning" in run("sh", "-c", command).stderr
    before = files()
    assert_refused(run("sh", "-c", command + " >&-"), "standard output")
    assert files() == before
    assert run("sh", "-c", command + " 2>&- <&-").returncode == 0
    assert files() == before


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_keeps_the_rows_so_far_and_the_earlier_state(number):
    table(track(f"{CELLS} --times 1 --save state"))
    before = files()
    times = ",".join(str(n / 100) for n in range(200))
    line = f"{CELLS} --position=1,0.5 --max-step 0.01 --step-limit 1e15 --times {times}"
    with subprocess.Popen(
        ["bassetTrack", *f"{line},1e12 --save state".split()],
        stdout=subprocess.PIPE,
        bufsize=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        printed = b"".join(process.stdout.readline() for _ in range(100))
        process.send_signal(number)
        printed += process.communicate(timeout=30)[0]
    assert process.returncode == -number
    assert files() == before
    assert track(line).stdout.startswith(printed.decode()) and printed.count(b"\n") >= 100
    assert printed.endswith(b"\n") or number == signal.SIGKILL


def test_the_work_is_done_though_no_thread_can_start():
    def leave_no_room_for_a_stack():
        resource.setrlimit(resource.RLIMIT_STACK, (4 << 30, resource.RLIM_INFINITY))
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    command = f"bassetTrack {CELLS} --times 1 --particles starts --threads 3".split()
    result = run(*command, preexec_fn=leave_no_room_for_a_stack)
    assert len(table(result)) == 3 and result.stdout == run(*command).stdout


def test_a_particle_that_fails_keeps_its_state_in_a_file_that_is_saved_over():
    with open("starts", "w") as starts:
        starts.write("x,y\n3000,0\n1,0\n")
    line = "--flow pointVortex --beta 3 --stokes 0.1"
    table(track(f"{line} --times 1 --particles starts --save state"))
    stopped = track(f"{line} --times 400 --restart state --save state --step-limit 14")
    assert_refused(stopped, "1 of 2", status=1)
    whole = track(f"{line} --times 500 --particles starts")
    assert track(f"{line} --times 500 --restart state").stdout == whole.stdout
