"""The built-in flows, and flows from Python functions. `Grid` makes one from data."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _labels
from ._arrays import Array, floats, seconds, spatial, whole
from ._callbacks import for_library

Field = Callable[[Array, float], ArrayLike]


class Flow:
    """A velocity field. The functions of `maxeyriley.flows` and `Grid` make one."""

    #: The numbers of components that a position in it may have.
    dimensions: tuple[int, ...] = (2, 3)

    #: The date of the time 0, for a grid whose times are dates.
    epoch: Any = None

    _was_converted = False  # To SI units
    _is_read_in_parts = False
    _covered = (-np.inf, np.inf)  # Times, with a margin for rounding

    def __call__(self, positions: ArrayLike, time: ArrayLike = 0) -> Array:
        """The velocity at positions whose last axis is the component. NaN where there is none.

        >>> rotation(2)([[1, 1], [3, 4]])
        array([[-2.,  2.],
               [-8.,  6.]])
        """
        positions = self._in_own_units("positions", positions)
        points = np.atleast_1d(floats("positions", positions))
        self._require(points.shape[-1])
        times = floats("time", self._times("time", time))
        times = np.broadcast_to(times, points.shape[:-1])
        count = points.shape[-1]
        velocity = self._velocities(spatial(points).reshape(-1, 3), times.ravel(), count)
        return velocity[:, :count].reshape(points.shape)

    def _velocities(self, points: Array, times: Array, dimensions: int) -> Array:
        return self._make(dimensions).velocities(points, times)

    def _in_own_units(self, name: str, values: Any, quantity: str = "length") -> Any:
        """Labelled values follow a grid's conversion, as they may come from the same dataset."""
        return _labels.in_si(name, values, quantity) if self._was_converted else values

    def _times(self, name: str, values: Any) -> Any:
        return seconds(name, self._in_own_units(name, values, "time"), self.epoch)

    def _require(self, dimensions: int) -> None:
        if dimensions not in self.dimensions:
            raise ValueError(
                f"the flow has {' or '.join(map(str, self.dimensions))} dimensions, but the shape "
                f"of the positions gives them {dimensions} components"
            )

    def _counted_from(self, epoch: Any) -> Flow:
        """The same flow, with this date as its time 0."""
        return self

    def _leg_ends(self, start: float, end: float) -> list[float]:
        """Where a run from `start` to `end` must change to another part of the flow."""
        return [end]

    def _leg(self, dimensions: int, start: float, end: float) -> _core.Flow:
        """The flow between two of those times."""
        return self._make(dimensions)

    def _make(self, dimensions: int) -> _core.Flow:
        raise NotImplementedError


class _BuiltIn(Flow):
    def __init__(self, name: str, *parameters: float, dimensions: tuple[int, ...] = (2, 3)):
        self._name, self._parameters, self.dimensions = name, parameters, dimensions
        self._make(3)  # Refuses bad parameters now.

    def _make(self, dimensions: int) -> _core.Flow:
        return _core.built_in(self._name.replace("_v", "V"), self._parameters)  # pointVortex

    def __repr__(self) -> str:
        return f"flows.{self._name}({', '.join(map(str, self._parameters))})"


class _Function(Flow):
    def __init__(self, velocity: Field, gradient: Field | None, time_derivative: Field | None):
        self._functions = velocity, gradient, time_derivative

    def _make(self, dimensions: int) -> _core.Flow:
        return self._within(dimensions, None)

    def _leg(self, dimensions: int, start: float, end: float) -> _core.Flow:
        return self._within(dimensions, (start, end) if end > start else None)

    def _within(self, dimensions: int, span: tuple[float, float] | None) -> _core.Flow:
        velocity, *rest = self._functions
        gradient, time_derivative = (
            None if each is None else for_library("flow", each, span) for each in rest
        )
        limited = for_library("flow", velocity, span, np.full(dimensions, np.nan))
        return _core.function(limited, gradient, time_derivative, dimensions)


def still() -> Flow:
    """u = 0"""
    return _BuiltIn("still")


def couette(shear: float = 1) -> Flow:
    """u = (shear y, 0)"""
    return _BuiltIn("couette", shear)


def rotation(omega: float = 1) -> Flow:
    """u = omega (-y, x)"""
    return _BuiltIn("rotation", omega)


def point_vortex(circulation: float = 2 * np.pi) -> Flow:
    """u = circulation (-y, x)/(2π r²)"""
    return _BuiltIn("point_vortex", circulation)


def cellular() -> Flow:
    """u = (sin x cos y, -cos x sin y)"""
    return _BuiltIn("cellular")


def synthetic(
    seed: int = 1, modes: int = 32, max_wavenumber: float = 4, unsteadiness: float = 0.5
) -> Flow:
    """Random divergence-free Fourier modes in 3-D, with a k^(-5/3) spectrum.

    The period is 2π and the mean square speed 1. `unsteadiness` is a mode's frequency over k^(2/3).
    """
    seed, modes = whole("seed", seed, 0), whole("modes", modes, 1)
    return _BuiltIn("synthetic", seed, modes, max_wavenumber, unsteadiness, dimensions=(3,))


def function(
    velocity: Field, gradient: Field | None = None, time_derivative: Field | None = None
) -> Flow:
    """A flow from functions of one position and the time. Outside its domain, return NaN
    or a masked array.

    `track` takes `velocity` itself too, and differentiates it. It is faster with a `gradient`,
    whose [i][j] is ∂u_i/∂x_j. An unsteady flow then needs its `time_derivative` as well.

    >>> shear = function(lambda x, t: (x[1], 0), gradient=lambda x, t: ((0, 1), (0, 0)))
    >>> shear([0, 2])
    array([2., 0.])
    """
    if not callable(velocity):
        raise TypeError(f"the flow must be a Flow or a function, but is {velocity!r:.80}")
    if time_derivative is not None and gradient is None:
        raise ValueError("time_derivative needs gradient too; or leave both out")
    return _Function(velocity, gradient, time_derivative)
