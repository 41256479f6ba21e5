"""Spheres in moving flows, and their exact paths."""

from dataclasses import dataclass

import numpy as np
from box import cyclic, rotation
from exact import Sphere
from foam import text
from foamcloud import read_field
from releases import IS_ORG, HostBox
from scipy.special import wofz

OMEGA = 10.0
RADIUS = 0.01
TURNS = 2


@dataclass(frozen=True)
class WithoutHistory(Sphere):
    history = 0.0


def sphere_for(kernel, d, rho_p):
    return (WithoutHistory if kernel == "none" else Sphere)(d=d, rho_p=rho_p)


def vortex(path, rho_p, diameters, steps_a_turn=60, height=1e-4, **settings):
    """Solid-body rotation. The spheres start on the x axis with no slip."""
    dt = 2 * np.pi / OMEGA / steps_a_turn
    size = (8 * RADIUS, 8 * RADIUS, RADIUS)
    box = HostBox(path, Sphere(diameters[0], rho_p), dt, TURNS * steps_a_turn, size, (32, 32, 4))
    box.flow = rotation(OMEGA)
    box.forces.update(pressureGradient={}, BassetHistory=settings or None)
    for d in diameters:
        box.inject((RADIUS, 1e-9, height), (0, OMEGA * RADIUS, 0), d)
    return box


def rotation_position(sphere, t):
    """The path's own oscillation lies outside Talbot's contour, so this sums over the poles.

    The transform is rational in k = sqrt(s), and each of its roots adds a Faddeeva function.
    """
    m, c, drag = sphere.inertia, sphere.history, sphere.drag
    pressure = 1.5 * sphere.rho * sphere.volume * OMEGA**2
    top = np.poly1d([m, c, drag + 1j * OMEGA * m]) * RADIUS
    bottom = np.poly1d([m, c, drag, -1j * OMEGA * c, pressure - 1j * OMEGA * drag])
    k = bottom.roots
    return np.sum(top(k) / bottom.deriv()(k) * k * wofz(-1j * k * np.sqrt(t)))


def vortex_errors(box, kernel="Basset"):
    """By parcel: the relative error in the growth of ln r, and that in position."""
    x, y, _ = box.field("position").T
    exact = np.array(
        [
            rotation_position(sphere_for(kernel, d, box.sphere.rho_p), age)
            for d, age in zip(box.field("d"), box.field("age"))
        ]
    )
    drift = np.log(np.hypot(x, y) / RADIUS) / np.log(np.abs(exact) / RADIUS)
    return np.abs(drift - 1), np.abs((x + 1j * y) / exact - 1)


def with_solved_flow(box, scheme="backward"):
    """The cloud moves in a function object, after the flow."""
    box.schemes["ddtSchemes"]["default"] = scheme
    return box.solve_flow_first()


def before_the_flow(box):
    """The cloud moves before the flow, as in most solvers that have one of their own."""
    box.carrier = "U" if IS_ORG else "U.water"
    box.solver = "foamRun" if IS_ORG else "DPMFoam"
    if not IS_ORG:
        for force in ("virtualMass", "pressureGradient"):
            box.forces[force]["U"] = box.carrier
    return box


def oscillating_water(path, sphere, period, steps_a_period, periods, speed=0.01, **settings):
    """The pressure on one side drives the whole box at speed (1 - cos(2 pi t/period))."""
    dt, omega = period / steps_a_period, 2 * np.pi / period
    length = 8 * speed * period * periods
    box = HostBox(path, sphere, dt, periods * steps_a_period, length, (5, 1, 1))
    box.patches = {**cyclic("front", "back"), **cyclic("bottom", "top")}
    box.patches.update(left={"type": "patch"}, right={"type": "patch"})
    times = dt * np.arange(periods * steps_a_period + 2)
    table = [(t, length * speed * omega * np.sin(omega * t)) for t in times]
    box.volume_field("p", "0 2 -2", 0)
    for side, value in (("left", f"table {text(table)}"), ("right", "constant 0")):
        fixed = {"type": "uniformFixedValue", "uniformValue": value, "value": "uniform 0"}
        box.files["0/p"][0]["boundaryField"][side] = fixed
    box.forces.update(pressureGradient={}, BassetHistory=settings or None)
    box.control["writeInterval"] = 1
    return box.inject(np.array([-0.07, 0.01, 0.02]) * box.size)


def slip_error(box, sphere, steps_a_period, lag, carrier="U"):
    """Over the last period, in amplitude and phase together. The parcels are `lag` steps old."""
    times = box.times()[-steps_a_period - 1 :]
    water = np.array([read_field(box.path / time / carrier).flat[0] for time in times])
    water = water[1 - lag : len(water) - lag]
    slip = np.array([box.field("U", time)[0, 0] for time in times[1:]]) - water
    phase = 2 * np.pi * np.arange(steps_a_period) / steps_a_period
    basis = np.column_stack([np.sin(phase), np.cos(phase), phase**0, phase])

    def amplitude(values):
        return complex(*np.linalg.lstsq(basis, values, rcond=None)[0][:2])

    s = 2j * np.pi / (steps_a_period * box.control["deltaT"])
    excess = 1.5 * sphere.rho * sphere.volume - sphere.inertia
    return abs(amplitude(slip) / (excess * s * sphere.response(s) * amplitude(water)) - 1)
