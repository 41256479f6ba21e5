"""Lets pip build the Python package with CMake. CMAKE_ARGS adds to CMake's arguments."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import setuptools
from setuptools import Extension, setup
from setuptools.command.build import build
from setuptools.command.build_ext import build_ext

# No form of `license` in pyproject.toml suits both Debian 12's setuptools and those of 2027.
HAS_EXPRESSIONS = int(setuptools.__version__.split(".")[0]) >= 77
LICENSE = {"license_expression" if HAS_EXPRESSIONS else "license": "GPL-3.0-or-later"}


def pybind11_options() -> list[str]:
    try:
        import pybind11

        return [f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"]
    except ImportError:
        return []  # CMake may still find the system's.


def configure(folder: str) -> None:
    """pip shows all that a failed build printed, so this prints nothing but the cause."""
    if not shutil.which("cmake"):
        sys.exit("maxeyriley needs CMake: apt install cmake, or pip install cmake")
    command = [
        *("cmake", "-S", str(Path(__file__).resolve().parent), "-B", folder),
        *("-DBASSET_APPLICATIONS=OFF", "-DBASSET_PYTHON=REQUIRED", "-DBUILD_SHARED_LIBS=OFF"),
        *("-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32"),
        f"-DPython_EXECUTABLE={sys.executable}",
        *pybind11_options(),
        *shlex.split(os.environ.get("CMAKE_ARGS", "")),
    ]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        cause = re.sub(r"CMake Error at .*|Call Stack .*(\n  .*)*", "", result.stderr)
        sys.exit("\n".join(line for line in cause.splitlines() if line.strip()))


class CompileFirst(build):
    """A missing library then shows before the list of copied files."""

    def get_sub_commands(self) -> list[str]:
        return sorted(super().get_sub_commands(), key=lambda name: name != "build_ext")


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        configure(self.build_temp)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        make = ["cmake", "--build", self.build_temp, "--target", "maxeyrileyCore", "-j", jobs]
        if subprocess.run(make, check=False).returncode != 0:
            sys.exit("maxeyriley did not build. The compiler's messages are above.")

        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(next(Path(self.build_temp).glob("python/maxeyriley/_core*.so")), target)


setup(
    ext_modules=[Extension("maxeyriley._core", sources=[])],
    cmdclass={"build": CompileFirst, "build_ext": BuildWithCMake},
    options={"build": {"build_base": "build/pip"}},
    **LICENSE,
)
