"""The axisymmetric Navier-Stokes equations round a free rigid sphere in open fluid.

Inside this file the sphere's radius and the fluid's density and viscosity are 1. The stream
function and the vorticity are series in the associated Legendre functions S_l of order one:

    psi = sin(theta) sum f_l(r) S_l(theta),        r omega = sum g_l(r) S_l(theta)

With L_l = d^2/dr^2 - l (l + 1)/r^2, and the sphere's speed U,

    L_l f_l = -g_l                  f_l(1) = U/2 for l = 1, else 0;  f_l ~ r^-l far away
    dg_l/dt = L_l g_l + N_l         integral of g_l r^-l dr = 3 U/2 for l = 1, else 0
    (beta + 1/2) dU/dt = force - 3 g_1(1) + integral of N_1/r dr

N is the convection of r omega in the sphere's frame. The integral condition stands for no slip.
The points are Chebyshev's in ln r. Diffusion is stepped by BDF2, with N extrapolated.
"""

from typing import Callable

import numpy as np
from numpy.polynomial import chebyshev, legendre


def apply_each(matrices: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """One matrix and one radial profile for each degree."""
    return (matrices @ rows[:, :, None])[:, :, 0]


class Radial:
    """Points from the sphere outwards, with their derivative and quadrature."""

    def __init__(self, intervals: int, outer_radius: float):
        x = chebyshev.chebpts2(intervals + 1)
        series = np.linalg.inv(chebyshev.chebvander(x, intervals))
        stretch = np.log(outer_radius) / 2
        self.r = np.exp(stretch * (1 + x))
        dr_dx = stretch * self.r
        self.derivative = chebyshev.chebval(x, chebyshev.chebder(series)).T / dr_dx[:, None]
        self.weights = chebyshev.chebval(1, chebyshev.chebint(series, lbnd=-1)) * dr_dx
        d_dlnr = self.r[:, None] * self.derivative
        self.second_derivative = (d_dlnr @ d_dlnr - d_dlnr) / self.r[:, None] ** 2

    def diffusion(self, degree: int) -> np.ndarray:
        return self.second_derivative - np.diag(degree * (degree + 1) / self.r**2)

    def stream_solver(self, degree: int) -> np.ndarray:
        """Takes -g, with f(1) as its first value and zero as its last, to f."""
        matrix = self.diffusion(degree)
        matrix[0] = np.eye(len(self.r))[0]
        matrix[-1] = self.derivative[-1]
        matrix[-1, -1] += degree / self.r[-1]
        return np.linalg.inv(matrix)

    def vorticity_solver(self, degree: int, rate: float) -> np.ndarray:
        """Inverts rate - L. The first value is then the no-slip integral, and the last is g."""
        identity = np.eye(len(self.r))
        matrix = rate * identity - self.diffusion(degree)
        matrix[0] = self.weights * self.r ** -float(degree)
        matrix[-1] = identity[-1]
        return np.linalg.inv(matrix)


class Angular:
    """The functions of the angle, by degree and Gauss point. The points suffice for products."""

    def __init__(self, degrees: int):
        cosine, weights = legendre.leggauss(3 * degrees // 2 + 2)
        sine = np.sqrt(1 - cosine**2)
        self.degrees = np.arange(1, degrees + 1)
        degree = self.degrees[:, None]
        series = np.eye(degrees + 1)[:, 1:]
        self.shape = sine * legendre.legval(cosine, legendre.legder(series))
        # d(sin(theta) S)/dtheta over sin(theta)
        self.divergence = degree * (degree + 1) * legendre.legval(cosine, series)
        self.slope = self.divergence - cosine / sine * self.shape
        self.projection = self.shape * weights * (degree + 0.5) / (degree * (degree + 1))


class Fluid:
    """Arrays are indexed by degree, then by radius."""

    def __init__(self, intervals: int, degrees: int, outer_radius: float):
        self.radial = Radial(intervals, outer_radius)
        self.angular = Angular(degrees)
        self.stream_solvers = np.array([self.radial.stream_solver(n) for n in self.angular.degrees])
        # The far wake is too thin to resolve, so its convection fades before the outer edge.
        self.fade = np.exp(-((self.radial.r / (0.6 * outer_radius)) ** 8))

    def vorticity_solvers(self, rate: float) -> np.ndarray:
        return np.array([self.radial.vorticity_solver(n, rate) for n in self.angular.degrees])

    def convection(self, g: np.ndarray, speed: float) -> np.ndarray:
        """N = -d(u_r r omega)/dr - d(u_theta r omega)/dtheta / r"""
        r, d_dr, angular = self.radial.r, self.radial.derivative, self.angular
        source = -g
        source[:, [0, -1]] = 0
        source[0, 0] = speed / 2
        f = apply_each(self.stream_solvers, source)
        f[0] -= speed * r**2 / 2  # into the sphere's frame

        # These are indexed by radius, then by angle.
        u_r = (f / r**2).T @ angular.divergence
        u_theta_series = -(d_dr @ f.T) / r[:, None]
        u_theta, du_theta = u_theta_series @ angular.shape, u_theta_series @ angular.slope
        r_omega, dr_omega = g.T @ angular.shape, g.T @ angular.slope
        outflow = d_dr @ (u_r * r_omega) + (du_theta * r_omega + u_theta * dr_omega) / r[:, None]
        return -(angular.projection @ outflow.T) * self.fade


def solve(
    beta: float,
    force: Callable[[float], float],
    end: float,
    steps: int,
    outer_radius: float,
    intervals: int = 110,
    degrees: int = 40,
) -> tuple[np.ndarray, np.ndarray]:
    """The times and Reynolds numbers of a sphere that starts from rest.

    Times are in d^2/nu, and the force is Ga^2 = |beta - 1| g d^3/nu^2, as a function of time.
    """
    fluid = Fluid(intervals, degrees, outer_radius)
    times = np.linspace(0, end, steps + 1)
    dt = 4 * times[1]
    inertia = beta + 0.5
    speeds = np.zeros(steps + 1)
    g = g_before = convection_before = np.zeros((degrees, intervals + 1))
    for n in range(steps):
        # A time derivative is rate * new - past. The first step is Euler's.
        rate, now, before = (1 / dt, 1 / dt, 0.0) if n == 0 else (1.5 / dt, 2 / dt, -0.5 / dt)
        if n < 2:
            solvers = fluid.vorticity_solvers(rate)
        convection = fluid.convection(g, speeds[n])
        extrapolated = 2 * convection - convection_before

        # The new vorticity is that round a sphere at rest, plus a part in proportion to its speed.
        source = extrapolated + now * g + before * g_before
        source[:, [0, -1]] = 0
        g_new = apply_each(solvers, source)
        g_per_speed = 1.5 * solvers[0][:, 0]

        vortex_force = fluid.radial.weights @ (extrapolated[0] / fluid.radial.r)
        past = now * speeds[n] + before * speeds[n - 1]
        push = force(times[n + 1]) / 8 - 3 * g_new[0, 0] + vortex_force + inertia * past
        speeds[n + 1] = push / (inertia * rate + 3 * g_per_speed[0])
        g_new[0] += speeds[n + 1] * g_per_speed
        g_before, g, convection_before = g, g_new, convection
    return times, 2 * speeds
