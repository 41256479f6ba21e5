"""A change of compiler, MPI, label size or precision rebuilds, and a mismatch is named."""

import os
from pathlib import Path

import pytest
from checkout import Checkout
from processes import run


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_each_change_rebuilds_and_going_back_restores(checkout):
    assert checkout.compiles()
    first = checkout.library.read_bytes()
    for change in [
        {"WM_MPLIB": "SYSTEMMPI"},
        {"WM_LABEL_SIZE": "64", "WM_LABEL_OPTION": "Int64"},
        {"WM_PRECISION_OPTION": "SP"},
    ]:
        assert checkout.compiles(**change), change
    assert checkout.library.read_bytes() != first
    assert not checkout.compiles()
    assert checkout.library.read_bytes() == first


def test_swapping_a_module_rebuilds(checkout):
    """The names of the compiler and of the MPI stay as they were."""
    (checkout.path / "mpi").mkdir()
    header = checkout.path / "mpi/mpi.h"
    checkout.environment.update(WM_MPLIB="SYSTEMMPI", MPI_ARCH_INC=f"-I{header.parent}")
    for version in ("one", "two"):
        header.write_text(f"int {version};")
        assert checkout.compiles()
    checkout.stand_in("g++", 'exec $real -w -U__VERSION__ -D__VERSION__=\\"another\\" "$@"')
    assert checkout.compiles()


def test_no_ldd_is_needed(checkout):
    programs = checkout.path / "programs"
    programs.mkdir()
    folders = checkout.environment["PATH"].split(":")
    systems = [name for name in folders if (Path(name) / "ldd").exists()]
    for file in (file for name in systems for file in Path(name).iterdir()):
        if file.name != "ldd" and not os.path.lexists(programs / file.name):
            (programs / file.name).symlink_to(file)
    path = ":".join(str(programs) if name in systems else name for name in folders)
    assert "there is no ldd" in checkout.allwmake("-plugin", PATH=path)
    assert checkout.library.exists()


def test_compiler_too_old_for_the_force(checkout):
    checkout.stand_in("g++", 'exec $real -U__GNUC__ -D__GNUC__=7 "$@"')
    output = checkout.allwmake("-plugin", status=1)
    assert "GCC 8 or later" in output and "buildRecord.C" not in output


def test_compiler_too_old_for_the_library(checkout):
    """As in GCC 8 to 10, this <charconv> has nothing for a double."""
    (checkout.path / "old").mkdir()
    (checkout.path / "old/charconv").write_text("namespace std { void to_chars(); }")
    output = checkout.allwmake(status=1, CXXFLAGS=f"-I{checkout.path}/old")
    assert "too old for the maxeyRiley library" in " ".join(output.split())
    assert "-plugin" in output and "buildRecord.C" not in output


@pytest.mark.skipif(os.environ.get("WM_LABEL_SIZE") == "64", reason="64-bit labels would match")
def test_wrong_label_size_is_named(checkout):
    """Like the whole force, this one asks OpenFOAM for a function that takes a label."""
    with (checkout.path / "src/BassetHistory/buildRecord.C").open("a") as source:
        source.write('#include "label.H"\n')
        source.write('auto use(Foam::label n) { return Foam::factorial(n); }\n')
    wide = {"WM_LABEL_SIZE": "64", "WM_LABEL_OPTION": "Int64"}
    assert "It has 64-bit labels" in checkout.allwmake("-plugin", status=1, **wide)
    assert not checkout.library.exists()

    [built] = checkout.path.glob("build/plugin/*/lib")
    environment = {**os.environ, "TMPDIR": str(checkout.path)}
    environment["LD_LIBRARY_PATH"] = f"{built}:{os.environ['LD_LIBRARY_PATH']}"
    result = run("bassetVerify", "--openfoam", env=environment, merged=True)
    assert result.returncode != 0 and "with Int64 labels" in result.stdout
