"""The box case with a compressible gas and a spray cloud, on either line of OpenFOAM."""

from dataclasses import replace

import numpy as np
from exact import DROPLET
from releases import IS_ORG, HostBox

PRESSURE = 1e5
TEMPERATURE = 300.0
WEIGHTS = {"N2": 28.0134, "H2O": 18.0153}
SUTHERLAND = {"As": 1.4e-6, "Ts": 107.0}
DENSITY = PRESSURE * WEIGHTS["N2"] / (8314.4626 * TEMPERATURE)
VISCOSITY = SUTHERLAND["As"] * TEMPERATURE**0.5 / (1 + SUTHERLAND["Ts"] / TEMPERATURE)
DROP = replace(DROPLET, rho=DENSITY, nu=VISCOSITY / DENSITY)


def species(name):
    heat = (3.5, 0, 0, 0, 0, 0, 0)
    limits = {"Tlow": 100, "Thigh": 3000, "Tcommon": 1000}
    return {
        "specie": {"molWeight": WEIGHTS[name]},
        "thermodynamics": {**limits, "highCpCoeffs": heat, "lowCpCoeffs": heat},
        "transport": SUTHERLAND,
    }


SPECIES = {name: species(name) for name in WEIGHTS}


def gas_properties():
    thermo = {
        "type": "hePsiThermo",
        "mixture": "multicomponentMixture" if IS_ORG else "reactingMixture",
        "transport": "sutherland",
        "thermo": "janaf",
        "energy": "sensibleEnthalpy",
        "equationOfState": "perfectGas",
        "specie": "specie",
    }
    return {
        "thermoType": thermo,
        "defaultSpecie" if IS_ORG else "inertSpecie": "N2",
        "species": list(WEIGHTS),
        **SPECIES,
        "chemistryReader": "foamChemistryReader",
        "foamChemistryFile": '"<constant>/reactions"',
        "foamChemistryThermoFile": '"<constant>/species"',
        "liquids": {"H2O": None},
        "solids": {},
    }


class GasBox(HostBox):
    """Drops of water in still nitrogen, at one temperature, until a test changes that."""

    def __init__(self, path, dt, steps, **settings):
        super().__init__(path, DROP, dt, steps, **settings)
        self.pressure = PRESSURE
        self.solver = "sprayFoam"
        if not IS_ORG:
            self.cloud_name = "sprayCloud"
        self.schemes["divSchemes"]["div(phi,Yi_h)"] = "Gauss upwind"
        self.solution["interpolationSchemes"] = {'".*"': "cell", "U": "cellPoint"}
        self.solution["integrationSchemes"]["T"] = "analytical"
        sources = {name: "explicit 1" for name in ("rho", "U", "Yi", "h", "radiation")}
        self.solution["sourceTerms"]["schemes"] = sources
        self.constants.update(T0=TEMPERATURE, Cp0=4187, constantVolume=False)
        for name in "heatTransfer phaseChange atomization atomisation breakup".split():
            self.models[f"{name}Model"] = "none"
        self.models.update(radiation=False, compositionModel="singlePhaseMixture")
        self.models["singlePhaseMixtureCoeffs"] = {"phases": ["liquid { H2O 1; }"]}
        for name, content in {
            "physicalProperties" if IS_ORG else "thermophysicalProperties": gas_properties(),
            "species": SPECIES,
            "reactions": {"species": list(WEIGHTS), "reactions": {}},
            "combustionProperties": {"combustionModel": "none"},
        }.items():
            self.files[f"constant/{name}"] = (content, "dictionary")

    def write(self):
        self.volume_field("p", "1 -1 -2", self.pressure)
        for name, value in (("T", TEMPERATURE), ("N2", 1), ("H2O", 0)):
            self.volume_field(name, "0 0 0", value)
        self.files["0/T"][0]["dimensions"] = "[0 0 0 1 0 0 0]"
        return super().write()

    def inject(self, *arguments, **settings):
        super().inject(*arguments, **settings)
        for injection in self.injections.values():
            # A spray cloud divides by the total mass, though the fixed count overrides it.
            injection["massTotal"] = 1e-9
        return self

    def spray(self, position, velocity, d, parcels, duration, parcel_mass=1e-7, angle=5):
        """Each line of OpenFOAM reads the keywords that it knows."""
        speed = np.linalg.norm(velocity)
        direction = np.divide(velocity, speed)
        self.injections[f"cone{len(self.injections)}"] = {
            "type": "coneInjection",
            "SOI": 0,
            "duration": duration,
            "massTotal": parcel_mass * parcels,
            "parcelBasisType": "mass",
            "uniformParcelSize": "volume",
            "flowRateProfile": "constant 1",
            "parcelsPerInjector": parcels,
            "parcelsPerSecond": round(parcels / duration),
            "positionAxis": [(position, direction)],
            "position": position,
            "direction": direction,
            "Umag": speed,
            "thetaInner": 0,
            "thetaOuter": angle,
            "sizeDistribution": {"type": "fixedValue", "fixedValueDistribution": {"value": d}},
        }
