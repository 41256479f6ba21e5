"""Particles in a flow, under the Maxey-Riley equation with its history force.

>>> import numpy as np
>>> import maxeyriley as mr
>>> x = y = np.linspace(-0.1, 0.1, 21)
>>> vortex = mr.Grid((x, y), (-y[:, None] + 0 * x, x + 0 * y[:, None]))
>>> sand = mr.Particle.physical(2650, 1e-4, 1000, 1e-3)
>>> paths = mr.track(sand, vortex, [[0.05, 0], [0, 0.01]], np.linspace(0, 1, 11))
>>> paths.position.shape
(2, 11, 2)
"""

from . import exact, flows
from ._core import __version__
from ._settings import PaperGrid
from .flows import Flow
from .grid import Grid
from .history import history_force
from .particle import Particle
from .paths import Paths
from .problems import RangeWarning, TrackingWarning
from .tracker import Tracker
from .tracking import track
from .wall import Wall

__all__ = [
    "Flow",
    "Grid",
    "PaperGrid",
    "Particle",
    "Paths",
    "RangeWarning",
    "Tracker",
    "TrackingWarning",
    "Wall",
    "__version__",
    "exact",
    "flows",
    "history_force",
    "track",
]
