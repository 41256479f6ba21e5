"""What is tracked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, finite

# A table's columns, as bindings/particles.cpp reads them. NaN stands for what is not given.
_COLUMNS = (
    "density",
    "diameter",
    "fluid_density",
    "viscosity",
    "beta",
    "stokes",
    "aspect_ratio",
    "radius",
    "faxen_radius",
    "history",
)


class Particle:
    """One kind of sphere or spheroid, or with arrays for its values, one for each particle.

    >>> sand = Particle.physical(2650, [5e-5, 1e-4], 1000, 1e-3)
    >>> (1 / sand.alpha).round(6)  # The relaxation times, in seconds
    array([0.000438, 0.00175 ])
    """

    def __init__(self, **values: ArrayLike) -> None:
        """Use `physical` or `dimensionless`."""
        self._values = {name: finite(name, value).copy() for name, value in values.items()}
        shapes = {name: value.shape for name, value in self._values.items() if value.ndim > 0}
        lengths = set(shapes.values()) - {(1,)}
        if len(lengths) > 1 or any(len(shape) > 1 for shape in lengths):
            raise ValueError(
                f"each value must be a number or a list of one length, but the shapes are {shapes}"
            )
        self._is_single = not shapes
        columns = np.broadcast_arrays(*(self._values.get(name, np.nan) for name in _COLUMNS))
        self._table: Array = np.column_stack(columns)
        self._coefficients = _core.coefficients(self._table)

    @classmethod
    def physical(
        cls,
        density: ArrayLike,
        diameter: ArrayLike,
        fluid_density: ArrayLike,
        viscosity: ArrayLike,
        aspect_ratio: ArrayLike = 1,
    ) -> Particle:
        """In SI or any other consistent units. The viscosity is the dynamic one.

        A spheroid moves along its axis. Its diameter is the equatorial one, and its aspect ratio
        the axis over that: 0 is a disk.
        """
        return cls(
            density=density,
            diameter=diameter,
            fluid_density=fluid_density,
            viscosity=viscosity,
            aspect_ratio=aspect_ratio,
        )

    @classmethod
    def dimensionless(
        cls, beta: ArrayLike, stokes: ArrayLike, aspect_ratio: ArrayLike = 1
    ) -> Particle:
        """`beta` is the particle's density over the fluid's, and `stokes` is a²/(3νT).

        >>> Particle.dimensionless(1, 0.5).alpha
        2.0
        """
        return cls(beta=beta, stokes=stokes, aspect_ratio=aspect_ratio)

    def without_history(self) -> Particle:
        """The same particle with no history force."""
        return self._with(history=0)

    def with_radius(self, radius: ArrayLike) -> Particle:
        """Gives a dimensionless particle the size that a Reynolds number and growth need."""
        return self._with(radius=radius)

    def with_faxen(self, radius: ArrayLike | None = None) -> Particle:
        """Adds Faxén's correction, for the particle's own radius unless one is given.

        Only the built-in flows have the Laplacian that it needs.
        """
        return self._with(faxen_radius=self.diameter / 2 if radius is None else radius)

    @property
    def alpha(self) -> Any:
        """The coefficient of Stokes drag: one over the relaxation time."""
        return self._coefficient(0)

    @property
    def gamma(self) -> Any:
        """The coefficient of the history force."""
        return self._coefficient(1)

    @property
    def buoyancy(self) -> Any:
        """The weight less buoyancy, over gravity and the mass with added mass."""
        return self._coefficient(2)

    @property
    def diameter(self) -> Any:
        """Zero for a dimensionless particle that was given no radius."""
        return self._coefficient(3)

    def __repr__(self) -> str:
        return f"Particle({', '.join(f'{name}={value}' for name, value in self._values.items())})"

    def _with(self, **changes: Any) -> Particle:
        return Particle(**{**self._values, **changes})

    def _coefficient(self, column: int) -> Any:
        values = self._coefficients[:, column]
        return float(values[0]) if self._is_single else values.copy()


def table_of(particles: Particle | Sequence[Particle]) -> Array:
    several = list(particles) if isinstance(particles, (Sequence, np.ndarray)) else [particles]
    if not several or not all(isinstance(particle, Particle) for particle in several):
        raise TypeError(f"expected a Particle or a list of them, but got {particles!r:.80}")
    return np.concatenate([particle._table for particle in several])
