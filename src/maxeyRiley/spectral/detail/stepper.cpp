#include "maxeyRiley/spectral/detail/stepper.hpp"

#include "maxeyRiley/spectral/detail/lastStep.hpp"
#include "maxeyRiley/spectral/detail/stepControl.hpp"
#include "maxeyRiley/tracking/forceBalance.hpp"
#include "maxeyRiley/tracking/steppingLoop.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxeyRiley::spectral::detail
{
namespace
{

/// Early in the first step, a value may be too small beside the step's own error.
bool isSwamped(const Scheme& scheme, double tolerance, const SpectralState& state, double time)
{
    const double elapsed = time - state.origin;
    if (state.steps != 1 || scheme.settings().paperGrid || elapsed >= state.stepLength / 4)
    {
        return false;
    }
    const Sample sample = interpolate(scheme, state, time);
    const double speed = (sample.position - state.position).cwiseAbs().maxCoeff() / elapsed;
    const auto exceeds = [&](const std::vector<Vector>& values, double scale)
    {
        const double rounding = 1e-16 * values.back().cwiseAbs().maxCoeff();
        return scheme.grid().tail(values.data()) + rounding > 2 * tolerance * scale;
    };
    return exceeds(state.shift, sample.position.cwiseAbs().maxCoeff()) ||
           exceeds(state.slip, std::max(sample.slip.cwiseAbs().maxCoeff(), 0.01 * speed));
}

Sample atRelease(const SpectralState& state)
{
    return {state.origin, state.position, state.slip.front()};
}

} // namespace

SpectralStepper::SpectralStepper(const Particle& particle, const Settings& settings,
                                 std::shared_ptr<const Scheme> pattern)
    : Stepper(maxeyRiley::detail::StepperKind::spectral, particle, settings),
      scheme_(particle, settings, std::move(pattern))
{
    forecastsStepLimit = true;
    fingerprint = fingerprintOfSettings();
    newestVersion = 3;
    warning = scheme_.warning();
}

SpectralState SpectralStepper::released(const Sample& initial) const
{
    SpectralState state;
    state.fingerprint = fingerprint;
    state.origin = initial.time;
    state.time = initial.time;
    state.diameter = particle.diameter();
    state.position = initial.position;
    state.slip.assign(scheme_.grid().size(), initial.slip);
    state.shift.assign(scheme_.grid().size(), Vector::Zero());
    state.modes.assign(scheme_.modeSlots(), initial.slip);
    state.modes[1].setZero();
    state.level = scheme_.highestLevel();
    return state;
}

std::unique_ptr<StepperState> SpectralStepper::release(const Sample& initial) const
{
    return std::make_unique<SpectralState>(released(initial));
}

void SpectralStepper::requireOwn(const StepperState& state) const
{
    if (state.fingerprint != fingerprint)
    {
        throw std::invalid_argument("the state belongs to another particle or other settings");
    }
}

/// Returns false if it stops short because the flow ends at that time.
bool SpectralStepper::stepPast(const Run& run, SpectralState& state, double time,
                               double flowEnd) const
{
    if (stepsCover(state, time))
    {
        return true;
    }
    maxeyRiley::detail::SteppingLoop loop(run, state, flowEnd);
    const auto oneStep = [&]
    {
        Collocation step(scheme_, loop.surroundings(), loop.checks(), state);
        notePeakReynolds(scheme_, state, step.start());
        if (state.steps == 0)
        {
            step.sampleRelease();
        }
        if (!takeStep(scheme_, step, state, time))
        {
            return false;
        }
        state.aside.clear();
        return true;
    };
    return loop.stepPast(time, std::cref(oneStep));
}

/// The steps that cover a time. A shorter first step, and the last ones up to the end of a flow,
/// depend on that time, and so are taken in a copy.
const SpectralState& SpectralStepper::stepsCovering(const Run& run, SpectralState& state,
                                                    double time) const
{
    double flowEnd = HUGE_VAL;
    if (!stepPast(run, state, time, flowEnd))
    {
        flowEnd = time;
        state.aside.clear();
        state.aside = {state};
        state.asideLevel = std::nullopt;
    }
    else if (isSwamped(scheme_, run.tolerance, state, time))
    {
        const int shorter =
            (std::ilogb(time - state.origin) + 1 - std::ilogb(state.stepLength)) / 2 * 2;
        const auto level = std::max<std::int64_t>(state.level + shorter, Scheme::lowestLevel);
        if (state.aside.empty() || state.asideLevel != level)
        {
            state.aside = {released(atRelease(state))};
            state.aside[0].level = level;
            state.aside[0].leg = state.leg;
            state.asideLevel = level;
        }
    }
    else
    {
        return state;
    }
    SpectralState& aside = state.aside[0];
    aside.evaluations = 0;
    stepPast(run, aside, time, flowEnd);
    state.evaluations += aside.evaluations;
    return aside;
}

Sample SpectralStepper::advance(const Run& run, StepperState& own, double time) const
{
    auto& state = static_cast<SpectralState&>(own);
    Sample sample = time == state.origin
                        ? atRelease(state)
                        : interpolate(scheme_, stepsCovering(run, state, time), time);
    state.time = time;
    notePeakReynolds(scheme_, state, sample);
    return sample;
}

void SpectralStepper::resample(const Run& run, StepperState& own, bool isNewFlow) const
{
    auto& state = static_cast<SpectralState&>(own);
    const FlowChecks checks(particle, run.surroundings, run.tolerance, state.evaluations);
    state.aside.clear();
    auto now = checks.forcingAt(state.lastSample());
    if (!(now.carrier + now.force).allFinite())
    {
        checks.stopAtFault(state.lastSample());
    }
    const Vector jump = maxeyRiley::detail::slipJump(particle, state.carrier, now.carrier);
    const bool slipJumps = isNewFlow && jump != Vector::Zero();
    if (slipJumps)
    {
        addJump(state.modes, jump);
        for (Vector& slip : state.slip)
        {
            slip += jump;
        }
        now = checks.forcingAt(state.lastSample());
    }

    // After a jump, as after the release, the slip is a series in the root of the time.
    auto& [last, earlier] = state.stepsBeforeJumps;
    if (isNewFlow && last != state.steps &&
        (slipJumps || (now.force - state.force).norm() > run.tolerance * now.force.norm()))
    {
        earlier = std::exchange(last, state.steps);
    }
    state.carrier = now.carrier;
    state.force = now.force;
}

Forces SpectralStepper::forces(const Run& run, StepperState& own) const
{
    auto& state = static_cast<SpectralState&>(own);
    namespace shared = maxeyRiley::detail;
    const double time = state.time;
    const SpectralState* steps = time == state.origin ? nullptr : &stepsCovering(run, state, time);
    const Sample at = steps != nullptr ? interpolate(scheme_, *steps, time) : atRelease(state);
    if (steps != nullptr && steps->kink)
    {
        state.evaluations += 2;
        return forcesOn(
            steps->kink, particle, run.surroundings, at, -particle.alpha() * at.slip,
            historyForce(scheme_, *steps, at, interpolatedForce(scheme_, *steps, time)));
    }
    const FlowSample fluid = run.surroundings.flow(at.position, time);
    ++state.evaluations;
    const Vector drag = -particle.alpha() * at.slip;
    if (steps == nullptr)
    {
        return shared::allForces(particle, run.surroundings, at, fluid, drag,
                                 shared::historyAtRelease(particle, at.slip));
    }
    const Vector force = shared::forcing(particle, run.surroundings, at, fluid).force;
    const Vector used =
        steps->nodeForces.empty() ? force : interpolatedForce(scheme_, *steps, time);
    return shared::allForces(particle, run.surroundings, at, fluid, drag,
                             historyForce(scheme_, *steps, at, used), force - used);
}

} // namespace maxeyRiley::spectral::detail
