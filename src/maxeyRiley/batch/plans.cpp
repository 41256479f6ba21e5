#include "maxeyRiley/batch/plans.hpp"

#include "maxeyRiley/spectral/detail/stepper.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"

namespace maxeyRiley::detail
{
namespace
{

constexpr std::size_t manyPlans = 128;

template<class Settings>
Settings settingsOf(const Method& method)
{
    Settings settings;
    settings.tolerance = method.tolerance.value_or(settings.tolerance);
    settings.maxStep = method.maxStep;
    settings.stepLimit = method.stepLimit.value_or(settings.stepLimit);
    return settings;
}

struct PlanOfStepper : AnyPlan
{
    explicit PlanOfStepper(std::shared_ptr<const Stepper> stepper) : AnyPlan(std::move(stepper)) {}
};

/// Makes a value only if it is not kept, and without the lock. A batch in which all particles
/// differ must not fill the memory.
template<class Key, class Value, class Make>
Value keptOrMade(std::map<Key, Value>& kept, std::mutex& mutex, const Key& key,
                 std::size_t mostKept, const Make& make)
{
    std::unique_lock lock(mutex);
    if (const auto found = kept.find(key); found != kept.end())
    {
        return found->second;
    }
    lock.unlock();
    const Value value = make();
    lock.lock();
    if (kept.size() == mostKept)
    {
        kept.erase(kept.begin());
    }
    return kept.emplace(key, value).first->second;
}

} // namespace

AnyPlan Plans::make(const Particle& particle)
{
    if (method_.stepper == StepperKind::trapezoidal)
    {
        return trapezoidal::Plan(particle, method_.model, method_.duration,
                                 settingsOf<trapezoidal::Settings>(method_));
    }
    using spectral::detail::Scheme;
    auto settings = settingsOf<spectral::Settings>(method_);
    settings.paperGrid = method_.paperGrid;
    std::shared_ptr<const Scheme> pattern;
    if (method_.sizesShareMatrices && !settings.paperGrid)
    {
        const Particle anySize = Coefficients::inRelaxationTimes(particle);
        pattern = keptOrMade(
            patterns_, mutex_, anySize.gamma(), manyPlans,
            [&]
            { return std::make_shared<Scheme>(anySize, spectral::Settings{settings.tolerance}); });
    }
    return PlanOfStepper(
        std::make_shared<spectral::detail::SpectralStepper>(particle, settings, pattern));
}

AnyPlan Plans::of(const Particle& particle)
{
    const std::array key{particle.alpha(), particle.gamma(), particle.buoyancy(),
                         particle.diameter(), particle.faxenRadius()};
    // A plan that follows a pattern is cheap, and cheaper still in memory that was just freed.
    const bool isCheap = method_.sizesShareMatrices && method_.stepper == StepperKind::spectral &&
                         !method_.paperGrid;
    return keptOrMade(kept_, mutex_, key, isCheap ? 8 : manyPlans, [&] { return make(particle); });
}

} // namespace maxeyRiley::detail
