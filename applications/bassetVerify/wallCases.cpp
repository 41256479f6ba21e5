#include "wallCases.hpp"

#include "maxeyRiley/flows/planar.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

#include <cmath>

namespace bassetVerify
{
namespace
{

using maxeyRiley::Vector;

constexpr double viscousTime = WallCase::radius * WallCase::radius / WallCase::kinematicViscosity;

/// Stokes's terminal speed over gravity.
constexpr double settlingTime =
    2.0 / 9 * (WallCase::density / WallCase::fluidDensity - 1) * viscousTime;

/// Brenner (1961): the drag on a sphere that moves towards a wall, over Stokes's.
double brennerDrag(double radii)
{
    const double a = std::acosh(radii);
    double sum = 0;
    for (int n = 1; n < 60; ++n)
    {
        const double m = 2 * n + 1;
        const double ratio =
            (2 * std::sinh(m * a) + m * std::sinh(2 * a)) /
            (std::pow(2 * std::sinh(m * a / 2), 2) - std::pow(m * std::sinh(a), 2));
        sum += n * (n + 1) / ((m - 2) * (m + 2)) * (ratio - 1);
    }
    return 4.0 / 3 * std::sinh(a) * sum;
}

/// From 3 radii to 1.4, so slowly that the drag is steady.
WallCase slowApproach()
{
    constexpr double gravity = 1e-4;
    constexpr double speed = gravity * settlingTime;
    constexpr double slice = 0.002;
    WallCase approach{"Brenner's drag", 3 * WallCase::radius, {0, -gravity, 0}, 0, {}};
    double time = 0;
    for (int n = 1; n <= 800; ++n)
    {
        time += slice * WallCase::radius * brennerDrag(3 - (n - 0.5) * slice) / speed;
        if (n % 200 == 0)
        {
            approach.velocities.emplace_back(time,
                                             Vector(0, -speed / brennerDrag(3 - n * slice), 0));
        }
    }
    return approach;
}

/// Goldman, Cox and Brenner (1967), part II, table 2: a free sphere's speed over the flow's.
WallCase inShear(const char* name, double radii, double share)
{
    constexpr double shear = 1e-3;
    const double height = radii * WallCase::radius;
    return {
        name, height, Vector::Zero(), shear, {{500 * viscousTime, {share * shear * height, 0, 0}}}};
}

/// Resolved unsteady Stokes flow at 1.5 radii, from tests/data/wall/response.csv: the speed over
/// Stokes's at 0.1, 0.3, 1 and 3 viscous times. The force is too weak to change the height.
WallCase underStepForce(const char* name, const Vector& direction, const Eigen::Vector4d& speeds)
{
    const Eigen::Vector4d times(0.1, 0.3, 1, 3);
    WallCase step{name, 1.5 * WallCase::radius, 1e-4 * direction, 0, {}};
    for (int n = 0; n < 4; ++n)
    {
        step.velocities.emplace_back(times[n] * viscousTime,
                                     speeds[n] * settlingTime * step.gravity);
    }
    return step;
}

} // namespace

Run WallCase::runOf(const std::function<Vector(double)>& computed) const
{
    Run run{1, 0, 0.02};
    for (const auto& [time, known] : velocities)
    {
        const double error = (computed(time) - known).norm() / known.norm();
        run.error = error > run.error || std::isnan(error) ? error : run.error;
    }
    return run;
}

std::vector<WallCase> wallCases()
{
    return {slowApproach(), inShear("shear, 1.13 radii up", 1.1276, 0.76692),
            inShear("shear, 1.54 radii up", 1.5431, 0.92185),
            underStepForce("step force, across", -Vector::UnitY(),
                           {0.094610, 0.191943, 0.287054, 0.309434}),
            underStepForce("step force, along", Vector::UnitX(),
                           {0.099372, 0.219735, 0.415023, 0.557822})};
}

std::vector<Check> checkWall(double perturbation)
{
    const auto bead = maxeyRiley::Particle::physical(
        WallCase::density, 2 * WallCase::radius, WallCase::fluidDensity,
        WallCase::fluidDensity * WallCase::kinematicViscosity / (1 + perturbation));
    maxeyRiley::trapezoidal::Model model;
    model.wall = maxeyRiley::trapezoidal::Wall{};
    std::vector<Check> checks;
    for (const WallCase& known : wallCases())
    {
        const maxeyRiley::Surroundings surroundings{maxeyRiley::flows::couette(known.shear),
                                                    known.gravity};
        const maxeyRiley::trapezoidal::Plan plan(bead, model, known.velocities.back().first,
                                                 {1e-4});
        auto state = plan.start({0, {0, known.height, 0}, {-known.shear * known.height, 0, 0}});
        const auto velocityAt = [&](double time)
        { return particleVelocity(bead, surroundings, plan.advance(state, surroundings, time)); };
        checks.push_back({"wall", known.name, "runs", {known.runOf(velocityAt)}});
    }
    return checks;
}

} // namespace bassetVerify
