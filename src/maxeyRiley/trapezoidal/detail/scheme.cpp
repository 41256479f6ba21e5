#include "maxeyRiley/trapezoidal/detail/scheme.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/history/detail/weightTable.hpp"
#include "maxeyRiley/history/fluidSphere.hpp"
#include "maxeyRiley/trapezoidal/detail/sharedModes.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

namespace check = maxeyRiley::detail;

void requireValidSettings(const Settings& settings)
{
    check::requireWithin("the trapezoidal stepper's tolerance", settings.tolerance, 1e-9, 1e-2);
    if (settings.maxStep)
    {
        check::requirePositive("the longest step", *settings.maxStep);
    }
    check::requirePositive("the step limit", static_cast<double>(settings.stepLimit));
}

std::optional<double> viscosityRatioOf(const Model& model)
{
    return model.viscosityRatio ? model.viscosityRatio
                                : check::parameterOf(model.kernel, check::viscosityRatioName);
}

HistoryModes modesOf(const Scheme& scheme, TimeRange range)
{
    const HistoryKernel& kernel = *scheme.kernel;
    const double tolerance = scheme.settings.tolerance;
    if (kernel.modeGains() == ModeGains::viscous && scheme.model.dropletFraction == 0)
    {
        return {range, tolerance, check::KernelAtOneRate(kernel, scheme.cutoffLaw(1).at(0))};
    }
    return sharedModes(range, tolerance, kernel);
}

void requireValidModel(const Particle& particle, const Model& model)
{
    check::requireWithin("the droplet fraction", model.dropletFraction, 0, 1);
    if (model.historyRestart)
    {
        check::requirePositive("the interval between restarts", *model.historyRestart);
    }
    if (model.kernelValues.count(check::viscosityRatioName) > 0)
    {
        throw std::invalid_argument("the viscosity ratio also sets the drag, so it has a setting "
                                    "of its own beside the kernel's values");
    }
    const bool grows = model.dropletFraction > 0;
    const bool isFluid = check::parameterOf(model.kernel, check::viscosityRatioName).has_value();
    if (model.viscosityRatio && !isFluid && model.drag != Drag::stokes)
    {
        throw std::invalid_argument("a viscosity ratio needs Stokes drag or the " +
                                    check::kernelList(check::viscosityRatioName) + " kernel");
    }
    if (viscosityRatioOf(model) &&
        (!check::Coefficients::of(particle).sphere || particle.faxenRadius() > 0))
    {
        throw std::invalid_argument(
            "a bubble or drop must be a sphere, without Faxen's correction");
    }
    const bool creeps = !check::followsReynolds(model.kernel.get().modeGains());
    if (!grows && model.drag == Drag::stokes && creeps)
    {
        return;
    }
    const std::string additions = "a finite Reynolds number and growth ";
    if (!check::Coefficients::of(particle).sphere)
    {
        throw std::invalid_argument(additions + "hold for spheres only");
    }
    if (particle.diameter() == 0)
    {
        throw std::invalid_argument(additions + "need the particle's size in the flow's units");
    }
    if (grows && particle.faxenRadius() > 0)
    {
        throw std::invalid_argument("Faxen's correction does not follow a growing diameter");
    }
}

} // namespace

Scheme::Scheme(const Particle& particle, const Model& model, double duration,
               const Settings& settings)
    : particle(particle), model(model), duration(duration), settings(settings)
{
    requireValidSettings(settings);
    if (model.wall)
    {
        wall.emplace(particle, model);
    }
    requireValidModel(particle, model);
    check::requireWithin("the duration", duration, 1e-30, 1e30);

    if (const std::optional<double> ratio = viscosityRatioOf(model))
    {
        const double drag = fluidSphereDrag(*ratio);
        dragScale = model.drag == Drag::stokes ? drag : 1;
    }
    viscousRate = 1 / (12 * check::Coefficients::of(particle).stokes);
    if (particle.diameter() > 0)
    {
        reynoldsPerSpeed = 1 / (viscousRate * particle.diameter());
        growthPerDistance = model.dropletFraction / (2 * particle.diameter());
    }

    lastAge = std::min(1.01 * duration, model.historyRestart.value_or(HUGE_VAL));
    const double response = std::min(1 / particle.alpha(), lastAge);
    firstStep = settings.tolerance * response;
    onset = 1e-6 * response;
    if (particle.gamma() > 0)
    {
        kernel = check::kernelOfSphere(model.kernel, model.kernelValues, model.viscosityRatio,
                                       check::Coefficients::of(particle).densityRatio);
        // Ages below the modes' range act as added mass. This keeps that within the tolerance.
        const double shortest =
            std::min(std::pow(settings.tolerance / particle.gamma(), 2), 1e-3 * lastAge);
        // Only modes that last longer than vorticity takes to reach a wall can delay its drag.
        const double wallTime = wall ? check::wallReach * check::wallReach / viscousRate : 0;
        history.emplace(modesOf(*this, {shortest, std::max(lastAge, wallTime)}));
        firstStep = std::min(firstStep, shortest);
    }
}

} // namespace maxeyRiley::trapezoidal::detail
