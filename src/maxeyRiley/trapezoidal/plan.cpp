#include "maxeyRiley/trapezoidal/plan.hpp"

#include "maxeyRiley/trapezoidal/detail/stepper.hpp"

namespace maxeyRiley::trapezoidal
{

using detail::TrapezoidalStepper;

double defaultTolerance(const Flow& flow)
{
    return maxeyRiley::detail::toleranceFor(flow, Settings{}.tolerance, 3, 5e-4);
}

Plan::Plan(const Particle& particle, const Model& model, double duration)
    : AnyPlan(std::make_shared<TrapezoidalStepper>(particle, model, duration, Settings{}),
              defaultTolerance)
{
}

Plan::Plan(const Particle& particle, const Model& model, double duration, const Settings& settings)
    : AnyPlan(std::make_shared<TrapezoidalStepper>(particle, model, duration, settings))
{
}

} // namespace maxeyRiley::trapezoidal
