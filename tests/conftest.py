import os
import shutil
from pathlib import Path

import pytest
from processes import output


@pytest.fixture(scope="session", autouse=True)
def mpich_yields_when_idle(tmp_path_factory):
    """The tests run more ranks than there are cores. Open MPI has a setting for that."""
    if os.environ.get("WM_MPLIB") != "MPICH":
        return
    folder = tmp_path_factory.mktemp("mpich")
    library, wrapper = folder / "yieldWhenIdle.so", folder / "mpirun"
    source = Path(__file__).with_name("yieldWhenIdle.cpp")
    output("g++", "-shared", "-fPIC", source, "-ldl", "-o", library)
    real = shutil.which("mpirun")
    wrapper.write_text(f'#!/bin/sh\nexec "{real}" -genv LD_PRELOAD "{library}" "$@"\n')
    wrapper.chmod(0o755)
    os.environ["PATH"] = f"{folder}:{os.environ['PATH']}"


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item):
    """The cases have over half a million files, so only those of a failed test are kept."""
    report = (yield).get_result()
    folder = getattr(item, "funcargs", {}).get("tmp_path")
    if report.when == "call" and not report.failed and folder:
        shutil.rmtree(folder, ignore_errors=True)
