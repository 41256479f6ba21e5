"""pip installs the package from a git URL and from a wheel, with no OpenFOAM and no network."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CHECK = """
import sys, maxeyriley as mr
from importlib import metadata, resources
assert mr.__file__.startswith(sys.prefix) and metadata.version("maxeyriley") == mr.__version__
assert resources.files(mr).joinpath("py.typed").is_file()
paths = mr.track(mr.Particle.dimensionless(5, 1), mr.flows.still(), (0, 0), [0, 1], slip=(1, 0))
assert abs(paths.slip[0, 1, 0] - 0.5016304535881662) < 1e-9
"""


def test_from_a_git_url_and_from_the_wheel_that_this_builds(tmp_path):
    # One unoptimised build serves both: pip keeps the wheel of a URL that names its commit.
    environment = {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
    environment |= {
        "CMAKE_ARGS": "-DCMAKE_BUILD_TYPE=None",
        "PIP_CACHE_DIR": str(tmp_path / "cache"),
    }

    def run(*command, cwd=tmp_path):
        result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout.strip()

    def install(name, source):
        run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", name)
        python = tmp_path / name / "bin/python"
        run(python, "-m", "pip", "install", "--no-index", "--no-build-isolation", source)
        run(python, "-c", CHECK)

    clone = tmp_path / "clone"
    unwanted = shutil.ignore_patterns("build*", ".git", ".deps", "tutorials", "tests", "lnInclude")
    shutil.copytree(ROOT, clone, ignore=unwanted, symlinks=True)
    run("git", "init", cwd=clone)
    run("git", "add", ".", cwd=clone)
    run("git", "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-m.", cwd=clone)

    install("fromGit", f"git+{clone.as_uri()}@{run('git', 'rev-parse', 'HEAD', cwd=clone)}")
    shutil.rmtree(clone)
    (wheel,) = (tmp_path / "cache").rglob("maxeyriley-*.whl")
    install("fromWheel", wheel)
