"""Runs the utilities that are on PATH, as a user would."""

import io

import numpy as np
from processes import run


def track(line, *more):
    """Runs bassetTrack with the words of `line`, and then arguments that may hold spaces."""
    return run("bassetTrack", *line.split(), *more, timeout=60)


def table(result):
    assert result.returncode == 0, result.stderr
    return np.genfromtxt(io.StringIO(result.stdout), delimiter=",", names=True, ndmin=1)


def statistic(result, name):
    return int(dict(line.split() for line in result.stderr.splitlines())[name])


def assert_refused(result, *phrases, status=2):
    assert result.returncode == status, result.stderr
    for phrase in phrases:
        assert phrase in result.stderr
    assert "nan" not in result.stdout and "inf" not in result.stdout
