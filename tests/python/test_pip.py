"""pip installs the package from a git URL and from a wheel, with no OpenFOAM and no network."""

import os
import shutil
import sys

import pytest
from processes import ROOT, output, run

CHECK = """
import sys, maxeyriley as mr
from importlib import metadata, resources
assert mr.__file__.startswith(sys.prefix) and metadata.version("maxeyriley") == mr.__version__
about = metadata.metadata("maxeyriley")
assert (about.get("License-Expression") or about["License"]) == "GPL-3.0-or-later"
assert resources.files(mr).joinpath("py.typed").is_file()
paths = mr.track(mr.Particle.dimensionless(5, 1), mr.flows.still(), (0, 0), [0, 1], slip=(1, 0))
assert abs(paths.slip[0, 1, 0] - 0.5016304535881662) < 1e-9
"""


def copy_sources(folder):
    unwanted = shutil.ignore_patterns("build*", ".git", ".deps", "tutorials", "tests", "lnInclude")
    return shutil.copytree(ROOT, folder, ignore=unwanted, symlinks=True)


@pytest.mark.parametrize(
    "hidden, remedy",
    [
        ("-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON", "libeigen3-dev"),
        ("-DCMAKE_FIND_ROOT_PATH=/none -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY", "libfftw3-dev"),
    ],
)
def test_a_missing_library_is_named_in_a_few_lines(tmp_path, hidden, remedy):
    command = [sys.executable, "-m", "pip", "wheel", "--no-index", "--no-build-isolation"]
    result = run(
        *command,
        "--no-deps",
        copy_sources(tmp_path / "clone"),
        cwd=tmp_path,
        env={**os.environ, "CMAKE_ARGS": hidden},
    )
    assert result.returncode != 0 and result.stderr.count("apt install") == 1, result.stderr
    assert remedy in result.stderr and len(result.stderr.splitlines()) < 22, result.stderr
    assert "deprecated" not in result.stderr.lower()


def test_from_a_git_url_and_from_the_wheel_that_this_builds(tmp_path):
    # One unoptimised build serves both: pip keeps the wheel of a URL that names its commit.
    environment = {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
    environment |= {
        "CMAKE_ARGS": "-DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD_BATCH_SIZE=0",
        "PIP_CACHE_DIR": str(tmp_path / "cache"),
    }

    def isolated(*command, cwd=tmp_path):
        return output(*command, cwd=cwd, env=environment).strip()

    def install(name, source):
        isolated(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", name)
        python = tmp_path / name / "bin/python"
        isolated(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", source)
        isolated(python, "-c", CHECK)

    clone = copy_sources(tmp_path / "clone")
    isolated("git", "init", cwd=clone)
    isolated("git", "add", ".", cwd=clone)
    author = ("-c", "user.name=test", "-c", "user.email=test@invalid")
    isolated("git", *author, "commit", "-m.", cwd=clone)

    install("fromGit", f"git+{clone.as_uri()}@{isolated('git', 'rev-parse', 'HEAD', cwd=clone)}")
    shutil.rmtree(clone)
    (wheel,) = (tmp_path / "cache").rglob("maxeyriley-*.whl")
    install("fromWheel", wheel)
