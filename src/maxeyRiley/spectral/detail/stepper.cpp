#include "maxeyRiley/spectral/detail/stepper.hpp"

#include "maxeyRiley/detail/forceBalance.hpp"
#include "maxeyRiley/spectral/detail/lastStep.hpp"
#include "maxeyRiley/spectral/detail/stepControl.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

/// Whether a run's pace shows that it would far exceed the step limit.
bool isHopeless(std::int64_t taken, std::int64_t limit, double covered, double remaining)
{
    return taken >= 50'000 &&
           static_cast<double>(taken) * remaining > 10 * static_cast<double>(limit) * covered;
}

/// Returns false if it stops short because the flow ends at that time. If `flowEnd` is finite, the
/// steps may pass it.
bool stepPast(const Run& run, Progress& progress, double time, double flowEnd = HUGE_VAL)
{
    const Scheme& scheme = run.scheme;
    const FlowWatch watch(scheme.particle(), run.surroundings, run.tolerance, progress.evaluations,
                          flowEnd);
    const Surroundings held = flowEnd < HUGE_VAL
                                  ? maxeyRiley::detail::heldAfter(run.surroundings, flowEnd)
                                  : Surroundings{};
    const double target = time - progress.origin;
    const auto reached = [&] { return progress.stepStart + progress.stepLength; };
    const double first = reached();
    for (std::int64_t taken = 0; reached() < target; ++taken)
    {
        Collocation step(scheme, held.flow ? held : run.surroundings, watch, progress);
        notePeakReynolds(scheme, progress, step.start());
        maxeyRiley::detail::requireNoInterrupt(run.interrupt, step.start());
        const std::int64_t limit = scheme.settings().stepLimit;
        if (taken >= limit || isHopeless(taken, limit, reached() - first, target - reached()))
        {
            watch.stopAtStepLimit(step.start(), (reached() - first) / static_cast<double>(taken),
                                  limit);
        }
        if (progress.steps == 0)
        {
            step.sampleRelease();
        }
        if (!takeStep(scheme, step, progress, time))
        {
            return false;
        }
        progress.aside.clear();

        // Should a later step throw, earlier times must still be refused.
        progress.time = std::max(progress.time, std::min(time, step.start().time));
    }
    return true;
}

/// Early in the first step, a value may be too small beside the step's own error.
bool isSwamped(const Run& run, const Progress& progress, double time)
{
    const Scheme& scheme = run.scheme;
    const double elapsed = time - progress.origin;
    if (progress.steps != 1 || scheme.settings().paperGrid || elapsed >= progress.stepLength / 4)
    {
        return false;
    }
    const Sample sample = interpolate(scheme, progress, time);
    const double speed = (sample.position - progress.position).cwiseAbs().maxCoeff() / elapsed;
    const auto exceeds = [&](const std::vector<Vector>& values, double scale)
    {
        const double rounding = 1e-16 * values.back().cwiseAbs().maxCoeff();
        return scheme.grid().tail(values.data()) + rounding > 2 * run.tolerance * scale;
    };
    return exceeds(progress.shift, sample.position.cwiseAbs().maxCoeff()) ||
           exceeds(progress.slip, std::max(sample.slip.cwiseAbs().maxCoeff(), 0.01 * speed));
}

/// The steps that cover a time. Those that depend on it are taken aside, so that the main steps
/// never do: a shorter first step, or the last ones up to the end of a flow.
const Progress& stepsCovering(const Run& run, Progress& progress, double time)
{
    double flowEnd = HUGE_VAL;
    if (!stepPast(run, progress, time))
    {
        flowEnd = time;
        progress.aside.clear();
        progress.aside = {progress};
        progress.asideLevel = std::nullopt;
    }
    else if (isSwamped(run, progress, time))
    {
        const int shorter =
            (std::ilogb(time - progress.origin) + 1 - std::ilogb(progress.stepLength)) / 2 * 2;
        const auto level = std::max<std::int64_t>(progress.level + shorter, Scheme::lowestLevel);
        if (progress.aside.empty() || progress.asideLevel != level)
        {
            progress.aside = {
                release(run.scheme, {progress.origin, progress.position, progress.slip.front()})};
            progress.aside[0].level = level;
            progress.asideLevel = level;
        }
    }
    else
    {
        return progress;
    }
    Progress& aside = progress.aside[0];
    aside.evaluations = 0;
    stepPast(run, aside, time, flowEnd);
    progress.evaluations += aside.evaluations;
    return aside;
}

Sample atRelease(const Progress& progress)
{
    return {progress.origin, progress.position, progress.slip.front()};
}

} // namespace

Progress release(const Scheme& scheme, const Sample& initial)
{
    Progress progress;
    progress.fingerprint = scheme.fingerprint();
    progress.origin = initial.time;
    progress.time = initial.time;
    progress.position = initial.position;
    progress.slip.assign(scheme.grid().size(), initial.slip);
    progress.shift.assign(scheme.grid().size(), Vector::Zero());
    progress.modes.assign(scheme.modeSlots(), initial.slip);
    progress.modes[1].setZero();
    progress.level = scheme.highestLevel();
    return progress;
}

Sample advance(const Run& run, Progress& progress, double time)
{
    Sample sample = time == progress.origin
                        ? atRelease(progress)
                        : interpolate(run.scheme, stepsCovering(run, progress, time), time);
    progress.time = time;
    notePeakReynolds(run.scheme, progress, sample);
    return sample;
}

Forces forces(const Run& run, Progress& progress)
{
    namespace shared = maxeyRiley::detail;
    const Particle& particle = run.scheme.particle();
    const double time = progress.time;
    const Progress* steps = time == progress.origin ? nullptr : &stepsCovering(run, progress, time);
    const Sample at =
        steps != nullptr ? interpolate(run.scheme, *steps, time) : atRelease(progress);
    if (steps != nullptr && steps->kink)
    {
        progress.evaluations += 2;
        return forcesOn(
            steps->kink, particle, run.surroundings, at, -particle.alpha() * at.slip,
            historyForce(run.scheme, *steps, at, interpolatedForce(run.scheme, *steps, time)));
    }
    const FlowSample fluid = run.surroundings.flow(at.position, time);
    ++progress.evaluations;
    const Vector drag = -particle.alpha() * at.slip;
    if (steps == nullptr)
    {
        return shared::allForces(particle, run.surroundings, at, fluid, drag,
                                 shared::historyAtRelease(particle, at.slip));
    }
    const Vector force = shared::forcing(particle, run.surroundings, at, fluid).force;
    const Vector used =
        steps->nodeForces.empty() ? force : interpolatedForce(run.scheme, *steps, time);
    return shared::allForces(particle, run.surroundings, at, fluid, drag,
                             historyForce(run.scheme, *steps, at, used), force - used);
}

} // namespace maxeyRiley::spectral::detail
