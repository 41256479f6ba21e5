"""A run that stops and goes on."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _legs, _releases, _running, _saved, _settings, flows
from ._arrays import Array, ascending, epoch_of
from ._settings import PaperGrid
from .grid import Grid
from .particle import Particle, table_of
from .paths import Paths
from .problems import RangeWarning, TrackingWarning
from .wall import Wall, require_clear

BodyForce = Callable[[Array, Array, float], ArrayLike]

NOT_BACKWARDS = (
    ". Particles cannot be tracked backwards: their history is unknown, and drag makes every error "
    "grow. To find a source, release particles at each candidate and track them forwards"
)


class Tracker:
    """Particles with all their history, which advance through one flow after another.

    Parameters
    ----------
    particles, positions
        As in `track`, as are all the keywords.
    time
        When the run begins. If it is a date, plain times count seconds from it. Otherwise they
        count from the epoch of the first grid that has one.

    Examples
    --------
    >>> import maxeyriley as mr
    >>> sand = mr.Particle.physical(2650, 1e-4, 1000, 1e-3)
    >>> tracker = mr.Tracker(sand, [0, 0], 0, gravity=(0, -9.81))
    >>> for time in (0.002, 0.005, 0.01):
    ...     paths = tracker.advance(mr.flows.still(), time)
    >>> (1e3 * paths.velocity[:, -1, 1]).round(2)
    array([-6.38])
    """

    def __init__(
        self,
        particles: Particle | Sequence[Particle],
        positions: ArrayLike,
        time: Any,
        *,
        gravity: ArrayLike | None = None,
        force: ArrayLike | BodyForce | None = None,
        frame_rotation: ArrayLike | None = None,
        frame_origin: ArrayLike | None = None,
        lid: str | None = None,
        release_time: ArrayLike | None = None,
        slip: ArrayLike | None = None,
        velocity: ArrayLike | None = None,
        kernel: str | None = "Basset",
        drag: str = "Stokes",
        viscosity_ratio: float | None = None,
        kernel_parameters: Mapping[str, float] | None = None,
        droplet_fraction: float = 0,
        history_restart: float | None = None,
        wall: Wall | None = None,
        method: Literal["spectral", "trapezoidal"] | PaperGrid | None = None,
        tolerance: float | None = None,
        max_step: float | None = None,
        step_limit: int | None = None,
        forces: bool = True,
        threads: int | None = None,
        progress: bool | _running.Progress = False,
    ) -> None:
        keywords = dict(locals())
        if np.size(getattr(time, "magnitude", time)) != 1:
            raise ValueError("time must be one number or date; release_time may be a list")
        self._epoch = epoch_of(time)
        self._time = _releases.both_readings("time", time, "time", self._epoch).reshape(2)
        self._table = table_of(particles)
        self._starts, dimensions = self._starts_of(
            len(self._table), positions, release_time, slip, velocity, None
        )
        self._settings = _settings.checked(keywords, dimensions)
        self._progress = progress
        self._journey = _core.Journey()
        self._endings = _legs.Endings.none(dimensions)
        self._warned: set[str] = set()

    @property
    def time(self) -> float:
        """How far the run has come."""
        return float(self._time[0])

    def __len__(self) -> int:
        """All the particles, with those that have stopped or still wait."""
        return int(self._starts.shape[1])

    def add(
        self,
        particles: Particle | Sequence[Particle],
        positions: ArrayLike,
        release_time: ArrayLike | None = None,
        *,
        slip: ArrayLike | None = None,
        velocity: ArrayLike | None = None,
    ) -> None:
        """Adds particles after the others. They are released now, or at a later `release_time`."""
        table = table_of(particles)
        starts, _ = self._starts_of(
            len(table), positions, release_time, slip, velocity, self._settings["dimensions"]
        )
        # Now, since a particle that every later advance refuses would end the run.
        self._require_model_covers(table)
        if self._settings["wall"] is not None:
            walls = [self._settings["wall"], self._settings["wall_in_si"]]
            require_clear(walls, table, starts[..., 1:4])
        tables = (self._table, len(self)), (table, starts.shape[1])
        self._table = np.vstack([np.broadcast_to(rows, (n, rows.shape[1])) for rows, n in tables])
        self._starts = np.concatenate([self._starts, starts], axis=1)

    def advance(self, flow: flows.Flow | flows.Field, times: ArrayLike) -> Paths:
        """Follows the particles up to the last of the times, and gives their paths at all of them.

        The flow may be a new one, and is sampled only from `self.time` to that last time. If an
        exception or Ctrl-C ends this call, the tracker is as it was before.
        """
        flow = flow if isinstance(flow, flows.Flow) else flows.function(flow)
        return self._advance(flow, times, goes_on=True)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a file that `load` opens, in this release and every later one."""
        state = self.__getstate__()
        if callable(self._settings["force"]):
            state["settings"] = {**self._settings, "force": "function"}
        _saved.write(path, {**state, "progress": self._progress is True})

    @classmethod
    def load(cls, path: str | os.PathLike[str], *, force: BodyForce | None = None) -> Tracker:
        """A file cannot hold a function, so a `force` that is one must be given again."""
        state = _saved.read(path)
        tracker = object.__new__(cls)
        try:
            if isinstance(state["settings"]["force"], str) != callable(force):
                raise ValueError("give force= if, and only if, the run's force is a function")
            if callable(force):
                state["settings"]["force"] = force
            tracker.__setstate__(state)
        except (KeyError, TypeError, IndexError) as error:
            raise ValueError(f"{path} is damaged: {error!r}") from None
        return tracker

    def _starts_of(
        self,
        kinds: int,
        positions: ArrayLike,
        release_time: Any,
        slip: Any,
        velocity: Any,
        dimensions: int | None,
    ) -> tuple[Array, int]:
        release = self._time
        if release_time is not None:
            release = _releases.both_readings("release_time", release_time, "time", self._epoch)
            if not (release.T >= self._time - self._rounding()).any(axis=-1).all():
                raise ValueError(f"release_time is before the tracker's time, {self.time}")
        return _releases.starts(kinds, release, positions, slip, velocity, dimensions)

    def _rounding(self) -> float:
        """Times that are this close to the tracker's own are meant to equal it."""
        return 1e-15 * abs(self.time)

    def _require_model_covers(self, table: Array) -> None:
        """Releases the particles in still fluid for no time, far from any wall."""
        starts = np.zeros((len(table), 8))
        if wall := self._settings["wall"]:
            starts[:, 1:4] = 1e30 * np.asarray(wall["normal"])
        trial = _settings.for_leg({**self._settings, "lid": None, "force": None}, None, False)
        trial.update(particles=table, starts=starts, times=np.zeros(1), end=0.0, journey=None)
        _core.track({**trial, "flow": flows.still()._make(trial["dimensions"])}, _core.Control())

    def _advance(self, flow: flows.Flow, times: ArrayLike, goes_on: bool) -> Paths:
        """A run that does not go on keeps no states, and its steps may pass the last time."""
        flow._require(self._settings["dimensions"])
        if self._settings["lid"] and not isinstance(flow, Grid):
            raise ValueError("a lid is an edge of a Grid, but this flow is not one")
        epoch = flow.epoch if self._epoch is None else self._epoch
        flow = flow._counted_from(epoch)
        reading = int(flow._was_converted)
        now, starts = self._time[reading], self._starts[reading]
        asked = _releases.both_readings("times", times, "time", epoch)[reading]
        if np.isnan(starts).any() or np.isnan(now + asked).any():
            raise ValueError("the grid is in SI units, but a position or time has unknown ones")
        asked = ascending("times", asked, NOT_BACKWARDS)
        if asked[0] < now - self._rounding():
            raise ValueError(f"the tracker has reached {now}, so not {asked[0]}{NOT_BACKWARDS}")
        times = np.where(asked <= now + self._rounding(), now, asked) if goes_on else asked
        span = float(np.clip(starts[:, 0].min(initial=np.inf), now, times[-1])), float(times[-1])
        if goes_on and (span[0] < flow._covered[0] or span[1] > flow._covered[1]):
            raise ValueError(f"{flow} does not cover the times from {span[0]} to {span[1]}")

        calls_python = isinstance(flow, flows._Function)
        journey = self._journey.copy() if goes_on or flow._is_read_in_parts else None
        wall = self._settings["wall_in_si" if reading else "wall"]
        settings = {**self._settings, "wall": wall, "wall_in_si": wall}
        arguments = _settings.for_leg(settings, span if goes_on else None, calls_python)
        arguments.update(particles=self._table, starts=starts.copy(), times=times, journey=journey)
        arguments["starts"][:, 0] = np.where(
            goes_on & (abs(starts[:, 0] - now) <= self._rounding()), now, starts[:, 0]
        )
        edges, endings = [span[0], *flow._leg_ends(*span)], self._endings.padded(len(self))
        rows, warned = _running.run(
            lambda control: _legs.follow(arguments, flow, edges, endings, control),
            len(self),
            self._progress,
            len(edges) - 1,
        )
        self._warn(warned, endings)

        self._journey, self._endings = journey or self._journey, endings
        self._settings, self._epoch, self._time = settings, epoch, np.full(2, span[1])
        self._starts[1 - reading] = starts
        return endings.paths(asked, rows, epoch)

    def _warn(self, warned: dict[str, str], endings: _legs.Endings) -> None:
        for kind in warned:
            if kind not in self._warned:
                warnings.warn(warned[kind], RangeWarning, stacklevel=4)
                self._warned.add(kind)
        lost = [
            n
            for n in sorted(endings.stops.keys() - self._endings.stops.keys())
            if endings.stops[n][0] not in ("left_grid", "missing_data", "reached_wall")
        ]
        if lost:
            first = f"Particle {lost[0]}: {endings.stops[lost[0]][1]}"
            message = f"{len(lost)} of {len(self)} particles stopped. {first}"
            warnings.warn(message, TrackingWarning, stacklevel=4)

    def __getstate__(self) -> dict[str, Any]:
        tolerance, duration, states = self._journey.save()
        return {
            **vars(self._endings),
            "stops": [[n, *stop] for n, stop in self._endings.stops.items()],
            "settings": self._settings,
            "progress": self._progress,
            "epoch": self._epoch,
            "time": self._time,
            "particles": self._table,
            "starts": self._starts.copy(),
            "tolerance": tolerance,
            "duration": duration,
            "states": np.frombuffer(b"".join(line or b"\n" for line in states), np.uint8),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._settings, self._progress = dict(state["settings"]), state["progress"]
        if self._settings["paper_grid"] is not None:
            self._settings["paper_grid"] = PaperGrid(*self._settings["paper_grid"])
        self._epoch, self._time, self._warned = state["epoch"], state["time"], set()
        self._table, self._starts = state["particles"], np.array(state["starts"])
        self._endings = _legs.Endings(
            state["stop_time"],
            state["stop_position"],
            state["peak_reynolds"],
            state["evaluations"],
            {n: (reason, message) for n, reason, message in state["stops"]},
        )
        states = state["states"].tobytes().splitlines()
        fits = self._starts.shape == (2, len(self), 8) and len(self._table) in (1, len(self))
        if not fits or self._table.shape[1:] != (10,) or len(states) != len(state["stop_time"]):
            raise ValueError("the tracker is damaged: its arrays do not fit together")
        self._journey = _core.Journey()
        if state["tolerance"] is not None:
            arguments = {**self._settings, "particles": self._table}
            plans = state["tolerance"], state["duration"]
            self._journey = _core.load_journey(arguments, *plans, states)

    def __repr__(self) -> str:
        return f"<Tracker of {len(self)} particles at the time {self.time:g}>"
