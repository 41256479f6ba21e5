#include "maxeyRiley/tracking/legs.hpp"

#include "maxeyRiley/tracking/stepper.hpp"

namespace maxeyRiley::detail
{

void Legs::begin(const AnyPlan& plan, AnyState& state, const Surroundings& surroundings,
                 const Leg& leg)
{
    StepperState& own = *state.state_;
    const Stepper& stepper = *plan.stepper_;
    stepper.requireOwn(own);
    requireComplete(stepper.particle, surroundings);
    own.leg = leg;
    if (own.steps > 0)
    {
        stepper.resample({stepper, surroundings, plan.tolerance(surroundings.flow, own)}, own,
                         true);
    }
}

void Legs::finish(const AnyPlan& plan, AnyState& state, const Surroundings& surroundings,
                  const std::atomic<bool>& interrupt)
{
    StepperState& own = *state.state_;
    const Stepper& stepper = *plan.stepper_;
    plan.advance(state, surroundings, own.leg.end, &interrupt);

    // The last step's forcing is right only to the tolerance, which would pass for a jump.
    if (own.steps > 0)
    {
        stepper.resample({stepper, surroundings, stepper.tolerance}, own, false);
    }
}

void Legs::adopt(const AnyPlan& plan, AnyState& state)
{
    plan.stepper_->adopt(*state.state_);
}

Vector slipJump(const Particle& particle, const Vector& before, const Vector& after)
{
    const Vector jump = after - before;
    return jump.norm() > 1e-12 * after.norm() ? Vector(-particle.buoyancy() * jump)
                                              : Vector::Zero();
}

} // namespace maxeyRiley::detail
