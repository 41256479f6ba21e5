#include "maxeyRiley/tracking/savedState.hpp"

#include "maxeyRiley/trapezoidal/detail/stepper.hpp"

namespace maxeyRiley::trapezoidal::detail
{

std::uint64_t TrapezoidalStepper::fingerprintOfSettings() const
{
    const Model& model = scheme_->model;
    std::string kernel = model.kernel.get().name();
    for (const auto& [name, value] : model.kernelValues)
    {
        kernel += name + std::to_string(maxeyRiley::detail::fingerprintOf({value}));
    }
    if (const std::optional<Wall>& wall = model.wall)
    {
        std::vector<double> numbers{wall->contactGap, static_cast<double>(wall->contact),
                                    wall->restitution};
        for (const Vector& vector : {wall->point, wall->normal, wall->velocity})
        {
            numbers.insert(numbers.end(), vector.begin(), vector.end());
        }
        kernel += " wall " + std::to_string(maxeyRiley::detail::fingerprintOf(numbers));
    }
    return maxeyRiley::detail::fingerprintOf(
        {particle.alpha(), particle.gamma(), particle.buoyancy(), particle.faxenRadius(),
         particle.diameter(), static_cast<double>(model.drag), model.dropletFraction,
         model.historyRestart.value_or(0), model.viscosityRatio.value_or(-1), scheme_->dragScale,
         scheme_->duration, tolerance, scheme_->settings.maxStep.value_or(0)},
        kernel);
}

/// Version 2 adds what a wall needs.
int TrapezoidalStepper::versionOf(const StepperState& /*state*/) const
{
    return scheme_->wall ? 2 : 1;
}

void TrapezoidalStepper::listValues(StepperState& state, int version, SavedValues& values) const
{
    auto& s = static_cast<TrapezoidalState&>(state);
    values(s.origin, s.time, s.diameter, s.peakReynolds, s.nextStep, s.peakSlip, s.peakSpeed,
           s.distance, s.turning, s.kink.place, s.kink.gap);
    values(s.restarts, s.startsFromZero, s.steps, s.rejectedSteps, s.evaluations, s.kink.axis);
    for (Node& node : s.nodes)
    {
        values(node.age, node.size, node.gradient, node.position, node.carry, node.slip,
               node.carrier, node.force);
    }
    values(s.modes);
    if (version < 2)
    {
        return;
    }
    values(s.contacts.leastGap, s.contacts.isTouching);
    for (Node& node : s.nodes)
    {
        values(node.gap, node.gapRate);
    }
    for (MeanForces& mean : s.meanForces)
    {
        values(mean.history, mean.wall);
    }
}

bool TrapezoidalStepper::isPlausible(const StepperState& state) const
{
    const auto& s = static_cast<const TrapezoidalState&>(state);
    const auto& [start, middle, end] = s.nodes;
    return std::isfinite(s.nextStep) && start.age >= 0 && middle.age >= start.age &&
           end.age >= middle.age && end.age <= scheme_->lastAge && end.gap >= s.contacts.leastGap &&
           maxeyRiley::detail::isCount(s.restarts);
}

} // namespace maxeyRiley::trapezoidal::detail
