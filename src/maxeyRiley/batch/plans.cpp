#include "maxeyRiley/batch/plans.hpp"

#include "maxeyRiley/spectral/plan.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

namespace maxeyRiley::detail
{
namespace
{

template<class Settings>
Settings settingsOf(const Method& method)
{
    Settings settings;
    settings.tolerance = method.tolerance.value_or(settings.tolerance);
    settings.maxStep = method.maxStep;
    settings.stepLimit = method.stepLimit.value_or(settings.stepLimit);
    return settings;
}

AnyPlan makePlan(const Particle& particle, const Method& method)
{
    if (method.stepper == StepperKind::trapezoidal)
    {
        return trapezoidal::Plan(particle, method.model, method.duration,
                                 settingsOf<trapezoidal::Settings>(method));
    }
    auto settings = settingsOf<spectral::Settings>(method);
    settings.paperGrid = method.paperGrid;
    return spectral::Plan(particle, settings);
}

} // namespace

AnyPlan Plans::of(const Particle& particle)
{
    // A batch in which all particles differ must not fill the memory with plans.
    constexpr std::size_t mostKept = 128;

    const std::array key{particle.alpha(), particle.gamma(), particle.buoyancy(),
                         particle.diameter(), particle.faxenRadius()};
    std::unique_lock lock(mutex_);
    if (const auto found = kept_.find(key); found != kept_.end())
    {
        return found->second;
    }
    lock.unlock();
    const auto plan = makePlan(particle, method_);
    lock.lock();
    if (kept_.size() == mostKept)
    {
        kept_.erase(kept_.begin());
    }
    return kept_.emplace(key, plan).first->second;
}

} // namespace maxeyRiley::detail
