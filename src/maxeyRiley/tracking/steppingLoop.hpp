#pragma once

#include "maxeyRiley/tracking/stepper.hpp"

namespace maxeyRiley::detail
{

inline bool stepsCover(const StepperState& state, double time)
{
    return state.elapsed() >= time - state.origin;
}

/// Repeats a stepper's step, within the step limit and until an interrupt.
class SteppingLoop
{
public:
    /// If `flowEnd` is finite, the flow is continued past it, so that a step can reach that time.
    SteppingLoop(const Run& run, StepperState& state, double flowEnd);

    /// What the steps must sample.
    const Surroundings& surroundings() const
    {
        return continued_.flow ? continued_ : run_.surroundings;
    }

    const FlowChecks& checks() const { return checks_; }

    /// Steps until the state covers the time. Returns false as soon as `takeStep` does.
    bool stepPast(double time, const std::function<bool()>& takeStep);

private:
    const Run& run_;
    StepperState& state_;
    FlowChecks checks_;
    Surroundings continued_;
};

} // namespace maxeyRiley::detail
