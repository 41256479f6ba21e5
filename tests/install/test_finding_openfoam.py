"""Which OpenFOAM the build takes, on machines that scripts stand in for."""

import os
import shutil

import pytest
from checkout import Checkout
from processes import ROOT, output, run

TOOLS = "bash sh cat cksum cp env grep ln mkdir rm sed tail tr xargs echo dirname".split()
# As much of the package as the view needs.
INSTALL = """for word; do [ "$last" != --prefix ] || prefix=$word; last=$word; done
mkdir -p "$prefix" && cd "$prefix"
mkdir -p bin conda-meta lib/mpich-3.3 etc/conda/activate.d include/OpenFOAM-2412/src
echo "$*" >>conda-meta/history
echo libPstream.so >bin/blockMesh
echo FOAM_MPI=sys-mpich >etc/conda/activate.d/openfoam_activate.sh"""


class Machine:
    def __init__(self, path, system="debian 12", user=1000, installed=False, programs=()):
        self.path = path
        shutil.copytree(ROOT / "etc", path / "etc")
        finder = path / "etc/build/findOpenFOAM.sh"
        finder.write_text(finder.read_text().replace("/etc/os-release", f"{path}/os-release"))
        (path / "os-release").write_text("ID={}\nVERSION_ID={}\n".format(*system.split()))
        (path / "bin").mkdir()
        for name in TOOLS:
            (path / "bin" / name).symlink_to(shutil.which(name))
        self.add("id", f"echo {user}")
        self.add("uname", "echo Linux x86_64")
        self.add("dpkg-query", "echo installed" if installed else "exit 1")
        self.add("apt-get", f'echo "apt-get $*" >>{path}/calls')
        for name in programs:
            self.add(name, f'echo "{name} $*" >>{path}/calls\n{INSTALL}')

    def add(self, name, script):
        (self.path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.path / "bin" / name).chmod(0o755)

    def provide(self, wish="", parts="plugin", **environment):
        """The kind of OpenFOAM that was taken, or the error."""
        script = f"""set -euo pipefail; root={self.path}
            source $root/etc/build/common.sh; source $root/etc/build/findOpenFOAM.sh
            provideOpenFOAM "{wish}" {parts} >/dev/null; echo $host"""
        environment["PATH"] = str(self.path / "bin")
        bash = self.path / "bin/bash"
        return run(bash, "-c", script, env=environment, input="", merged=True).stdout.strip()

    @property
    def calls(self):
        file = self.path / "calls"
        return file.read_text().splitlines() if file.exists() else []


@pytest.mark.parametrize(
    "system, user, installed, wish, expected",
    [
        ("debian 12", 0, False, "", "apt"),
        ("debian 12", 1000, True, "", "apt"),
        ("debian 12", 1000, False, "", "conda"),
        ("debian 12", 0, True, "conda", "conda"),
        ("debian 13", 0, False, "", "conda"),
        ("ubuntu 24.04", 0, True, "", "conda"),
        ("debian 13", 0, False, "apt", "apt"),
    ],
)
def test_the_choice(tmp_path, system, user, installed, wish, expected):
    machine = Machine(tmp_path, system, user, installed, ["micromamba"])
    assert machine.provide(wish) == expected
    installers = {"conda": {"micromamba"}, "apt": set() if installed else {"apt-get"}}
    assert {call.split()[0] for call in machine.calls} == installers[expected]


@pytest.mark.parametrize("sudo, expected", [("exit 0", "apt"), ("exit 1", "conda")])
def test_sudo_counts_only_if_it_lets_the_user_in(tmp_path, sudo, expected):
    machine = Machine(tmp_path, programs=["conda"])
    machine.add("sudo", sudo)
    assert machine.provide() == expected


@pytest.mark.parametrize("system, user", [("debian 13", 0), ("ubuntu 24.04", 0), ("debian 12", 1)])
def test_with_no_way_a_short_message_says_what_to_install(tmp_path, system, user):
    machine = Machine(tmp_path, system, user)
    message = machine.provide()
    assert "micromamba" in message and len(message.splitlines()) <= 4 and not machine.calls
    assert ("apt-get install g++" in message) == (system == "debian 12")


@pytest.mark.parametrize("tool", ["micromamba", "mamba", "conda"])
def test_the_environment_is_made_once_and_grows_for_the_tests(tmp_path, tool):
    machine = Machine(tmp_path, user=0, programs=[tool])
    assert machine.provide("conda") == machine.provide() == "conda"
    [first] = machine.calls
    assert first.startswith(f"{tool} create") and "openfoam=2412" in first and "scipy" not in first
    for _ in range(2):
        assert machine.provide(parts="plugin tests") == "conda"
    [_, second] = machine.calls
    assert second.startswith(f"{tool} install") and "scipy" in second
    assert machine.provide("apt") == machine.provide() == "apt"


def test_a_failed_installation_is_named_and_tried_again(tmp_path):
    machine = Machine(tmp_path)
    machine.add("conda", f"{INSTALL}\necho no network; exit 1")
    for _ in range(2):
        message = machine.provide()
        assert "no network" in message and "could not install" in message


def test_no_install_installs_nothing(tmp_path):
    machine = Machine(tmp_path, "rocky 9", programs=["conda"])
    assert "packages are missing" in machine.provide(BASSET_NO_INSTALL="1") and not machine.calls


def test_a_sourced_openfoam_comes_first(tmp_path):
    machine = Machine(tmp_path, user=0, programs=["conda", "wmake"])
    (tmp_path / "foam/src/lagrangian").mkdir(parents=True)
    assert machine.provide(WM_PROJECT_DIR=f"{tmp_path}/foam") == "sourced"
    assert "no other OpenFOAM" in machine.provide("conda", WM_PROJECT_DIR=f"{tmp_path}/foam")
    assert not machine.calls


@pytest.mark.skipif("BASSET_CONDA_PREFIX" not in os.environ, reason="it needs conda's OpenFOAM")
def test_an_activated_environment_is_used_as_it_is(tmp_path):
    prefix = os.environ["BASSET_CONDA_PREFIX"]
    Checkout(tmp_path)
    activated = {"PATH": f"{prefix}/bin:{os.defpath}", "CONDA_PREFIX": prefix, "HOME": tmp_path}

    def in_shell(shell, script):
        script = f"source {prefix}/etc/conda/activate.d/openfoam_activate.sh && {script}"
        return output(shell, "-c", script, cwd=tmp_path, env=activated, merged=True)

    in_shell("bash", "./Allwmake -plugin")
    written = run("find", prefix, "-newer", tmp_path / "VERSION", "!", "-type", "d").stdout
    assert [name for name in written.split() if not name.endswith(".pyc")] == []
    for shell in filter(shutil.which, ["bash", "zsh"]):
        trace = "LD_TRACE_LOADED_OBJECTS=1 LD_PRELOAD=libBassetHistory.so blockMesh"
        loaded = in_shell(shell, f"source etc/bashrc && {trace}")
        assert "sys-mpich/libPstream.so" in loaded
        assert f"libBassetHistory.so => {tmp_path}/build" in loaded


@pytest.mark.parametrize("shell", [name for name in ("bash", "zsh") if shutil.which(name)])
def test_bashrc_enters_the_environment_that_was_made(tmp_path, shell):
    Machine(tmp_path, programs=["conda"]).provide()
    script = f"PATH={os.defpath}; source etc/bashrc; source etc/bashrc; echo $PATH"
    folders = output(shutil.which(shell), "-c", script, cwd=tmp_path, env={}, merged=True).strip()
    ours = ["build/bin", "tools", "build/conda/user/bin", "build/conda/bin", ".deps/conda/bin"]
    assert folders == ":".join([*(f"{tmp_path}/{name}" for name in ours), os.defpath])
