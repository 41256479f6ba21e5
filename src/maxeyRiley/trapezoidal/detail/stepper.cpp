#include "maxeyRiley/trapezoidal/detail/stepper.hpp"

#include "maxeyRiley/detail/forceBalance.hpp"
#include "maxeyRiley/trapezoidal/detail/stepControl.hpp"

#include <algorithm>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

/// Returns false if it stops short because the flow ends at that time. If `flowEnd` is finite, the
/// steps may pass it, unless they are to land on it.
bool stepPast(const Run& run, Progress& progress, double time, double flowEnd = HUGE_VAL,
              bool land = false)
{
    const Scheme& scheme = *progress.scheme;
    const Node& last = progress.nodes.back();
    const double target = time - progress.origin;
    const auto reached = [&] { return lastRelease(progress) + last.age; };
    if (reached() >= target)
    {
        return true;
    }

    const FlowWatch watch(scheme.particle, run.surroundings, run.tolerance, progress.evaluations,
                          flowEnd);
    const Surroundings held = flowEnd < HUGE_VAL
                                  ? maxeyRiley::detail::heldAfter(run.surroundings, flowEnd)
                                  : Surroundings{};
    StepControl control(held.flow ? held : run.surroundings, watch, progress);
    for (std::int64_t taken = 0; reached() < target; taken += 2)
    {
        // Should a step throw, earlier times must still be refused.
        const Sample start = sampleOf(progress, last);
        progress.time = std::max(progress.time, std::min(time, start.time));
        maxeyRiley::detail::requireNoInterrupt(run.interrupt, start);
        if (taken >= scheme.settings.stepLimit)
        {
            watch.stopAtStepLimit(start, last.age - progress.nodes[1].age,
                                  scheme.settings.stepLimit);
        }
        if (last.age == 0 || last.age == scheme.model.historyRestart)
        {
            control.release();
        }
        const double endAge = land ? target - lastRelease(progress) : HUGE_VAL;
        if (!control.takePair(time, std::min(scheme.lastAge, endAge)))
        {
            return false;
        }
        if (last.age >= endAge)
        {
            break;
        }
    }
    return true;
}

/// The steps that cover a time. The last ones up to the end of a flow are taken aside, so that the
/// main steps never depend on the times.
const Progress& stepsCovering(const Run& run, Progress& progress, double time,
                              std::optional<Progress>& aside)
{
    if (stepPast(run, progress, time))
    {
        return progress;
    }
    stepPast(run, aside.emplace(progress), time, time);
    progress.evaluations = aside->evaluations;
    progress.peakReynolds = aside->peakReynolds;
    return *aside;
}

/// The age, position, slip and size at a time within the last two steps.
Node interpolate(const Progress& progress, double time)
{
    if (time == progress.origin)
    {
        return progress.nodes.front();
    }
    Node node;
    node.age = time - progress.origin - lastRelease(progress);
    const std::size_t first = node.age > progress.nodes[1].age ? 1 : 0;
    const Node& start = progress.nodes[first];
    const Node& end = progress.nodes[first + 1];
    const double share = (node.age - start.age) / (end.age - start.age);
    const double meanSlip = start.slip.norm() + share / 2 * (end.slip.norm() - start.slip.norm());
    node.position = positionWithin(start, end, share);
    node.slip = start.slip + share * (end.slip - start.slip);
    node.size = start.size + (node.age - start.age) * progress.scheme->growthPerDistance * meanSlip;
    return node;
}

Vector dragAt(const Scheme& scheme, const Node& node)
{
    return -dragRate(scheme, node).value * node.slip;
}

/// The equation of motion gives its mean over each step, and a straight line joins the two means.
Vector historyForce(const Progress& progress, const Node& at)
{
    const Scheme& scheme = *progress.scheme;
    if (at.age == 0 || !scheme.history)
    {
        return maxeyRiley::detail::historyAtRelease(scheme.particle, at.slip);
    }
    const auto mean = [&](const Node& start, const Node& end) -> Vector
    {
        return (end.slip - start.slip) / (end.age - start.age) -
               (start.force + dragAt(scheme, start) + end.force + dragAt(scheme, end)) / 2;
    };
    const auto& [start, middle, end] = progress.nodes;
    const double share = 0.5 + 2 * (at.age - middle.age) / (end.age - start.age);
    return (1 - share) * mean(start, middle) + share * mean(middle, end);
}

/// That of the parabola through the last three nodes. In steps that outlast the relaxation, the
/// slip zigzags about force/drag, so there the curvature comes from the force.
Vector slipRate(const Progress& progress, double age)
{
    const auto& [start, middle, end] = progress.nodes;
    const double dt = (end.age - start.age) / 2;
    const Vector secondDifference = (start.slip - 2 * middle.slip + end.slip +
                                     dt * (start.force - 2 * middle.force + end.force)) /
                                    (1 + dt * dragRate(*progress.scheme, middle).value);
    return ((end.slip - start.slip) / 2 + (age - middle.age) / dt * secondDifference) / dt;
}

} // namespace

Sample advance(const Run& run, Progress& progress, double time)
{
    std::optional<Progress> aside;
    const Node node = interpolate(stepsCovering(run, progress, time, aside), time);
    const Scheme& scheme = *progress.scheme;
    progress.time = time;
    progress.diameter = node.size * scheme.particle.diameter();
    progress.peakReynolds =
        std::max(progress.peakReynolds, scheme.reynolds(node.slip.norm(), node.size));
    return {time, node.position, node.slip};
}

Forces forces(const Run& run, Progress& progress)
{
    std::optional<Progress> aside;
    const Progress& steps = stepsCovering(run, progress, progress.time, aside);
    const Node node = interpolate(steps, progress.time);
    const Sample at{progress.time, node.position, node.slip};
    const Particle& particle = progress.scheme->particle;
    const Vector drag = dragAt(*progress.scheme, node);
    if (aside && !steps.kink)
    {
        // Rates of change must come from steps that do not reach past the end of the flow.
        stepPast(run, *aside = progress, at.time, at.time, true);
        progress.evaluations = aside->evaluations;
    }
    const Vector history = historyForce(steps, node);
    progress.evaluations += steps.kink ? 2 : 1;
    if (steps.kink)
    {
        return forcesOn(steps.kink, particle, run.surroundings, at, drag, history);
    }
    const FlowSample fluid = run.surroundings.flow(at.position, at.time);
    Vector defect = Vector::Zero();
    if (node.age > 0)
    {
        defect = maxeyRiley::detail::forcing(particle, run.surroundings, at, fluid).force + drag +
                 history - slipRate(steps, node.age);
    }
    return maxeyRiley::detail::allForces(particle, run.surroundings, at, fluid, drag, history,
                                         defect);
}

} // namespace maxeyRiley::trapezoidal::detail
