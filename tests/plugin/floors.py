"""Spheres near the floor of a box, with `walls true`."""

import re

import numpy as np
from box import cyclic
from exact import Sphere
from releases import HostBox

RADIUS = 5e-4
NU = 1e-5
VISCOUS_TIME = RADIUS**2 / NU
SPEED = NU / RADIUS


def bead(density_ratio=2.5):
    return Sphere(d=2 * RADIUS, rho_p=1000.0 * density_ratio, nu=NU)


def floor_box(path, sphere, dt, steps, gravity=(0, 0, 0), cells=(1, 10, 1), size=200, **force):
    """The floor is y = 0, and the sides are periodic. `size` is in radii."""
    box = HostBox(path, sphere, dt, steps, np.multiply(size, sphere.d / 2), cells, gravity)
    box.vertices = [vertex + (0, box.size[1] / 2, 0) for vertex in box.vertices]
    box.patches = {**cyclic("left", "right"), **cyclic("bottom", "top")}
    box.forces["BassetHistory"] = {"walls": True, **force}
    box.control.update(writeInterval=1, writeFormat="binary")
    set_flow(box, lambda x: 0 * x)
    return box


def set_flow(box, flow, walls=("front",), name="U"):
    """The other walls slip."""
    box.volume_field(name, "0 1 -1", flow(box.centres() + (0, box.size[1] / 2, 0)))
    box.files[f"0/{name}"][0]["boundaryField"].update({wall: {"type": "noSlip"} for wall in walls})


def with_sphere_drag(box):
    box.forces = {"sphereDrag": None, **box.forces}
    del box.forces["StokesDrag"]
    return box


def gaps(box):
    """By time and parcel, in radii."""
    return 2 * box.series("position")[:, :, 1] / box.sphere.d - 1


def counted(log, fate):
    """The last count of parcels that stuck or escaped, on all patches."""
    last = log[log.rindex("Current number of parcels") :]
    walls = last[last.index("Parcel fate: patch") :]
    return sum(int(n) for n in re.findall(rf"- {fate}\s*= (\d+)", walls))


def brenner(height):
    """The exact drag on a sphere that moves towards a wall, over Stokes's."""
    a, n = np.arccosh(height), np.arange(1, 60)
    top = 2 * np.sinh((2 * n + 1) * a) + (2 * n + 1) * np.sinh(2 * a)
    bottom = 4 * np.sinh((n + 0.5) * a) ** 2 - (2 * n + 1) ** 2 * np.sinh(a) ** 2
    return 4 / 3 * np.sinh(a) * np.sum(n * (n + 1) / (2 * n - 1) / (2 * n + 3) * (top / bottom - 1))
