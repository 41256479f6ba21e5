#include "directQuadrature.hpp"
#include "methods.hpp"

#include "maxeyRiley/exact/solutions.hpp"
#include "maxeyRiley/flows/planar.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

namespace bassetVerify
{
namespace
{

namespace trapezoidal = maxeyRiley::trapezoidal;

Check sweepTolerance(const char* method, const Case& known, const trapezoidal::Model& model)
{
    Check check{method, known.name, "steps", {}, 1.8};
    for (const double tolerance : {1e-4, 1e-5, 1e-6})
    {
        const trapezoidal::Plan plan(known.particle, model, known.exact.back().time, {tolerance});
        check.runs.push_back(runPlan(plan, known, &trapezoidal::State::steps, 10 * tolerance));
    }
    return check;
}

Check checkSphere(const char* name, const SphereProblem& p, double perturbation)
{
    Case known{name,
               maxeyRiley::Particle::physical(p.density, p.diameter, p.fluidDensity,
                                              p.viscosity / (1 + perturbation)),
               {p.flow, p.gravity},
               {}};
    for (const SphereSample& value : solveByDirectQuadrature(p))
    {
        known.exact.push_back(value.sample);
    }
    using trapezoidal::Drag;
    const Drag drag = p.drag == "Stokes"       ? Drag::stokes
                      : p.drag == "sphereDrag" ? Drag::sphereDrag
                                               : Drag::schillerNaumann;
    return sweepTolerance("kernels", known,
                          {maxeyRiley::historyKernel(p.kernel), drag, p.dropletFraction});
}

/// Thrown sideways, and then left to gravity.
Check checkFluidSphere(const char* name, double viscosityRatio, double beta, double perturbation)
{
    using maxeyRiley::Particle;
    const maxeyRiley::Vector gravity(0, -1, 0);
    const maxeyRiley::Sample start{0, {0, 0, 0}, {0.1, 0, 0}};
    const Particle drop = Particle::dimensionless(beta, 0.1);
    Case known{name,
               Particle::dimensionless(beta, 0.1 * (1 + perturbation)),
               {maxeyRiley::flows::still(), gravity},
               {}};
    for (int n = 0; n <= sampleIntervals; ++n)
    {
        const double time = 10 / drop.alpha() * n * n / (sampleIntervals * sampleIntervals);
        known.exact.push_back(maxeyRiley::exact::settlingFluidSphere(
            drop, viscosityRatio, start, drop.buoyancy() * gravity, time));
    }
    trapezoidal::Model model{maxeyRiley::historyKernel("GalindoGerbeth")};
    model.viscosityRatio = viscosityRatio;
    return sweepTolerance("kernels", known, model);
}

} // namespace

std::vector<Check> checkTrapezoidalStepper(const std::vector<Case>& cases)
{
    std::vector<Check> checks;
    checks.reserve(cases.size());
    for (const Case& known : cases)
    {
        checks.push_back(sweepTolerance("trapezoidal", known, {}));
    }
    return checks;
}

std::vector<Check> checkKernels(double perturbation)
{
    const maxeyRiley::Flow still = maxeyRiley::flows::still();
    const maxeyRiley::Flow vortex = maxeyRiley::flows::rotation(50);
    const maxeyRiley::Vector gravity(0, -9.81, 0);
    const maxeyRiley::Sample thrown{0, {0.01, 0, 0}, {0.05, 0, 0.02}};
    const auto bead = [&](const char* kernel) -> SphereProblem
    { return {2500, 1e-3, 1000, 1e-3, kernel, "sphereDrag", 0, still, gravity, {}, 0.15}; };
    const auto bubble = [&](const char* kernel) -> SphereProblem
    { return {1, 5e-4, 1000, 1e-3, kernel, "SchillerNaumann", 0, vortex, gravity, thrown, 0.04}; };
    const auto drop = [&](const char* kernel) -> SphereProblem
    { return {10, 6e-4, 1, 1e-5, kernel, "Stokes", 0.01, still, gravity, thrown, 0.5}; };

    return {checkSphere("Basset, bead", bead("Basset"), perturbation),
            checkSphere("Basset, growing drop", drop("Basset"), perturbation),
            checkSphere("MeiAdrian, bead", bead("MeiAdrian"), perturbation),
            checkSphere("MeiAdrian, bubble", bubble("MeiAdrian"), perturbation),
            checkSphere("DorganLoth, bead", bead("DorganLoth"), perturbation),
            checkSphere("DorganLoth, growing drop", drop("DorganLoth"), perturbation),
            checkSphere("Parmar, bead", bead("Parmar"), perturbation),
            checkSphere("Parmar, bubble", bubble("Parmar"), perturbation),
            checkFluidSphere("GalindoGerbeth, bubble", 0.018, 0.0012, perturbation),
            checkFluidSphere("GalindoGerbeth, drop", 1, 2, perturbation),
            checkFluidSphere("GalindoGerbeth, mist", 55, 830, perturbation)};
}

} // namespace bassetVerify
