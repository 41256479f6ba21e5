"""Every type of cloud, in OpenFOAM's own tutorials."""

import numpy as np
import pytest
from releases import IS_ORG
from stock import StockTutorial

FILM = "wallFilmRegion"
MESH = ["blockMesh"]
FILM_MESH = [
    "blockMesh",
    f"topoSet -dict system/{FILM}.topoSet",
    "extrudeToRegionMesh -overwrite",
    f"topoSet -region {FILM} -dict system/createWallFilmRegionPatches.topoSet",
    f"createPatch -region {FILM} -overwrite",
]
M4_MESH = ["m4 system/blockMeshDict.m4 > system/blockMeshDict", "blockMesh"]
ZONE_MESH = ["blockMesh", "topoSet"]
CHEMISTRY = (
    "chemkinToFoam chemkin/chem.inp chemkin/therm.dat chemkin/transportProperties "
    "constant/reactions constant/speciesThermo"
)

COM_TUTORIALS = {
    "DPMFoam/Goldschmidt": (["kinematicCloud"], MESH, 3, 2e-5),
    "MPPICFoam/column": (["kinematicCloud"], MESH, 5, 2e-4),
    "sprayFoam/aachenBomb": (["sprayCloud"], MESH, 3, 2.5e-6),
    "reactingParcelFoam/parcelInBox": (["reactingCloud1"], MESH, 10, 1e-3),
    "reactingParcelFoam/splashPanel": (["reactingCloud1"], FILM_MESH, 60, 5e-4),
    "icoUncoupledKinematicParcelDyMFoam/mixerVesselAMI2D": (["kinematicCloud"], M4_MESH, 10, 2e-5),
    "coalChemistryFoam/simplifiedSiwek": (["coalCloud1", "limestoneCloud1"], ZONE_MESH, 5, 1e-4),
    "reactingHeterogenousParcelFoam/rectangularDuct": (["reactingCloud1"], MESH, 2, 1e-2),
}
ORG_TUTORIALS = {
    "incompressibleDenseParticleFluid/Goldschmidt": (["cloud"], MESH, 3, 2e-5),
    "incompressibleDenseParticleFluid/column": (["cloud"], MESH, 5, 2e-4),
    "multicomponentFluid/aachenBomb": (["cloud"], [CHEMISTRY, *MESH], 3, 2.5e-6),
    "multicomponentFluid/parcelInBox": (["cloud"], MESH, 10, 1e-3),
    "multicomponentFluid/simplifiedSiwek": (["coalCloud", "limestoneCloud"], MESH, 5, 1e-4),
}
TUTORIALS = ORG_TUTORIALS if IS_ORG else COM_TUTORIALS


@pytest.mark.parametrize("name", TUTORIALS)
def test_tutorial_runs_and_feels_the_force(case, name):
    clouds, meshing, steps, dt = TUTORIALS[name]
    folder = name if IS_ORG else f"lagrangian/{name}"
    plain, history = (StockTutorial(case / kind, folder, clouds[0]) for kind in ("plain", "history"))
    for history.cloud_name in clouds:
        history.switch_on()
    for tutorial in (plain, history):
        if "aachenBomb" in name:
            tutorial.coarsen((11, 11, 25))
        for command in meshing:
            tutorial.run("sh", "-c", command)
        tutorial.solve(steps, dt)

    assert "Duplicate entry" not in history.log
    for cloud in clouds:
        plain.cloud_name = history.cloud_name = cloud
        force = history.field("BassetForce")
        assert len(force) == len(history.field("U")) and np.isfinite(force).all() and force.any()
        speeds = [np.linalg.norm(run.field("U"), axis=1).mean() for run in (plain, history)]
        assert 1e-7 < abs(speeds[1] / speeds[0] - 1) < 0.5
