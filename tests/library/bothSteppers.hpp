// Runs a test with each of the two steppers.
#pragma once

#include "support.hpp"

namespace libraryTest
{

/// What a stepper made of one particle.
struct Outcome
{
    Path path;
    std::int64_t steps;
    std::int64_t evaluations;

    /// NaN if the particle stopped.
    Sample last() const
    {
        return path.stop ? Sample{0, Vector::Constant(notANumber)} : path.samples.back();
    }

    std::string reason() const { return path.stop ? stopReasonName(path.stop->reason()) : "none"; }
};

template<class AnyPlan>
Outcome outcomeOf(const AnyPlan& plan, const Surroundings& surroundings, const Sample& start,
                  const std::vector<double>& times)
{
    auto state = plan.start(start);
    Path path = plan.follow(state, surroundings, times);
    return {std::move(path), state.steps(), state.evaluations()};
}

class BothSteppers : public testing::TestWithParam<const char*>
{
protected:
    static bool isSpectral() { return GetParam() == std::string("spectral"); }

    /// Calls `use(plan)`. Without a tolerance, the plan has no settings.
    template<class Use>
    static auto withPlan(const Particle& particle, double duration, std::optional<double> tolerance,
                         Use use)
    {
        if (isSpectral())
        {
            return use(tolerance ? spectral::Plan(particle, {*tolerance})
                                 : spectral::Plan(particle));
        }
        return use(tolerance ? trapezoidal::Plan(particle, {}, duration, {*tolerance})
                             : trapezoidal::Plan(particle, {}, duration));
    }

    static Outcome run(const Particle& particle, const Surroundings& surroundings,
                       const Sample& start, const std::vector<double>& times,
                       std::optional<double> tolerance = std::nullopt)
    {
        return withPlan(particle, times.back() - start.time, tolerance,
                        [&](const auto& plan)
                        { return outcomeOf(plan, surroundings, start, times); });
    }
};

inline const auto eachStepper = testing::Values("spectral", "trapezoidal");

} // namespace libraryTest
