"""Reads OpenFOAM's clouds into NumPy arrays, from openfoam.com and from openfoam.org.

    cloud = foamcloud.Cloud("myCase")
    cloud.field("position")     # [parcel, component], at the last time
    cloud.series("U")           # [time, parcel, component]
"""

from .cloud import Cloud
from .files import read_field
from .mesh import Mesh

__all__ = ["Cloud", "Mesh", "read_field"]
