"""OpenFOAM's tutorials that have a cloud, each cut down to a second or so."""

import re
from dataclasses import dataclass

from foam import write_file
from releases import IS_ORG
from stock import StockTutorial

M4_MESH = "system/blockMeshDict.m4"
BLOCK = r"(hex\s*\([^)]*\)\s*\w*\s*)\(([\d\s]+)\)"


@dataclass(frozen=True)
class Recipe:
    cloud: str
    steps: int
    dt: float
    # Shell commands that make the mesh and the fields.
    prepare: str = "blockMesh"
    # By this factor in each direction.
    coarser: int = 1
    # One in so many of the listed parcels is kept.
    thinner: int = 1
    # Parcels a second, for each injection.
    rate: int = 0
    # Changes the case, and is given the StockTutorial.
    adapt: object = None
    is_steady: bool = False
    # Whether the default run of the tests has it.
    is_quick: bool = False

    @property
    def clouds(self):
        return self.cloud.split()


def replace_in(path, pattern, replacement):
    path.write_text(re.sub(pattern, replacement, path.read_text()))


def load(path, name):
    """The tutorial `name`, shortened, and not yet meshed. Its injections start at once."""
    recipe = RECIPES[name]
    tutorial = StockTutorial(path, name, recipe.clouds[0])
    if recipe.adapt:
        recipe.adapt(tutorial)

    def coarsen(block):
        cells = (str(-(-int(count) // recipe.coarser)) for count in block[2].split())
        return f"{block[1]}({' '.join(cells)})"

    for mesh in path.glob("system/blockMeshDict*"):
        replace_in(mesh, BLOCK, coarsen)
    if recipe.thinner > 1:
        for positions in path.glob("constant/*Positions"):
            points = re.findall(r"\([^()]+\)", positions.read_text().split("}")[-1])
            write_file(positions, points[:: recipe.thinner], "vectorField")
    for properties in path.glob("constant/*loud*Properties"):
        replace_in(properties, r"\bSOI\s[^;]*;", "SOI 0;")
        if recipe.rate:
            replace_in(properties, r"parcelsPerSecond[^;\n]*;", f"parcelsPerSecond {recipe.rate};")
    return tutorial


def cells(**counts):
    """For a mesh whose counts of cells are variables."""

    def adapt(tutorial):
        for name, count in counts.items():
            mesh = tutorial.path / "system/blockMeshDict"
            tutorial.edit(rf"(?m)^{name}\s+\d+;", f"{name} {count};", mesh)

    return adapt


def throw(tutorial):
    """Its parcels would otherwise hardly move."""
    tutorial.edit(r"U0\s+\(.*\);", "U0 (1.2 -2 0);")


def soften_mixer(tutorial):
    """Each of the collisions' sub-cycles searches the whole moving mesh."""
    tutorial.edit(r"define\((N[rRa]), 12\)", r"define(\1, 3)", tutorial.path / M4_MESH)
    tutorial.edit(r"youngsModulus\s[^;]*;", "youngsModulus 100;")
    throw(tutorial)


def simplify_tank(tutorial):
    tutorial.edit(r"define\((NP(S|S1|D|E)), \d+\)", r"define(\1, 4)", tutorial.path / M4_MESH)
    # OpenFOAM would have to compile the inlet's code.
    inlet = {"uniformValue": "constant (0 0 0.1)"}
    tutorial.append("0/U", {"boundaryField": {"inlet": inlet}})


def drop_face_counts(tutorial):
    """In v2412 this function crashes as it is made, without the force too."""
    tutorial.edit(r"type\s+facePostProcessing;", "type voidFraction;")


def fill_hopper(tutorial):
    """In place of the run that fills it."""
    places = [(0.15 + 0.002 * i, 0.01 + 0.007 * i, 0.0031) for i in range(6)]
    tutorial.drops(*((place, (0, -1, 0), 6e-3, 1) for place in places))


def sprinkle_chair(tutorial):
    """The film is long in dripping."""
    cells(ncells=6)(tutorial)
    tutorial.drops(*(((0.5, 0.1 * i, 0.4), (1, -3, 0.5), 2e-3, 1) for i in range(1, 6)))


def fill_template(tutorial):
    template = tutorial.properties.with_suffix(".TEMPLATE").read_text()
    tutorial.properties.write_text(
        template.replace("DIAMETER", "1e-3").replace("CONTAMINATION", "pure")
    )
    # A function would freeze the bubble at its terminal speed.
    tutorial.append(tutorial.properties, "#remove cloudFunctions")


def copy_room(tutorial):
    """The steady case beside it has the mesh and the flow."""
    for name in (
        "system/blockMeshDict",
        "system/snappyHexMeshDict",
        "system/surfaceFeatureExtractDict",
        "0.orig/U",
        "0.orig/p",
    ):
        source = tutorial.source.with_name("steady") / name
        (tutorial.path / name.replace(".orig", "")).write_text(source.read_text())


def record_drops(tutorial):
    """In place of those that the interFoam case beside it records."""
    cloud, count = "lagrangian/eulerianParticleCloud", 12
    write_file(tutorial.path / f"0/uniform/{cloud}/cloudProperties", {"geometry": "positions"})
    folder = tutorial.path / "0" / cloud
    places = [f"({0.02 + 0.001 * i} 0.1 0.02) 0" for i in range(count)]
    write_file(folder / "positions", f"{count} ({' '.join(places)})", "Cloud<injectedParticle>")
    for name, kind, values in (
        ("origProcId", "label", [0] * count),
        ("origId", "label", list(range(count))),
        ("tag", "label", [i % 2 for i in range(count)]),
        ("soi", "scalar", [2e-4 * (i + 1) for i in range(count)]),
        ("d", "scalar", [5.1e-4 + 4.3e-5 * i for i in range(count)]),
        ("U", "vector", [(0.1 * i, -5, 0) for i in range(count)]),
    ):
        write_file(folder / name, values, f"{kind}Field")
    replace_in(tutorial.properties, r"parcelsPerInjector \d+", "parcelsPerInjector 3")


def snapped(surface):
    geometry = f'"$FOAM_TUTORIALS"/resources/geometry/{surface}.stl.gz'
    return f"mkdir -p constant/triSurface; cp {geometry} constant/triSurface; blockMesh"


AREA = "blockMesh; makeFaMesh"
ZONES = "blockMesh; topoSet"
BAFFLES = f"{ZONES}; createBaffles -overwrite"
POTENTIAL = "blockMesh; potentialFoam; rm -f 0/phi"
M4 = f"m4 {M4_MESH} > system/blockMeshDict; blockMesh"
SNAP = "snappyHexMesh -overwrite"
EXTRUDE = "extrudeToRegionMesh -overwrite"
PANEL = f"""blockMesh; topoSet -dict system/wallFilmRegion.topoSet; {EXTRUDE}
topoSet -region wallFilmRegion -dict system/createWallFilmRegionPatches.topoSet
createPatch -region wallFilmRegion -overwrite"""
BOXES = f"""{ZONES}; subsetMesh c0 -patch wallFilm -overwrite; sh ./patchifyObstacles; {EXTRUDE}
changeDictionary
rm -r system/wallFilmRegion; cp -r system/wallFilmRegion.orig system/wallFilmRegion
sed -i 's/wallFilm/"(region0_to.*)"/g' $(find 0 -maxdepth 1 -type f)"""
PACHUKA = f"{M4}; topoSet; createPatch -overwrite; setFields"
CHEMISTRY = (
    "chemkinToFoam chemkin/chem.inp chemkin/therm.dat chemkin/transportProperties "
    "constant/reactions constant/speciesThermo; blockMesh"
)

KINEMATIC, REACTING, SPRAY = "kinematicCloud", "reactingCloud1", "sprayCloud"
HOPPER = "icoUncoupledKinematicParcelFoam/hopper"
FILTER = Recipe(REACTING, 20, 2e-3, BAFFLES, coarser=2, adapt=drop_face_counts)
LAGRANGIAN = {
    "DPMFoam/Goldschmidt": Recipe(KINEMATIC, 20, 1e-3, coarser=5, thinner=499, is_quick=True),
    "MPPICDyMFoam/column": Recipe(KINEMATIC, 20, 1e-3, thinner=5),
    "MPPICDyMFoam/denseRotor2DAMI": Recipe(KINEMATIC, 20, 1e-3),
    "MPPICFoam/Goldschmidt": Recipe(KINEMATIC, 20, 1e-3, coarser=3, thinner=49),
    "MPPICFoam/column": Recipe(KINEMATIC, 20, 1e-3, thinner=5, is_quick=True),
    "MPPICFoam/cyclone": Recipe(KINEMATIC, 10, 2e-4, f"{snapped('cyclone')}; {SNAP}", coarser=2),
    "MPPICFoam/injectionChannel": Recipe(KINEMATIC, 10, 1e-4, coarser=2, rate=100000),
    "coalChemistryFoam/simplifiedSiwek": Recipe(
        "coalCloud1 limestoneCloud1", 20, 1e-4, ZONES, coarser=2, is_quick=True
    ),
    "icoUncoupledKinematicParcelDyMFoam/mixerVesselAMI2D": Recipe(
        KINEMATIC, 10, 5e-4, M4, thinner=50, adapt=soften_mixer, is_quick=True
    ),
    f"{HOPPER}/hopperEmptying": Recipe(KINEMATIC, 20, 1e-3, adapt=fill_hopper),
    f"{HOPPER}/hopperInitialState": Recipe(KINEMATIC, 20, 2e-3, thinner=100),
    "kinematicParcelFoam/drippingChair": Recipe(KINEMATIC, 15, 5e-3, AREA, adapt=sprinkle_chair),
    "kinematicParcelFoam/particleDrag/parcelInBox": Recipe(
        KINEMATIC, 30, 1e-3, adapt=fill_template
    ),
    "kinematicParcelFoam/pitzDailyWithSprinklers": Recipe(
        KINEMATIC, 20, 5e-3, AREA, coarser=5, is_quick=True
    ),
    "kinematicParcelFoam/spinningDisk": Recipe(KINEMATIC, 10, 5e-3, rate=2000),
    "reactingHeterogenousParcelFoam/rectangularDuct": Recipe(
        REACTING, 10, 2e-2, coarser=8, rate=200, is_quick=True
    ),
    "reactingParcelFoam/airRecirculationRoom/transient": Recipe(
        REACTING,
        10,
        1e-3,
        f"{snapped('roomRecirculation')}; surfaceFeatureExtract; {SNAP}",
        coarser=4,
        rate=1000,
        adapt=copy_room,
    ),
    "reactingParcelFoam/cylinder": Recipe(
        REACTING, 10, 1e-2, f"{ZONES}; {EXTRUDE}", adapt=cells(nz=3, nxOuter=5, nyOuter=5)
    ),
    "reactingParcelFoam/filter": FILTER,
    "reactingParcelFoam/hotBoxes": Recipe(REACTING, 10, 1e-3, BOXES, coarser=8),
    "reactingParcelFoam/liquidFilmStepWithSprinklers": Recipe(REACTING, 20, 5e-3, AREA, coarser=5),
    "reactingParcelFoam/movingInjectorBox": Recipe(REACTING, 10, 1e-3),
    "reactingParcelFoam/parcelInBox": Recipe(REACTING, 20, 1e-3, adapt=throw),
    "reactingParcelFoam/rectangularChannel": Recipe(
        REACTING, 10, 8e-3, POTENTIAL, coarser=5, rate=1000
    ),
    "reactingParcelFoam/recycleParticles": Recipe(REACTING, 40, 5e-3, rate=500),
    "reactingParcelFoam/splashPanel": Recipe(REACTING, 40, 1e-3, PANEL, coarser=3, is_quick=True),
    "reactingParcelFoam/splashPanelFilm": Recipe(
        REACTING, 40, 1e-3, f"{ZONES}; createPatch -overwrite; makeFaMesh", coarser=3
    ),
    "reactingParcelFoam/verticalChannel": Recipe(REACTING, 10, 5e-5, POTENTIAL, coarser=5),
    "reactingParcelFoam/verticalChannelLTS": Recipe(
        REACTING, 20, 1, POTENTIAL, coarser=5, is_steady=True
    ),
    "simpleReactingParcelFoam/verticalChannel": Recipe(
        REACTING, 20, 1, POTENTIAL, coarser=5, is_steady=True
    ),
    "sprayFoam/aachenBomb": Recipe(SPRAY, 10, 2.5e-6, coarser=8, rate=4000000, is_quick=True),
    "uncoupledKinematicParcelDyMFoam/rotor2DAMI": Recipe(KINEMATIC, 10, 1e-3, rate=200000),
}
FROM_VOF = "multiphase/interFoam/laminar/vofToLagrangian"
COM_RECIPES = {
    **{f"lagrangian/{name}": recipe for name, recipe in LAGRANGIAN.items()},
    "IO/fileHandler": Recipe(KINEMATIC, 30, 2e-3, adapt=throw),
    "mesh/parallel/filter": FILTER,
    "multiphase/MPPICInterFoam/twoPhasePachuka": Recipe(
        KINEMATIC, 10, 1e-3, PACHUKA, rate=10000, adapt=simplify_tank
    ),
    f"{FROM_VOF}/lagrangianDistributionInjection": Recipe(
        SPRAY, 20, 1e-4, coarser=8, adapt=record_drops
    ),
    f"{FROM_VOF}/lagrangianParticleInjection": Recipe(
        SPRAY, 20, 1e-4, coarser=8, adapt=record_drops
    ),
}
DENSE = "incompressibleDenseParticleFluid"
ORG_RECIPES = {
    f"{DENSE}/Goldschmidt": Recipe("cloud", 20, 1e-3, coarser=5, thinner=499, is_quick=True),
    f"{DENSE}/column": Recipe("cloud", 20, 1e-3, thinner=5, is_quick=True),
    "multicomponentFluid/aachenBomb": Recipe(
        "cloud", 10, 2.5e-6, CHEMISTRY, coarser=8, rate=4000000, is_quick=True
    ),
    "multicomponentFluid/parcelInBox": Recipe("cloud", 20, 1e-3, adapt=throw, is_quick=True),
    "multicomponentFluid/simplifiedSiwek": Recipe(
        "coalCloud limestoneCloud", 20, 1e-4, coarser=2, is_quick=True
    ),
}
RECIPES = ORG_RECIPES if IS_ORG else COM_RECIPES
