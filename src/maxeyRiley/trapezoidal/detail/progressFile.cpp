#include "maxeyRiley/trapezoidal/detail/progressFile.hpp"

#include "maxeyRiley/detail/savedState.hpp"
#include "maxeyRiley/trapezoidal/detail/scheme.hpp"

#include <cmath>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

namespace saved = maxeyRiley::detail;

/// Covers all that decides the steps. The step limit does not.
std::uint64_t fingerprintOf(const Scheme& scheme)
{
    const Particle& particle = scheme.particle;
    const Model& model = scheme.model;
    std::string kernel = model.kernel.get().name();
    for (const auto& [name, value] : model.kernelValues)
    {
        kernel += name + std::to_string(saved::fingerprintOf({value}, ""));
    }
    return saved::fingerprintOf(
        {particle.alpha(), particle.gamma(), particle.buoyancy(), particle.faxenRadius(),
         particle.diameter(), static_cast<double>(model.drag), model.dropletFraction,
         model.historyRestart.value_or(0), model.viscosityRatio.value_or(-1), scheme.dragScale,
         scheme.duration, scheme.settings.tolerance, scheme.settings.maxStep.value_or(0)},
        kernel);
}

/// Walks through every value in the order of the file.
template<class AnyProgress>
auto valuesOf(AnyProgress& p)
{
    return [&p](auto visit)
    {
        std::uint64_t fingerprint = fingerprintOf(*p.scheme);
        visit(fingerprint);
        for (auto* value :
             {&p.origin, &p.time, &p.diameter, &p.peakReynolds, &p.nextStep, &p.peakSlip,
              &p.peakSpeed, &p.distance, &p.turning, &p.kink.place, &p.kink.gap})
        {
            visit(*value);
        }
        for (auto* value : {&p.restarts, &p.startsFromZero, &p.steps, &p.rejectedSteps,
                            &p.evaluations, &p.kink.axis})
        {
            visit(*value);
        }
        for (auto& node : p.nodes)
        {
            visit(node.age);
            visit(node.size);
            visit(node.gradient);
            saved::visitEach(visit, node.position, node.carry, node.slip, node.carrier, node.force);
        }
        saved::visitEach(visit, p.modes);
    };
}

} // namespace

void writeProgress(const Progress& progress, std::ostream& out)
{
    saved::writeWords(saved::Stepper::trapezoidal, 1, saved::wordsOf(valuesOf(progress)), out);
}

void readProgress(std::istream& in, Progress& progress)
{
    Progress& p = progress;
    saved::readVersion(saved::Stepper::trapezoidal, in, 1);
    saved::readValues(saved::Stepper::trapezoidal, in, valuesOf(p));
    const auto& [start, middle, end] = p.nodes;
    saved::requirePlausibleState(
        std::isfinite(p.origin + p.time + p.nextStep) && p.time >= p.origin && start.age >= 0 &&
        middle.age >= start.age && end.age >= middle.age && end.age <= p.scheme->lastAge &&
        p.kink.axis < 3 && saved::areCounts({p.restarts, p.steps, p.rejectedSteps, p.evaluations}));
}

} // namespace maxeyRiley::trapezoidal::detail
