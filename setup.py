"""Lets pip build the Python package with CMake. CMAKE_ARGS adds to CMake's arguments."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

NEEDS = (
    "The package needs a C++17 compiler, CMake, Eigen 3.4, FFTW 3, pybind11 and Python's headers"
)


def pybind11_options() -> list[str]:
    try:
        import pybind11

        return [f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"]
    except ImportError:
        return []  # CMake may still find the system's.


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        build = Path(self.build_temp).resolve()
        configure = [
            *("cmake", "-S", str(Path(__file__).resolve().parent), "-B", str(build)),
            *("-DBASSET_APPLICATIONS=OFF", "-DBASSET_PYTHON=ON", "-DBUILD_SHARED_LIBS=OFF"),
            *("-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=32"),
            f"-DPython_EXECUTABLE={sys.executable}",
            *pybind11_options(),
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        make = ["cmake", "--build", str(build), "--target", "maxeyrileyCore", "--parallel", jobs]
        try:
            subprocess.run(configure, check=True)
            subprocess.run(make, check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{error}\n{NEEDS}.")

        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(next(build.glob("python/maxeyriley/_core*.so")), target)


setup(
    ext_modules=[Extension("maxeyriley._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": "build/pip"}},
)
