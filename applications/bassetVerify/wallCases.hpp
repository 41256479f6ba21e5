#pragma once

#include "check.hpp"

#include "maxeyRiley/types.hpp"

#include <functional>
#include <utility>

namespace bassetVerify
{

/// A glass bead that starts from rest above the floor y = 0, in SI units. Its motion is known from
/// outside the wall's model, so an error is that model's, and does not fall with the step.
struct WallCase
{
    static constexpr double radius = 5e-4;
    static constexpr double density = 2500;
    static constexpr double fluidDensity = 1000;
    static constexpr double kinematicViscosity = 1e-5;

    const char* name;
    double height;
    maxeyRiley::Vector gravity;
    double shear; ///< The flow is u = (shear y, 0, 0).
    std::vector<std::pair<double, maxeyRiley::Vector>> velocities; ///< By ascending time.

    /// With the largest relative error in velocity.
    Run runOf(const std::function<maxeyRiley::Vector(double time)>& computed) const;
};

std::vector<WallCase> wallCases();

/// The trapezoidal stepper's wall. The bead's Stokes number is wrong by the share `perturbation`.
std::vector<Check> checkWall(double perturbation);

} // namespace bassetVerify
