"""The result of `track`, and of one leg of a `Tracker`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array, calendar_of

if TYPE_CHECKING:
    import xarray


@dataclass(frozen=True, repr=False, eq=False)
class Paths:
    """Particles' paths. A value is NaN before its particle's release, and once that has stopped.

    Attributes
    ----------
    time : [time]
    position, velocity, slip : [particle, time, component]
        The slip is the particle's velocity less the fluid's.
    forces : {name: [particle, time, component]}
        "drag", "history", "gravity" (the weight less buoyancy), "pressure_gradient", "added_mass",
        "body" if a force was given, "coriolis" in a turning frame, "lid" with one, and "wall" for
        what a wall adds to drag and added mass, and its push on a sphere that rests. They are in
        newtons on a physical particle, and over the mass with added mass on a dimensionless one.
    diameter : [particle, time]
        None unless the particles grow.
    reason : [particle]
        "finished", or why the particle stopped, such as "left_grid" or "reached_wall".
    message : [particle]
        The same in a sentence. It is empty for a particle that finished.
    stop_time : [particle]
    stop_position : [particle, component]
        When and where the particle stopped. NaN if it finished.
    peak_reynolds : [particle]
        Zero for a particle that has no size.
    evaluations : [particle]
        How often the stepper sampled the flow.
    epoch
        The date of the time 0, in a grid whose times are dates.
    """

    time: Array
    position: Array
    velocity: Array
    slip: Array
    forces: dict[str, Array]
    diameter: Array | None
    reason: NDArray[np.str_]
    message: list[str]
    stop_time: Array
    stop_position: Array
    peak_reynolds: Array
    evaluations: NDArray[np.int64]
    epoch: Any = None

    @property
    def stopped(self) -> NDArray[np.bool_]:
        """For each particle, whether it stopped before the last time."""
        return np.asarray(self.reason != "finished")

    def to_xarray(self) -> xarray.Dataset:
        """A dataset with the dimensions particle, time and component.

        >>> import maxeyriley as mr
        >>> paths = mr.track(mr.Particle.dimensionless(2, 1), mr.flows.rotation(), [1, 0], [0, 1])
        >>> paths.to_xarray().history_force.dims
        ('particle', 'time', 'component')
        """
        import xarray

        along = ("particle", "time", "component")
        variables: dict[str, Any] = {
            name: (along, getattr(self, name)) for name in ("position", "velocity", "slip")
        }
        variables |= {f"{name}_force": (along, force) for name, force in self.forces.items()}
        if self.diameter is not None:
            variables["diameter"] = (along[:2], self.diameter)
        variables["stop_position"] = (along[::2], self.stop_position)
        for name in ("reason", "stop_time", "peak_reynolds", "evaluations"):
            variables[name] = ("particle", getattr(self, name))
        units = {}
        if self.epoch is not None:
            units = {"units": f"seconds since {self.epoch}", "calendar": calendar_of(self.epoch)}
        coordinates = {
            "time": ("time", self.time, units),
            "component": list("xyz"[: self.position.shape[2]]),
        }
        return xarray.Dataset(variables, coordinates)

    def __repr__(self) -> str:
        reasons = zip(*np.unique(self.reason, return_counts=True))
        ends = "".join(f", {count} {reason}" for reason, count in reasons)
        return f"<Paths of {len(self.reason)} particles at {len(self.time)} times{ends}>"
