#include "maxeyRiley/spectral/plan.hpp"

#include "maxeyRiley/spectral/detail/stepper.hpp"

namespace maxeyRiley::spectral
{

using detail::SpectralStepper;

double defaultTolerance(const Flow& flow)
{
    return maxeyRiley::detail::toleranceFor(flow, Settings{}.tolerance, 10, 1e-3);
}

std::int64_t State::newtonSteps() const
{
    return static_cast<const detail::SpectralState&>(stepperState()).newtonSteps;
}

Plan::Plan(const Particle& particle)
    : AnyPlan(std::make_shared<SpectralStepper>(particle, Settings{}), defaultTolerance)
{
}

Plan::Plan(const Particle& particle, const Settings& settings)
    : AnyPlan(std::make_shared<SpectralStepper>(particle, settings))
{
}

int Plan::modes() const
{
    return static_cast<const SpectralStepper&>(stepper()).scheme().modes().count();
}

int Plan::nodes() const
{
    return static_cast<const SpectralStepper&>(stepper()).scheme().grid().size();
}

std::vector<Sample> track(const Particle& particle, const Surroundings& surroundings,
                          const Sample& initial, const std::vector<double>& times,
                          const Settings& settings)
{
    const Plan plan(particle, settings);
    if (!plan.warning().empty())
    {
        // This call has no other way to tell the caller.
        throw std::invalid_argument(plan.warning());
    }
    State state = plan.start(initial);
    std::vector<Sample> samples;
    samples.reserve(times.size());
    for (const double time : times)
    {
        samples.push_back(plan.advance(state, surroundings, time));
    }
    return samples;
}

std::vector<Sample> track(const Particle& particle, const Surroundings& surroundings,
                          const Sample& initial, const std::vector<double>& times)
{
    return track(particle, surroundings, initial, times, {defaultTolerance(surroundings.flow)});
}

} // namespace maxeyRiley::spectral
