#include "maxeyRiley/tracking/savedState.hpp"

#include "maxeyRiley/spectral/detail/stepper.hpp"

namespace maxeyRiley::spectral::detail
{

std::uint64_t SpectralStepper::fingerprintOfSettings() const
{
    const Settings& settings = scheme_.settings();
    const PaperGrid grid = settings.paperGrid.value_or(PaperGrid{0, 0, 0});
    return maxeyRiley::detail::fingerprintOf(
        {particle.alpha(), particle.gamma(), particle.buoyancy(), particle.faxenRadius(),
         settings.tolerance, settings.maxStep.value_or(0), static_cast<double>(grid.modes),
         static_cast<double>(grid.nodes), grid.step},
        scheme_.hasPattern() ? "pattern" : "");
}

/// Version 2 adds the nodes' forces and a kink, which may be none, to version 1. Version 3 adds the
/// jumps between legs.
int SpectralStepper::versionOf(const StepperState& state) const
{
    const auto& s = static_cast<const SpectralState&>(state);
    return s.stepsBeforeJumps[0] > 0 ? 3 : s.nodeForces.empty() ? 1 : 2;
}

void SpectralStepper::listValues(StepperState& state, int version, SavedValues& values) const
{
    auto& s = static_cast<SpectralState&>(state);
    values(s.origin, s.time, s.stepStart, s.stepLength, s.gradient, s.lastError, s.growBelow,
           s.peakSlip);
    values(s.level, s.solver, s.newtonRefusedAt, s.steps, s.rejectedSteps, s.newtonSteps,
           s.evaluations);
    values(s.position, s.carry, s.carrier, s.force, s.slip, s.shift, s.modes);
    if (version > 1)
    {
        s.nodeForces.resize(s.slip.size(), Vector::Zero());
        values(s.nodeForces, s.kink.axis, s.kink.place, s.kink.gap);
    }
    if (version > 2)
    {
        values(s.stepsBeforeJumps);
    }
}

bool SpectralStepper::isPlausible(const StepperState& state) const
{
    using maxeyRiley::detail::isCount;
    const auto& s = static_cast<const SpectralState&>(state);
    return s.level >= Scheme::lowestLevel && s.level <= scheme_.highestLevel() &&
           std::isfinite(s.elapsed() + s.gradient) &&
           (!s.kink || s.steps > (s.kink.isLid() ? 0 : 1)) && s.stepStart >= 0 &&
           (s.steps == 0 ? s.stepLength == 0 : s.stepLength > 0) && isCount(s.newtonRefusedAt) &&
           isCount(s.newtonSteps);
}

} // namespace maxeyRiley::spectral::detail
