#include "checks.hpp"

#include "../wallCases.hpp"
#include "installation.hpp"

#include "maxeyRiley/exact/solutions.hpp"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <complex>
#include <iostream>
#include <limits>

namespace bassetVerify::openfoam
{
namespace
{

using maxeyRiley::Vector;
using Snapshots = std::vector<Snapshot>;

constexpr double earthGravity = -9.81;
constexpr Sphere sand{1e-4, 2650};
constexpr Sphere bubble{1e-4, 1.2};
constexpr Sphere droplet{2e-5, 1000, 1.2, 1.5e-5};

maxeyRiley::Particle particleOf(const Sphere& sphere)
{
    return maxeyRiley::Particle::physical(sphere.density, sphere.diameter, sphere.fluidDensity,
                                          sphere.fluidDensity * sphere.kinematicViscosity);
}

SphereCase inStillFluid(const Sphere& sphere, double gravity, double startSpeed,
                        double relaxationTimes = 10, int steps = 200)
{
    return {sphere, relaxationTimes / particleOf(sphere).alpha(), steps, gravity, startSpeed};
}

SphereCase inRotation(const Sphere& sphere, double omega, double angle, int steps)
{
    SphereCase rotation{sphere, angle / omega, steps};
    rotation.omega = omega;
    rotation.startSpeed = omega * rotation.startRadius;
    rotation.writeInterval = steps / 4;
    return rotation;
}

/// Two turns, at 60 steps a turn.
SphereCase inVortex(const Sphere& sphere)
{
    return inRotation(sphere, 10, 4 * M_PI, 120);
}

/// Four periods, at 40 steps a period.
SphereCase inSwayingWater(const Sphere& sphere, double period)
{
    SphereCase swaying{sphere, 4 * period, 160};
    swaying.sway = 2 * M_PI / period;
    return swaying;
}

double exactSpeed(const SphereCase& still, double age)
{
    const maxeyRiley::Particle particle = particleOf(still.sphere);
    return maxeyRiley::exact::settling(particle, {0, Vector::Zero(), {0, still.startSpeed, 0}},
                                       {0, particle.buoyancy() * still.gravity, 0}, age)
        .slip.y();
}

/// What the equation of motion leaves for the history force.
double exactForce(const SphereCase& still, double age)
{
    const Sphere& sphere = still.sphere;
    const maxeyRiley::Particle particle = particleOf(sphere);
    const double inertia =
        (sphere.density + sphere.fluidDensity / 2) * M_PI * std::pow(sphere.diameter, 3) / 6;
    const double h = 1e-4 * age;
    const double acceleration = (exactSpeed(still, age + h) - exactSpeed(still, age - h)) / (2 * h);
    return inertia * (acceleration + particle.alpha() * exactSpeed(still, age) -
                      particle.buoyancy() * still.gravity);
}

/// The largest difference over the largest exact value, or over `leastScale` if that is more.
template<class Exact, class Computed>
double largestError(const Snapshots& snapshots, const Exact& exact, const Computed& computed,
                    double leastScale = 0)
{
    double error = 0;
    double scale = leastScale;
    for (const Snapshot& snapshot : snapshots)
    {
        const Vector expected = exact(snapshot.age);
        error = std::max(error, (computed(snapshot) - expected).norm());
        scale = std::max(scale, expected.norm());
    }
    return error / scale;
}

double speedError(const SphereCase& still, const Snapshots& snapshots, double leastScale)
{
    return largestError(
        snapshots, [&](double age) { return Vector(0, exactSpeed(still, age), 0); },
        [](const Snapshot& snapshot) { return snapshot.velocity; }, leastScale);
}

double velocityError(const SphereCase& still, const Snapshots& snapshots)
{
    const maxeyRiley::Particle particle = particleOf(still.sphere);
    const double terminalSpeed = particle.buoyancy() * still.gravity / particle.alpha();
    return speedError(still, snapshots, std::max(std::abs(terminalSpeed), still.startSpeed));
}

double tailError(const SphereCase& still, const Snapshots& snapshots)
{
    return speedError(still, {snapshots.back()}, 0);
}

/// The force starts as sqrt(t), which the first steps cannot resolve.
double forceError(const SphereCase& still, const Snapshots& snapshots)
{
    return largestError(
        {snapshots.begin() + still.steps / 20, snapshots.end()},
        [&](double age) { return Vector(0, exactForce(still, age), 0); },
        [](const Snapshot& snapshot) { return snapshot.historyForce; });
}

Vector exactPosition(const SphereCase& rotation, double age)
{
    return maxeyRiley::exact::rotation(particleOf(rotation.sphere),
                                       {0, {rotation.startRadius, 0, 0}}, Vector::Zero(),
                                       rotation.omega, age)
        .position;
}

/// openfoam.org writes no Cartesian positions, but in a rotation the fluid's velocity gives them.
Vector positionIn(const SphereCase& rotation, const Snapshot& snapshot)
{
    return Vector(snapshot.fluidVelocity.y(), -snapshot.fluidVelocity.x(), 0) / rotation.omega;
}

double positionError(const SphereCase& rotation, const Snapshots& snapshots)
{
    return largestError(
        snapshots, [&](double age) { return exactPosition(rotation, age); },
        [&](const Snapshot& snapshot) { return positionIn(rotation, snapshot); });
}

/// The relative error in the growth of ln r.
double driftError(const SphereCase& rotation, const Snapshots& snapshots)
{
    const auto growth = [&](const Vector& x) { return std::log(x.norm() / rotation.startRadius); };
    const Snapshot& last = snapshots.back();
    return std::abs(growth(positionIn(rotation, last)) / growth(exactPosition(rotation, last.age)) -
                    1);
}

/// The relative error in the slip's amplitude and phase together, over the last period.
double swayError(const SphereCase& swaying, const Snapshots& snapshots)
{
    // The fit takes in a straight line as well, for what is left of the start.
    Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
    Eigen::Vector4d waterSums = Eigen::Vector4d::Zero();
    Eigen::Vector4d slipSums = Eigen::Vector4d::Zero();
    for (std::size_t n = snapshots.size() * 3 / 4; n < snapshots.size(); ++n)
    {
        const double phase = swaying.sway * snapshots[n].age;
        const Eigen::Vector4d basis(std::sin(phase), std::cos(phase), 1, phase);
        // A function object moves its cloud after the time is written.
        const double water = snapshots[n - 1].solvedVelocity.x();
        normal += basis * basis.transpose();
        waterSums += water * basis;
        slipSums += (snapshots[n].velocity.x() - water) * basis;
    }
    const auto amplitude = [&normal](const Eigen::Vector4d& sums)
    {
        const Eigen::Vector4d fit = normal.ldlt().solve(sums);
        return std::complex<double>(fit[0], fit[1]);
    };

    const maxeyRiley::Particle particle = particleOf(swaying.sphere);
    const std::complex<double> s(0, swaying.sway);
    const std::complex<double> exact = -particle.buoyancy() * s * amplitude(waterSums) /
                                       (s + particle.gamma() * std::sqrt(s) + particle.alpha());
    return std::abs(amplitude(slipSums) / exact - 1.0);
}

struct Trial
{
    const char* name;
    SphereCase sphereCase;
    double (*errorOf)(const SphereCase&, const Snapshots&);
    double bound;
};

std::vector<Trial> trials()
{
    SphereCase tail = inStillFluid(sand, 0, 1e-3, 1000, 4000);
    tail.writeInterval = tail.steps / 2;
    return {
        {"sand settles", inStillFluid(sand, earthGravity, 0), velocityError, 5e-4},
        {"sand relaxes", inStillFluid(sand, 0, 1e-3), velocityError, 5e-4},
        {"bubble rises", inStillFluid(bubble, earthGravity, 0), velocityError, 5e-4},
        {"droplet in air", inStillFluid(droplet, earthGravity, 0), velocityError, 5e-4},
        {"algebraic tail", tail, tailError, 2e-2},
        {"stiff steps", inStillFluid({1e-6, 2650}, earthGravity, 0, 2e6, 20), velocityError, 1e-2},
        {"rotation, heavy", inRotation({1e-3, 2650}, 2, 3, 200), positionError, 1e-4},
        {"rotation, light", inRotation({1e-3, 300}, 2, 3, 200), positionError, 1e-4},
        {"drift, sand", inVortex(sand), driftError, 1e-2},
        {"drift, bubble", inVortex(bubble), driftError, 1e-2},
        {"drift, plastic", inVortex({3e-4, 1050}), driftError, 1e-2},
        {"oscillation, sand", inSwayingWater(sand, 0.05), swayError, 1e-2},
        {"oscillation, bubble", inSwayingWater(bubble, 0.05), swayError, 1e-2},
        {"written force", inStillFluid(sand, earthGravity, 0), forceError, 3e-3},
    };
}

Check check(Installation& installation, const Trial& trial, double perturbation)
{
    Check result{"OpenFOAM", trial.name, "steps", {}};
    // The run with half the steps has no bound. It only gives the order.
    for (const int coarsening : {2, 1})
    {
        SphereCase exact = trial.sphereCase;
        exact.steps /= coarsening;
        SphereCase given = exact;
        given.sphere.diameter *= std::sqrt(1 + perturbation);
        result.runs.push_back(
            {static_cast<double>(exact.steps), trial.errorOf(exact, installation.run(given)),
             coarsening == 1 ? trial.bound : std::numeric_limits<double>::infinity()});
    }
    return result;
}

Check checkFloor(Installation& installation, const WallCase& known, double perturbation)
{
    const Sphere bead{2 * WallCase::radius, WallCase::density, WallCase::fluidDensity,
                      WallCase::kinematicViscosity / (1 + perturbation)};
    // The last time falls on step 90.
    SphereCase floor{bead, known.velocities.back().first * 100 / 90, 100, known.gravity.y()};
    floor.height = known.height;
    floor.shear = known.shear;
    floor.gravityAlongFloor = known.gravity.x();
    const Snapshots snapshots = installation.run(floor);
    const auto velocityAt = [&](double age) -> Vector
    {
        const auto after = std::find_if(snapshots.begin() + 1, snapshots.end() - 1,
                                        [age](const Snapshot& one) { return one.age >= age; });
        const Snapshot& before = *std::prev(after);
        const double share = (age - before.age) / (after->age - before.age);
        return before.velocity + share * (after->velocity - before.velocity);
    };
    return {"OpenFOAM wall", known.name, "runs", {known.runOf(velocityAt)}};
}

} // namespace
} // namespace bassetVerify::openfoam

std::vector<bassetVerify::Check> bassetVerify::checkOpenFOAM(double perturbation)
{
    using namespace openfoam;
    Installation installation;
    std::vector<Check> checks;
    for (const Trial& trial : trials())
    {
        try
        {
            checks.push_back(check(installation, trial, perturbation));
        }
        catch (const BrokenPackage& fault)
        {
            if (checks.empty())
            {
                throw;
            }
            std::cerr << "Not checked: " << trial.name << ", since " << fault.what() << '\n';
        }
    }
    if (installation.line() == Line::org)
    {
        std::cerr << "Not checked: the wall, since 'walls' is refused on openfoam.org, where the "
                     "force cannot apply a patch's rule to a sphere that touches it.\n";
    }
    else
    {
        for (const WallCase& known : wallCases())
        {
            checks.push_back(checkFloor(installation, known, perturbation));
        }
    }
    std::cout << installation.description() << '\n';
    return checks;
}
