"""The installed force and library, used from outside the checkout."""

import math
import os
import shutil
from pathlib import Path

import pytest
from checkout import commit_all
from processes import ROOT, output, run

CONSUMER = Path(__file__).parent / "consumer"


def without_checkout(prefix=None):
    """The environment, with the checkout's folders replaced by those of an installation."""
    environment = {key: value for key, value in os.environ.items() if key != "BASSET_DIR"}
    ours = [str(ROOT / name) for name in ("tools", "build/bin", "build/lib")]
    ours += [os.environ.get("FOAM_USER_APPBIN"), os.environ.get("FOAM_USER_LIBBIN")]
    for key, folder in [("PATH", "bin"), ("LD_LIBRARY_PATH", "lib")]:
        kept = [part for part in os.environ.get(key, "").split(":") if part not in ours]
        environment[key] = ":".join([str(prefix / folder), *kept] if prefix else kept)
    return environment


def consume(build, program, *options):
    """Builds one of a user's programs, and gives the words that it prints."""
    environment = without_checkout()
    output("cmake", "-S", CONSUMER, "-B", build, *options, "-DCMAKE_CXX_FLAGS=-O1 -ffast-math", env=environment)
    output("cmake", "--build", build, "--target", program, env=environment)
    return output(build / program, env=environment).split()


def assert_history_works(build, *options):
    ramp, step_of_nan = consume(build, "history", *options)
    assert float(ramp) == pytest.approx(2 / math.sqrt(math.pi), rel=1e-7) and step_of_nan == "refused"


def test_prefix_serves_a_case_and_find_package(tmp_path):
    prefix = tmp_path / "prefix"
    output("flock", ROOT / "build", ROOT / "Allwmake", "-tests", "-no-install", f"-prefix={prefix}")
    environment = without_checkout(prefix)
    assert str(ROOT / "build") not in output("readelf", "-d", prefix / "lib/libBassetHistory.so")
    output(prefix / "bin/bassetVerify", "--help", env=environment)
    case = shutil.copytree(prefix / "share/BassetHistory/tutorials/settlingSphere", tmp_path / "case")
    (case / "parameters").write_text((case / "parameters").read_text() + "duration 1e-3;\n")
    assert "largestError" in output(case / "Allrun", env=environment)
    assert_history_works(tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    x, y, _ = map(float, consume(tmp_path / "build", "consumer"))
    # The reference trajectory of this particle, at t = 10.
    assert (x, y) == pytest.approx((-2.557402832607961, 1.476781401139136), abs=1e-5)


def test_fetch_content(tmp_path):
    repository = tmp_path / "repository"
    shutil.copytree(ROOT / "src/maxeyRiley", repository / "src/maxeyRiley")
    for name in ("CMakeLists.txt", "VERSION"):
        shutil.copy(ROOT / name, repository)
    # The rest of the library is slow to compile, and test_pip builds all of it from a clone.
    for source in repository.rglob("*.cpp"):
        if not {"base", "history"} & set(source.relative_to(repository).parts):
            source.unlink()
    commit_all(repository)
    assert_history_works(tmp_path / "build", f"-DREPOSITORY={repository.as_uri()}", "-DCMAKE_UNITY_BUILD=ON")


@pytest.mark.parametrize(
    "folder, option, cause",
    [("with space", "-plugin", "without spaces"), ("plain", "-fast", "unknown option '-fast'")],
)
def test_allwmake_refuses_clearly(tmp_path, folder, option, cause):
    shutil.copytree(ROOT / "etc", tmp_path / folder / "etc")
    script = shutil.copy(ROOT / "Allwmake", tmp_path / folder)
    result = run(script, option)
    assert result.returncode == 1 and cause in result.stderr
