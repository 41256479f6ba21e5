"""The history force on a no-slip sphere whose radius changes, from the flow around it.

The flow is linear in the slip q, but exact in the change of the radius a. Units are those in which
the fluid's density and viscosity are 1. With the stream function psi, write
E^2 psi = zeta(r, t) sin^2(theta). Then

    zeta_t + s a^2 a' (zeta/r^2)_r = zeta_rr - 2 zeta/r^2

and no slip asks that the integral of zeta/r from a to infinity be 3q/2. The source s is 1 if the
surface pushes the fluid away, and 0 if the sphere dissolves in it. This takes central differences
in ln(r/a), and backward differences of second order in time.
"""

import numpy as np
from scipy.linalg import solve_banded


def resolved_history_force(times, radius, slip, source, spacing=0.01):
    """At evenly spaced times. The first slip has been steady for ever."""
    dt = times[1] - times[0]
    growth, acceleration = np.gradient(radius, dt), np.gradient(slip, dt)
    y = np.exp(np.arange(0, 14, spacing))  # r/a
    quadrature = np.full(len(y), spacing)
    quadrature[:3] *= (3 / 8, 7 / 6, 23 / 24)  # Gregory's end correction

    older = old = 1.5 * slip[0] / y
    forces = np.zeros(len(times))
    for n in range(1, len(times)):
        a, rate = radius[n], growth[n] / radius[n]
        diffusion, outflow = 1 / (a * y) ** 2, source * rate / y**3
        second, first = diffusion / spacing**2, (diffusion + outflow - rate) / (2 * spacing)
        bands = np.zeros((3, len(y)))
        bands[0, 2:] = (first - second)[1:-1]
        bands[1] = 1.5 / dt + 2 * (second + diffusion - outflow)
        bands[2, :-2] = (-first - second)[1:-1]
        bands[1, [0, -1]] = 1

        # One solution vanishes on the surface, and the other is 1 there. No slip gives their mix.
        sides = np.zeros((len(y), 2))
        sides[1:-1, 0] = ((2 * old - older / 2) / dt)[1:-1]
        sides[0, 1] = 1
        inner, unit = solve_banded((1, 1), bands, sides).T
        zeta = inner + unit * (1.5 * slip[n] - quadrature @ inner) / (quadrature @ unit)
        older, old = old, zeta

        slope = np.dot((-11, 18, -9, 2), zeta[:4]) / (6 * spacing * a)
        whole = (4 * a * zeta[0] - 2 * a**2 * (slope + (1 - source) * growth[n] * zeta[0])) / 9
        drag, inertia = a * slip[n], a**3 * (acceleration[n] + source * rate * slip[n]) / 3
        forces[n] = -6 * np.pi * (whole - drag - inertia)
    return forces
