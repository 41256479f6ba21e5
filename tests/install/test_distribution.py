"""What users get from git and from the Debian package."""

import os
import re
import shutil
import sys

import pytest
from checkout import commit_all
from processes import ROOT, run


def test_a_clone_for_windows_can_run_its_scripts(tmp_path):
    shutil.copytree(ROOT / "etc", tmp_path / "origin/etc")
    for name in ("Allwmake", ".gitattributes"):
        shutil.copy(ROOT / name, tmp_path / "origin")
    commit_all(tmp_path / "origin")
    run("git", "clone", "-c", "core.autocrlf=true", "origin", "clone", cwd=tmp_path)
    assert run("bash", tmp_path / "clone/Allwmake", "-help").stdout.startswith("Usage")


@pytest.mark.skipif(
    os.environ.get("WM_PROJECT_DIR") != "/usr/share/openfoam", reason="it needs Debian's OpenFOAM"
)
def test_debian_package_pins_python_and_keeps_its_links(tmp_path):
    result = run("flock", ROOT / "build", ROOT / "etc/makeDebianPackage", merged=True)
    assert result.returncode == 0, result.stdout[-2000:]
    package = result.stdout.split()[-1]
    minor = sys.version_info.minor
    depends = run("dpkg-deb", "--field", package, "Depends").stdout
    assert f"python3 (>= 3.{minor}~), python3 (<< 3.{minor + 1})" in depends

    run("dpkg-deb", "--extract", package, tmp_path)
    assert list(tmp_path.rglob(f"_core.cpython-3{minor}-*.so"))
    links = [
        page.parent / target
        for page in tmp_path.rglob("*.md")
        for target in re.findall(r"\]\(([^)#: ]+)[)#]", page.read_text())
    ]
    assert len(links) > 100 and [link for link in links if not link.exists()] == []
