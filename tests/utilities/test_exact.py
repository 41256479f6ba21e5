"""The exact solutions against partial fractions in sqrt(s), with 300 digits."""

import mpmath as mp
import numpy as np
import pytest

from utilities import table, track

mp.mp.dps = 300
I = mp.mpc(0, 1)


def inverse(numerator, roots, t, integrations=0):
    """Of numerator(z)/(s^integrations prod(z - root)). Repeated roots are split slightly."""
    roots = [root + mp.mpf(10) ** -50 * n for n, root in enumerate(roots + [0, 0] * integrations)]
    total = 0
    for n, root in enumerate(roots):
        x = root * mp.sqrt(t)
        others = mp.fprod(root - other for other in roots[:n] + roots[n + 1 :])
        total += np.polyval(numerator, root) / others * root * mp.exp(x * x) * mp.erfc(-x)
    return total


def assert_twelve_digits(got, expected):
    # An exponential that has died out leaves only the error of splitting the roots.
    assert abs(got - expected) <= 1e-12 * abs(expected) + 1e-45


@pytest.mark.parametrize(
    "beta, stokes, history",
    [(0, 1e-5, 1), (0.625, 0.3, 1), (1, 1, 1), (1e4, 1e-3, 1), (0.5, 0.01, 0)],
)
def test_twelve_digits_over_sixteen_decades(beta, stokes, history):
    r = (1 + 2 * mp.mpf(beta)) / 3
    alpha, gamma = 1 / (r * stokes), history * mp.sqrt(3 / mp.mpf(stokes)) / r
    drag = [(-gamma + sign * mp.sqrt(gamma**2 - 4 * alpha)) / 2 for sign in (1, -1)]
    particle = f"--beta {beta} --stokes {stokes} --method exact" + " --no-history" * (1 - history)

    def rows(line, last=1e8):
        times = f"--log-times {float(1e-8 / alpha)},{float(last / alpha)},9"
        return table(track(f"{particle} {line} {times}"))

    for row in rows("--slip=1,0 --sigma 1"):
        t = row["t"]
        assert_twelve_digits(row["qx"], inverse([1], drag, t) if history else mp.exp(-alpha * t))
        assert_twelve_digits(row["qy"], inverse([1], drag, t, 1))
        assert_twelve_digits(row["y"], inverse([1], drag, t, 2))

    for row in rows("--flow couette --slip=0,1"):
        t = row["t"]
        twice = inverse([1], drag * 2, t) if history else t * mp.exp(-alpha * t)
        assert_twelve_digits(row["qx"], -twice)
        assert_twelve_digits(row["x"], inverse([1], drag, t, 2) - inverse([1], drag * 2, t, 1))

    for row in rows("--flow oscillating"):
        roots = drag + [mp.expjpi(mp.mpf(n) / 4) for n in (1, 3, 5, 7)]
        assert_twelve_digits(row["qy"], inverse([1], roots, row["t"]))
        assert_twelve_digits(row["y"], inverse([1], roots, row["t"], 1))

    # A heavy particle's spiral would overflow.
    determinant = np.convolve([1, 0, -I], [1, gamma, alpha + I]) - [0, 0, 0, 0, 1 - 1 / r]
    roots = mp.polyroots(list(determinant), maxsteps=500, extraprec=1000)
    for row in rows("--flow rotation --position=1,0 --slip=0.5,0", 1e8 if beta <= 1 else 1e2):
        position = inverse([1, gamma, alpha + I + 0.5], roots, row["t"])
        slip = inverse([0.5, 0, 1 - 1 / r - I / 2], roots, row["t"])
        assert_twelve_digits(mp.mpc(row["x"], row["y"]), position)
        assert_twelve_digits(mp.mpc(row["qx"], row["qy"]), slip)
