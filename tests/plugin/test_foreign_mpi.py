"""A force that was built on MPICH, in a solver that runs on Open MPI."""

import filecmp
import os
import shutil
from pathlib import Path

import pytest
from box import Box
from exact import SAND
from foam import IS_DEBIAN
from processes import output

ROOT = Path(__file__).resolve().parents[2]


def build_on_mpich(folder):
    """From a copy of the present build, in which only the files that use MPI compile again."""
    libraries = ROOT.glob("build/plugin/*/lib/libBassetHistory.so")
    present = ROOT / "build/lib/libBassetHistory.so"
    stage = next(file for file in libraries if filecmp.cmp(file, present, False)).parents[1]
    shutil.copytree(stage, folder, symlinks=True)
    plugin = folder / "src/BassetHistory"
    for unit in list(plugin.glob("Make/**/*.o")):
        if b"ompi_" in unit.read_bytes():
            unit.unlink()
    script = """source "$root/etc/build/debianOpenFOAM.sh"; setDebianWmakeEnvironment
        export WM_MPLIB=SYSTEMMPI MPI_ARCH_FLAGS=-DMPICH_SKIP_MPICXX MPI_ARCH_LIBS=-lmpich
        MPI_ARCH_INC=$(pkg-config --cflags-only-I mpich) BASSET_CXXFLAGS=-O0 wmake -s libso"""
    environment = {**os.environ, "root": str(ROOT), "BASSET_LIBBIN": str(folder / "mpich")}
    output("bash", "-c", script, cwd=plugin, env=environment)
    return folder / "mpich"


@pytest.mark.skipif(
    not (IS_DEBIAN and shutil.which("mpicc.mpich")), reason="it needs Debian's OpenFOAM and MPICH"
)
def test_both_libraries_are_named(case, monkeypatch):
    monkeypatch.setenv("LD_LIBRARY_PATH", str(build_on_mpich(case.with_name("build"))), ":")
    box = Box(case, SAND, SAND.tau / 20, 2, cells=(2, 1, 1)).inject((0.1, 0.01, 0.02))
    assert box.clone("serial").solve().times()
    log = box.solve(box.decompose((2, 1, 1)), status=1).log
    assert "not built with the MPI" in log and "libmpich.so" in log and "libmpi.so" in log
