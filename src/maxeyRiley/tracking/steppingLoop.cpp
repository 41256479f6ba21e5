#include "maxeyRiley/tracking/steppingLoop.hpp"

#include <algorithm>

namespace maxeyRiley::detail
{
namespace
{

/// The same surroundings up to `end`. Later the velocity goes on in a straight line.
Surroundings continuedAfter(const Surroundings& surroundings, double end)
{
    const auto continued = [end](const Flow& flow)
    {
        return [&flow, end](const Vector& position, double time)
        {
            FlowSample fluid = flow(position, std::min(time, end));
            fluid.velocity += std::max(time - end, 0.0) * fluid.timeDerivative;
            return fluid;
        };
    };
    Surroundings result = surroundings;
    result.flow = continued(surroundings.flow);
    result.laplacian = continued(surroundings.laplacian);
    if (surroundings.force)
    {
        result.force = [&force = surroundings.force, end](const Vector& position,
                                                          const Vector& velocity, double time)
        { return force(position, velocity, std::min(time, end)); };
    }
    return result;
}

/// Whether the steps so far point to ten times the limit.
bool willFarExceed(std::int64_t limit, std::int64_t taken, double covered, double remaining)
{
    return taken >= 50'000 &&
           static_cast<double>(taken) * remaining > 10 * static_cast<double>(limit) * covered;
}

} // namespace

SteppingLoop::SteppingLoop(const Run& run, StepperState& state, double flowEnd)
    : run_(run),
      state_(state),
      checks_(run.stepper.particle, run.surroundings, run.tolerance, state.evaluations, flowEnd),
      continued_(flowEnd < HUGE_VAL ? continuedAfter(run.surroundings, flowEnd) : Surroundings{})
{
}

bool SteppingLoop::stepPast(double time, const std::function<bool()>& takeStep)
{
    const std::int64_t limit = run_.stepper.stepLimit;
    const std::int64_t stepsBefore = state_.steps;
    const double first = state_.elapsed();
    const double target = time - state_.origin;
    for (double reached = first; reached < target; reached = state_.elapsed())
    {
        if (run_.interrupt != nullptr && run_.interrupt->load(std::memory_order_relaxed))
        {
            stopAt(state_.lastSample(), StopReason::interrupted, "interrupted");
        }
        const std::int64_t taken = state_.steps - stepsBefore;
        if (taken >= limit || (run_.stepper.forecastsStepLimit &&
                               willFarExceed(limit, taken, reached - first, target - reached)))
        {
            checks_.stopAtStepLimit(state_.lastSample(),
                                    (reached - first) / static_cast<double>(taken), limit);
        }
        if (!takeStep())
        {
            return false;
        }

        // Should a later step throw, the times before this one must still be refused.
        state_.time = std::max(state_.time, std::min(time, state_.origin + reached));
    }
    return true;
}

} // namespace maxeyRiley::detail
