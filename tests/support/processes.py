"""Runs programs for the tests."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, merged=False, timeout=1200, **options):
    """Returns the finished process, whatever its status. With `merged`, stdout has both streams."""
    streams = dict(stdout=subprocess.PIPE, stderr=subprocess.STDOUT if merged else subprocess.PIPE)
    if "input" not in options:
        streams["stdin"] = subprocess.DEVNULL
    return subprocess.run(
        [str(word) for word in command],
        text=True,
        errors="replace",
        timeout=timeout,
        check=False,
        **{**streams, **options},
    )


def output(*command, status=0, **options):
    """Returns what the program printed. It must end with this status."""
    result = run(*command, **options)
    streams = (result.stdout or "", result.stderr or "")
    assert result.returncode == status, "".join(stream[-4000:] for stream in streams)
    return result.stdout
