#include "maxeyRiley/trapezoidal/plan.hpp"

#include "maxeyRiley/detail/flowWatch.hpp"
#include "maxeyRiley/detail/forcing.hpp"
#include "maxeyRiley/detail/trackingArguments.hpp"
#include "maxeyRiley/trapezoidal/detail/progressFile.hpp"
#include "maxeyRiley/trapezoidal/detail/scheme.hpp"
#include "maxeyRiley/trapezoidal/detail/stepper.hpp"

namespace maxeyRiley::trapezoidal
{

namespace check = maxeyRiley::detail;

double defaultTolerance(const Flow& flow)
{
    return check::toleranceFor(flow, Settings{}.tolerance, 0.3, 1e-4);
}

Plan::Plan(const Particle& particle, const Model& model, double duration)
    : Plan(particle, model, duration, {})
{
    toleranceFromFlow_ = true;
}

Plan::Plan(const Particle& particle, const Model& model, double duration, const Settings& settings)
    : scheme_(std::make_shared<detail::Scheme>(particle, model, duration, settings))
{
}

double Plan::tolerance(const Flow& flow) const
{
    return toleranceFromFlow_ ? defaultTolerance(flow) : scheme_->settings.tolerance;
}

void Plan::requireOwn(const State& state) const
{
    if (state.progress_.scheme != scheme_)
    {
        throw std::invalid_argument("the state belongs to another plan");
    }
}

State Plan::start(const Sample& initial) const
{
    check::requireStart(initial);
    State state;
    detail::Progress& progress = state.progress_;
    progress.scheme = scheme_;
    progress.origin = initial.time;
    progress.time = initial.time;
    progress.diameter = scheme_->particle.diameter();
    progress.peakReynolds = scheme_->reynolds(initial.slip.norm(), 1);
    progress.nodes.fill({0, initial.position, initial.slip});
    progress.modes.resize(scheme_->history ? scheme_->history->stateSize() : 0);
    return state;
}

Sample Plan::advance(State& state, const Surroundings& surroundings, double time,
                     const std::atomic<bool>* interrupt) const
{
    detail::Progress& progress = state.progress_;
    requireOwn(state);
    check::requireComplete(scheme_->particle, surroundings);
    check::requireLater(time, state.time());
    // The margin is for a duration that the caller rounded.
    if (time - progress.origin > 1.001 * scheme_->duration)
    {
        throw std::invalid_argument("the time " + check::text(time) + " is more than the plan's " +
                                    "duration of " + check::text(scheme_->duration) +
                                    " after the start");
    }
    return detail::advance({surroundings, tolerance(surroundings.flow), interrupt}, progress, time);
}

Path Plan::follow(State& state, const Surroundings& surroundings,
                  const std::vector<double>& times) const
{
    return check::pathThrough(times,
                              [&](double time) { return advance(state, surroundings, time); });
}

Forces Plan::forces(State& state, const Surroundings& surroundings) const
{
    requireOwn(state);
    check::requireComplete(scheme_->particle, surroundings);
    return detail::forces({surroundings, tolerance(surroundings.flow)}, state.progress_);
}

void Plan::save(const State& state, std::ostream& out) const
{
    requireOwn(state);
    detail::writeProgress(state.progress_, out);
}

State Plan::load(std::istream& in) const
{
    State state = start({});
    detail::readProgress(in, state.progress_);
    return state;
}

} // namespace maxeyRiley::trapezoidal
