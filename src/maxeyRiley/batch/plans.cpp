#include "maxeyRiley/batch/plans.hpp"

namespace maxeyRiley::detail
{

std::shared_ptr<const AnyPlan> Plans::of(const Particle& particle)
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
    const auto plan = AnyPlan::make(particle, method_);
    lock.lock();
    if (kept_.size() == mostKept)
    {
        kept_.erase(kept_.begin());
    }
    return kept_.emplace(key, plan).first->second;
}

} // namespace maxeyRiley::detail
