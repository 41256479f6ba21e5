#include "maxeyRiley/spectral/plan.hpp"

#include "maxeyRiley/detail/flowWatch.hpp"
#include "maxeyRiley/detail/forcing.hpp"
#include "maxeyRiley/detail/trackingArguments.hpp"
#include "maxeyRiley/spectral/detail/progressFile.hpp"
#include "maxeyRiley/spectral/detail/scheme.hpp"
#include "maxeyRiley/spectral/detail/stepper.hpp"

namespace maxeyRiley::spectral
{
namespace
{

namespace check = maxeyRiley::detail;

void requireSameScheme(const detail::Scheme& scheme, const detail::Progress& progress)
{
    if (progress.fingerprint != scheme.fingerprint())
    {
        throw std::invalid_argument("the state belongs to another particle or other settings");
    }
}

} // namespace

double defaultTolerance(const Flow& flow)
{
    return check::toleranceFor(flow, Settings{}.tolerance, 10, 1e-3);
}

Plan::Plan(const Particle& particle) : Plan(particle, {})
{
    toleranceFromFlow_ = true;
}

Plan::Plan(const Particle& particle, const Settings& settings)
    : scheme_(std::make_shared<detail::Scheme>(particle, settings))
{
}

double Plan::tolerance(const Flow& flow) const
{
    return toleranceFromFlow_ ? defaultTolerance(flow) : scheme_->settings().tolerance;
}

State Plan::start(const Sample& initial) const
{
    check::requireStart(initial);
    State state;
    state.progress_ = detail::release(*scheme_, initial);
    return state;
}

Sample Plan::advance(State& state, const Surroundings& surroundings, double time,
                     const std::atomic<bool>* interrupt) const
{
    requireSameScheme(*scheme_, state.progress_);
    check::requireComplete(scheme_->particle(), surroundings);
    check::requireLater(time, state.time());
    return detail::advance({*scheme_, surroundings, tolerance(surroundings.flow), interrupt},
                           state.progress_, time);
}

Path Plan::follow(State& state, const Surroundings& surroundings,
                  const std::vector<double>& times) const
{
    return check::pathThrough(times,
                              [&](double time) { return advance(state, surroundings, time); });
}

Forces Plan::forces(State& state, const Surroundings& surroundings) const
{
    requireSameScheme(*scheme_, state.progress_);
    check::requireComplete(scheme_->particle(), surroundings);
    return detail::forces({*scheme_, surroundings, tolerance(surroundings.flow)}, state.progress_);
}

void Plan::save(const State& state, std::ostream& out) const
{
    requireSameScheme(*scheme_, state.progress_);
    detail::writeProgress(state.progress_, out);
}

State Plan::load(std::istream& in) const
{
    State state = start({});
    detail::readProgress(in, state.progress_);
    return state;
}

int Plan::modes() const
{
    return scheme_->modes().count();
}

int Plan::nodes() const
{
    return scheme_->grid().size();
}

const std::string& Plan::warning() const
{
    return scheme_->warning();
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
