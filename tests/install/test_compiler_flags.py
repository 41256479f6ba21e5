"""Flags that a site or a parent project sets are undone, and refused where they cannot be."""

import json
import shutil

import pytest
from checkout import Checkout, copy_build_files
from processes import ROOT, output, run

GUARD = "src/maxeyRiley/history/detail/exactArithmetic.cpp"
UNSAFE = [
    "-ffast-math",
    "-Ofast",
    "-ffinite-math-only",
    "-funsafe-math-optimizations",
    "-fassociative-math -fno-signed-zeros -fno-trapping-math",
    "-freciprocal-math",
]
COMPILERS = [name for name in ("g++", "clang++") if shutil.which(name)]


def flushes_to_zero(binary):
    return "set_fast_math" in run("nm", binary).stdout


@pytest.mark.parametrize("compiler", COMPILERS)
@pytest.mark.parametrize("flags", UNSAFE)
def test_a_build_by_hand_is_refused(compiler, flags):
    result = run(compiler, "-std=c++17", "-Isrc", "-fsyntax-only", *flags.split(), GUARD, cwd=ROOT)
    assert result.returncode != 0 and "-fno-fast-math last" in result.stderr


@pytest.mark.parametrize("flags", [*UNSAFE[:2], " ".join(UNSAFE[2:])])
def test_wmake_undoes_the_flags_of_a_site(tmp_path, flags):
    checkout = Checkout(tmp_path)
    checkout.stand_in("g++", f'exec $real {flags} "$@"')
    assert checkout.compiles(FOAM_EXTRA_CXXFLAGS=flags)
    assert not flushes_to_zero(checkout.library)


def test_wmake_refuses_flags_that_it_cannot_undo(tmp_path):
    checkout = Checkout(tmp_path)
    checkout.stand_in("g++", 'exec $real "$@" -ffast-math')
    assert "wrong with -ffast-math" in checkout.allwmake("-plugin", status=1)


def library_command(path, parent, *options):
    """Builds a library that is only the guard under a parent project, and gives the command."""
    copy_build_files(path / "basset")
    for source in (path / "basset").rglob("*.cpp"):
        if not source.match(GUARD):
            source.unlink()
    start = "cmake_minimum_required(VERSION 3.21)\nproject(parent CXX)\n"
    (path / "CMakeLists.txt").write_text(f"{start}{parent}\nadd_subdirectory(basset)\n")
    configure = ["cmake", "-S.", "-Bbuild", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *options]
    for command in ([*configure, "-DBUILD_SHARED_LIBS=ON"], ["cmake", "--build", "build"]):
        output(*command, cwd=path)
    assert not flushes_to_zero(path / "build/basset/src/maxeyRiley/libmaxeyRiley.so")
    return json.loads((path / "build/compile_commands.json").read_text())[0]["command"].split()


@pytest.mark.parametrize("compiler", COMPILERS)
def test_cmake_undoes_the_flags_of_a_parent(tmp_path, compiler):
    flags = " ".join(UNSAFE)
    parent = f"add_compile_options({flags})\nadd_link_options({flags})"
    options = [f"-DCMAKE_CXX_COMPILER={compiler}", f"-DCMAKE_CXX_FLAGS={flags}"]
    assert "-Ofast" in library_command(tmp_path, parent, *options)


@pytest.mark.parametrize("build_type, is_optimised", [("", True), ("Debug", False)])
def test_library_is_optimised_unless_the_parent_chooses(tmp_path, build_type, is_optimised):
    command = library_command(tmp_path, "", f"-DCMAKE_BUILD_TYPE={build_type}")
    assert ("-O3" in command) == is_optimised
