// What a batch keeps from one leg of a run to the next.
#pragma once

#include "maxeyRiley/batch/batch.hpp"

namespace maxeyRiley::detail
{

/// Copies share the plans, and each has its own states.
struct Journey
{
    /// The plans' duration over the particles' age so far. It costs a sixth more modes, and their
    /// conversion to a longer range is rare.
    static constexpr double headroom = 1024;

    /// Null before the first leg. Their tolerance is that leg's, for good.
    std::shared_ptr<Plans> plans;
    std::vector<std::optional<Traveller>> travellers;

    /// Begins with a method whose tolerance and duration are set.
    void begin(Method method);

    /// Lengthens the plans' duration, if it is shorter than this.
    void coverAge(double age);

    /// Empty for a particle that is not under way.
    std::string savedState(std::size_t particle) const;

    /// Adds the next particle. Throws std::invalid_argument if the state is not of these plans.
    void addSaved(const Particle& particle, std::string_view savedState);
};

} // namespace maxeyRiley::detail
