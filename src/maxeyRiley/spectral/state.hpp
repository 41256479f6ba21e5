#pragma once

#include "maxeyRiley/spectral/detail/progress.hpp"

namespace maxeyRiley::spectral
{

/// One particle and all its history, in a size that the plan fixes. Plan makes and advances it.
class State
{
public:
    /// The time last asked for.
    double time() const { return progress_.time; }

    /// The largest since the state was started or loaded. Zero for a particle without a diameter.
    double peakReynolds() const { return progress_.peakReynolds; }

    std::int64_t steps() const { return progress_.steps; }
    std::int64_t rejectedSteps() const { return progress_.rejectedSteps; }

    /// The steps that needed Newton's method because fixed-point iteration did not converge.
    std::int64_t newtonSteps() const { return progress_.newtonSteps; }

    /// Calls of the flow.
    std::int64_t evaluations() const { return progress_.evaluations; }

private:
    friend class Plan;
    State() = default;

    detail::Progress progress_;
};

} // namespace maxeyRiley::spectral
