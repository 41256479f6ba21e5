#pragma once

#include "maxeyRiley/types.hpp"

#include <filesystem>
#include <vector>

namespace bassetVerify::openfoam
{

/// The two lines of OpenFOAM, which lay a case out differently.
enum class Line
{
    com,
    org
};

/// A sphere and its fluid, in SI units.
struct Sphere
{
    double diameter;
    double density;
    double fluidDensity = 1000;
    double kinematicViscosity = 1e-6;
};

/// One sphere in a box. Gravity and the start's velocity are along y.
struct SphereCase
{
    Sphere sphere;
    double duration = 0;
    int steps = 0;
    double gravity = 0;
    double startSpeed = 0;
    int writeInterval = 1;
    /// The flow is u = omega (-y, x, 0).
    double omega = 0;
    double startRadius = 0.01;
    /// If not zero, the solver sways the water along x at this angular frequency. Otherwise the
    /// flow is frozen.
    double sway = 0;
    /// If not zero, the sphere starts this far above a floor, and feels it.
    double height = 0;
    /// Above a floor, the flow is u = (shear y, 0, 0), and gravity may also act along x.
    double shear = 0;
    double gravityAlongFloor = 0;
};

/// The sphere at one written time.
struct Snapshot
{
    double age;
    maxeyRiley::Vector velocity;
    maxeyRiley::Vector fluidVelocity;
    maxeyRiley::Vector historyForce;
    /// The solver's own velocity in its first cell, if it solves for the flow.
    maxeyRiley::Vector solvedVelocity;
};

void writeCase(const std::filesystem::path& folder, const SphereCase& sphereCase, Line line);

/// In the order of time. Throws std::runtime_error if the parcel is missing from the writes.
std::vector<Snapshot> readSnapshots(const std::filesystem::path& folder,
                                    const SphereCase& sphereCase, Line line);

inline const char* cloudName(Line line)
{
    return line == Line::org ? "cloud" : "kinematicCloud";
}

} // namespace bassetVerify::openfoam
