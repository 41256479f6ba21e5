"""Writes the flow's value in each cell. Run blockMesh first, and have etc/bashrc sourced."""

import gzip
from pathlib import Path

from foamcloud import Mesh

x, y, _ = Mesh(".").cell_centres.T
u, v = -y / (x**2 + y**2), x / (x**2 + y**2)

rows = "".join(f"({a:.7g} {b:.7g} 0)\n" for a, b in zip(u, v))
text = f"internalField nonuniform List<vector> {len(u)}\n(\n{rows});\n"
Path("constant/cellVelocities.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
