"""A copy of the checkout whose force has only its build record, so that it builds in a second."""

import os
import shlex
import shutil

from processes import ROOT, output, run


def commit_all(folder):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in ("init --initial-branch=main", "add .", "commit --no-gpg-sign -m Copy"):
        output(*git, *command.split(), cwd=folder)


def wmake_environment():
    """The sourced OpenFOAM's, or else the one that Allwmake makes for Debian's."""
    script = """source "$root/etc/build/common.sh"; source "$root/etc/build/debianOpenFOAM.sh"
        hasOpenFOAMDevelopmentFiles || setDebianWmakeEnvironment; env -0"""
    listing = run("bash", "-c", script, env={**os.environ, "root": str(ROOT)}).stdout
    environment = dict(line.split("=", 1) for line in listing.split("\0") if "=" in line)
    environment.pop("BASSET_WERROR", None)
    environment.update(FOAM_USER_LIBBIN="unused", FOAM_USER_APPBIN="unused")
    return environment


def copy_build_files(path):
    for folder in ("etc", "src/maxeyRiley"):
        shutil.copytree(ROOT / folder, path / folder)
    for name in ("Allwmake", "CMakeLists.txt", "VERSION"):
        shutil.copy(ROOT / name, path)


class Checkout:
    def __init__(self, path):
        self.path = path
        self.library = path / "prefix/lib/libBassetHistory.so"
        self.environment = wmake_environment()
        copy_build_files(path)
        plugin = path / "src/BassetHistory"
        (plugin / "Make").mkdir(parents=True)
        for name in ("Make/options", "buildRecord.C"):
            shutil.copy(ROOT / "src/BassetHistory" / name, plugin / name)
        files = "buildRecord.C\nLIB = $(BASSET_LIBBIN)/libBassetHistory\n"
        (plugin / "Make/files").write_text(files)

    def stand_in(self, program, script):
        """Puts a script of this name first on PATH. In it, $real is the program itself."""
        file = self.path / "tools" / program
        file.parent.mkdir(exist_ok=True)
        # A wrapper such as ccache looks on PATH for the next of its name, and must not find this.
        path = self.environment["PATH"].replace(f"{file.parent}:", "")
        real = shutil.which(program, path=path)
        file.write_text(f"#!/bin/sh\nPATH={shlex.quote(path)}\nreal={real}\n{script}\n")
        file.chmod(0o755)
        self.environment["PATH"] = f"{file.parent}:{self.environment['PATH']}"

    def allwmake(self, *options, status=0, **environment):
        command = [self.path / "Allwmake", f"-prefix={self.path}/prefix", *options]
        return output(*command, status=status, merged=True, env={**self.environment, **environment})

    def compiles(self, **environment):
        """Builds the force, and says whether that took a compiler."""
        return "buildRecord.C" in self.allwmake("-plugin", **environment)
