#include "sphereCase.hpp"

#include <cmath>
#include <fstream>
#include <iomanip>
#include <sstream>
#include <stdexcept>

namespace bassetVerify::openfoam
{
namespace
{

namespace fs = std::filesystem;

/// Writes a file of OpenFOAM's from its parts, with numbers at full precision.
template<class... Parts>
void writeFoamFile(const fs::path& path, const char* kind, const Parts&... parts)
{
    fs::create_directories(path.parent_path());
    std::ofstream file(path);
    file << std::setprecision(17) << "FoamFile { version 2.0; format ascii; class " << kind
         << "; object " << path.filename().string() << "; }\n";
    (file << ... << parts) << std::endl;
    if (!file)
    {
        throw std::runtime_error("cannot write " + path.string());
    }
}

void writeFrozenFlow(const fs::path& folder, const SphereCase& sphereCase)
{
    const int cells = sphereCase.omega == 0 ? 1 : 24;
    const double halfWidth = sphereCase.omega == 0 ? 0.5 : 3 * sphereCase.startRadius;
    writeFoamFile(folder / "system/blockMeshDict", "dictionary", "convertToMeters ", halfWidth, R"(;
vertices ((-1 -1 -1) (1 -1 -1) (1 1 -1) (-1 1 -1) (-1 -1 1) (1 -1 1) (1 1 1) (-1 1 1));
boundary (walls { type wall; faces ((0 4 7 3) (1 2 6 5) (0 1 5 4) (3 7 6 2)); }
          sides { type empty; faces ((0 3 2 1) (4 5 6 7)); });
blocks (hex (0 1 2 3 4 5 6 7) ()",
                  cells, ' ', cells, " 1) simpleGrading (1 1 1));");

    std::ostringstream flow;
    flow << std::setprecision(17);
    const auto speedAt = [&](int i)
    { return sphereCase.omega * halfWidth * ((2 * i + 1.0) / cells - 1); };
    for (int j = 0; j < cells; ++j)
    {
        for (int i = 0; i < cells; ++i)
        {
            flow << '(' << -speedAt(j) << ' ' << speedAt(i) << " 0)\n";
        }
    }
    const char* boundary = "boundaryField { walls { type zeroGradient; } sides { type empty; } }\n";
    writeFoamFile(folder / "0/U", "volVectorField", "dimensions [0 1 -1 0 0 0 0];\n", boundary,
                  "internalField nonuniform List<vector> ", cells * cells, "\n(\n", flow.str(),
                  ");");
    writeFoamFile(folder / "0/p", "volScalarField", "dimensions [0 2 -2 0 0 0 0];\n", boundary,
                  "internalField uniform 0;");
}

/// One cell, between the floor and a lid that drags the fluid along.
void writeFloor(const fs::path& folder, const SphereCase& sphereCase)
{
    writeFoamFile(folder / "system/blockMeshDict", "dictionary", R"(convertToMeters 1;
vertices ((-1 0 -1) (1 0 -1) (1 1 -1) (-1 1 -1) (-1 0 1) (1 0 1) (1 1 1) (-1 1 1));
boundary (floor { type wall; faces ((0 1 5 4)); } lid { type wall; faces ((3 7 6 2)); }
          left { type cyclic; neighbourPatch right; faces ((0 4 7 3)); }
          right { type cyclic; neighbourPatch left; faces ((1 2 6 5)); }
          sides { type empty; faces ((0 3 2 1) (4 5 6 7)); });
blocks (hex (0 1 2 3 4 5 6 7) (1 1 1) simpleGrading (1 1 1));)");
    writeFoamFile(folder / "0/U", "volVectorField", R"(dimensions [0 1 -1 0 0 0 0];
boundaryField { floor { type noSlip; } "left|right" { type cyclic; } sides { type empty; }
lid { type fixedValue; value uniform ()",
                  sphereCase.shear, " 0 0); } }\ninternalField uniform (", sphereCase.shear / 2,
                  " 0 0);");
}

/// The pressure at one end of a channel drives its water to and fro, at up to 1 cm/s.
void writeSwayingFlow(const fs::path& folder, const SphereCase& sphereCase)
{
    writeFoamFile(folder / "system/blockMeshDict", "dictionary", R"(convertToMeters 0.5;
vertices ((-1 -1 -1) (1 -1 -1) (1 1 -1) (-1 1 -1) (-1 -1 1) (1 -1 1) (1 1 1) (-1 1 1));
boundary (driven { type patch; faces ((0 4 7 3)); } open { type patch; faces ((1 2 6 5)); }
          sides { type empty; faces ((0 1 5 4) (3 7 6 2) (0 3 2 1) (4 5 6 7)); });
blocks (hex (0 1 2 3 4 5 6 7) (5 1 1) simpleGrading (1 1 1));)");
    writeFoamFile(folder / "0/U", "volVectorField", R"(dimensions [0 1 -1 0 0 0 0];
internalField uniform (0 0 0);
boundaryField { "driven|open" { type zeroGradient; } sides { type empty; } })");

    std::ostringstream table;
    table << std::setprecision(17);
    for (int n = 0; n <= sphereCase.steps + 1; ++n)
    {
        const double time = n * sphereCase.duration / sphereCase.steps;
        table << '(' << time << ' ' << 0.005 * sphereCase.sway * std::sin(sphereCase.sway * time)
              << ")\n";
    }
    writeFoamFile(folder / "0/p", "volScalarField", R"(dimensions [0 2 -2 0 0 0 0];
internalField uniform 0;
boundaryField { open { type fixedValue; value uniform 0; } sides { type empty; }
driven { type uniformFixedValue; value uniform 0; uniformValue table ()",
                  table.str(), "); } }");
}

/// A flow that is solved for has its cloud in a function object, which moves it after the flow.
const char* solverEntries(const SphereCase& sphereCase, Line line)
{
    if (sphereCase.sway == 0)
    {
        return line == Line::com ? "application icoUncoupledKinematicParcelFoam;\n"
                                 : R"(solver functions;
subSolver incompressibleFluid;
functions { clouds { type fvModel; fvModel { type clouds; libs ("liblagrangianParcel.so"); } } }
)";
    }
    return line == Line::com ? R"(application pimpleFoam;
functions { cloud { type icoUncoupledKinematicCloud; libs ("liblagrangianFunctionObjects.so"); } }
)"
                             : R"(solver incompressibleFluid;
functions { cloud { type particles; libs ("liblagrangianFunctionObjects.so"); } }
)";
}

void writeControls(const fs::path& folder, const SphereCase& sphereCase, Line line)
{
    writeFoamFile(folder / "system/controlDict", "dictionary", solverEntries(sphereCase, line),
                  R"(libs ("libBassetHistory.so");
startFrom startTime; startTime 0; stopAt endTime; runTimeModifiable false;
writeControl timeStep; writeFormat ascii; writePrecision 17; timePrecision 10;
endTime )",
                  sphereCase.duration, "; deltaT ", sphereCase.duration / sphereCase.steps,
                  "; writeInterval ", sphereCase.writeInterval, ';');
    writeFoamFile(folder / "system/fvSchemes", "dictionary", "ddtSchemes { default ",
                  sphereCase.sway == 0 ? "Euler" : "backward", R"(; }
gradSchemes { default Gauss linear; }
divSchemes { default Gauss linear; }
laplacianSchemes { default Gauss linear corrected; }
interpolationSchemes { default linear; }
snGradSchemes { default corrected; })");
    writeFoamFile(
        folder / "system/fvSolution", "dictionary",
        R"(solvers { ".*" { solver PBiCGStab; preconditioner diagonal; tolerance 1e-14; relTol 0; } }
PIMPLE { nCorrectors 2; pRefCell 0; pRefValue 0; })");
}

void writeFluid(const fs::path& folder, const SphereCase& sphereCase, Line line)
{
    const bool isOrg = line == Line::org;
    writeFoamFile(
        folder / "constant" / (isOrg ? "physicalProperties" : "transportProperties"), "dictionary",
        "rho ", sphereCase.sphere.fluidDensity, "; nu ", sphereCase.sphere.kinematicViscosity,
        isOrg ? "; viscosityModel constant;" : "; rhoInf $rho; transportModel Newtonian;");
    writeFoamFile(folder / "constant" / (isOrg ? "momentumTransport" : "turbulenceProperties"),
                  "dictionary", "simulationType laminar;");
    writeFoamFile(folder / "constant/g", "uniformDimensionedVectorField",
                  "dimensions [0 1 -2 0 0 0 0]; value (", sphereCase.gravityAlongFloor, ' ',
                  sphereCase.gravity, " 0);");
}

void writeCloud(const fs::path& folder, const SphereCase& sphereCase, Line line)
{
    const bool isOrg = line == Line::org;
    // The start is just off the face between two cells.
    writeFoamFile(folder / "constant/start", "vectorField", "((", sphereCase.startRadius, ' ',
                  sphereCase.height + 1e-9, " 0))");
    writeFoamFile(
        folder / "constant" / (std::string(cloudName(line)) + "Properties"), "dictionary",
        isOrg ? "type cloud;" : "", R"(
solution
{
    active true; transient true; coupled false; cellValueSourceCorrection false;
    interpolationSchemes { rho cell; mu cell; U cellPoint; DUcDt cellPoint; }
    integrationSchemes { U analytical; }
    sourceTerms { schemes {} }
}
constantProperties { youngsModulus 1e5; poissonsRatio 0.3; rho0 )",
        sphereCase.sphere.density, R"(; }
cloudFunctions {}
subModels
{
    particleForces
    {
        StokesDrag; gravity; virtualMass { Cvm 0.5; } pressureGradient {} BassetHistory)",
        sphereCase.height > 0 ? " { walls true; }" : ";", R"(
    }
    dispersionModel none; surfaceFilmModel none; stochasticCollisionModel none; collisionModel none;
    patchInteractionModel standardWallInteraction;
    standardWallInteractionCoeffs { type escape; }
    injectionModels { sphere {
        type manualInjection; positionsFile "start"; SOI 0; nParticle 1;
        U0 (0 )",
        sphereCase.startSpeed, " 0);\n        ",
        isOrg ? "sizeDistribution { type fixedValue; value "
              : "massTotal 0; parcelBasisType fixed;\n"
                "        sizeDistribution { type fixedValue; fixedValueDistribution { value ",
        sphereCase.sphere.diameter, isOrg ? "; }" : "; } }", "\n    } }\n}");
}

} // namespace

void writeCase(const fs::path& folder, const SphereCase& sphereCase, Line line)
{
    if (sphereCase.height > 0)
    {
        writeFloor(folder, sphereCase);
    }
    else if (sphereCase.sway == 0)
    {
        writeFrozenFlow(folder, sphereCase);
    }
    else
    {
        writeSwayingFlow(folder, sphereCase);
    }
    writeControls(folder, sphereCase, line);
    writeFluid(folder, sphereCase, line);
    writeCloud(folder, sphereCase, line);
}

} // namespace bassetVerify::openfoam
