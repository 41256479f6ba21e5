#include "maxeyRiley/trapezoidal/detail/stepper.hpp"

#include "maxeyRiley/tracking/forceBalance.hpp"
#include "maxeyRiley/tracking/steppingLoop.hpp"
#include "maxeyRiley/trapezoidal/detail/sharedModes.hpp"
#include "maxeyRiley/trapezoidal/detail/stepControl.hpp"

#include <algorithm>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

/// One that reaches the end in spite of rounding.
double ageAtEndOfLeg(const TrapezoidalState& state)
{
    const double end = state.leg.end - state.origin;
    const double age = end - lastRelease(state);
    return lastRelease(state) + age < end ? std::nextafter(age, HUGE_VAL) : age;
}

/// Returns false if it stops short because the flow ends at that time. If `flowEnd` is finite, the
/// steps may pass it, unless they are to land on it.
bool stepPast(const Run& run, TrapezoidalState& state, double time, double flowEnd = HUGE_VAL,
              bool land = false)
{
    if (stepsCover(state, time))
    {
        return true;
    }
    maxeyRiley::detail::SteppingLoop loop(run, state, flowEnd);
    StepControl control(loop.surroundings(), loop.checks(), state);
    const auto twoSteps = [&]
    {
        // A release drops the last steps, so earlier times must be refused even if this throws.
        const Node& last = state.nodes.back();
        state.time = std::max(state.time, std::min(time, state.origin + state.elapsed()));
        if (last.age == 0 || last.age == state.scheme->model.historyRestart)
        {
            control.release();
        }
        if (!land && state.leg.end < HUGE_VAL)
        {
            return control.takePair(time, std::min(state.scheme->lastAge, ageAtEndOfLeg(state)));
        }
        const double endAge = land ? time - state.origin - lastRelease(state) : HUGE_VAL;
        return control.takePair(time, std::min(state.scheme->lastAge, endAge)) && last.age < endAge;
    };
    return loop.stepPast(time, std::cref(twoSteps));
}

/// The steps that cover a time. The last ones up to the end of a flow are taken in a copy, so
/// that the main steps never depend on the times.
const TrapezoidalState& stepsCovering(const Run& run, TrapezoidalState& state, double time,
                                      std::optional<TrapezoidalState>& aside)
{
    if (stepPast(run, state, time))
    {
        return state;
    }
    stepPast(run, aside.emplace(state), time, time);
    state.evaluations = aside->evaluations;
    state.peakReynolds = aside->peakReynolds;
    return *aside;
}

/// The age, position, slip and size at a time within the last two steps.
Node interpolate(const TrapezoidalState& state, double time)
{
    if (time == state.origin)
    {
        return state.nodes.front();
    }
    Node node;
    node.age = time - state.origin - lastRelease(state);
    const std::size_t first = node.age > state.nodes[1].age ? 1 : 0;
    const Node& start = state.nodes[first];
    const Node& end = state.nodes[first + 1];
    const double share = (node.age - start.age) / (end.age - start.age);
    const double meanSlip = start.slip.norm() + share / 2 * (end.slip.norm() - start.slip.norm());
    node.position = positionWithin(start, end, share);
    node.slip = start.slip + share * (end.slip - start.slip);
    node.size = start.size + (node.age - start.age) * state.scheme->growthPerDistance * meanSlip;
    return node;
}

Vector dragAt(const Scheme& scheme, const Node& node)
{
    return -dragRate(scheme, node).value * node.slip;
}

/// At an age, on the straight line through the means over the last two steps.
Vector betweenMeans(const TrapezoidalState& state, double age, const Vector& first,
                    const Vector& second)
{
    const auto& [start, middle, end] = state.nodes;
    const double share = 0.5 + 2 * (age - middle.age) / (end.age - start.age);
    return (1 - share) * first + share * second;
}

/// In open fluid, the equation of motion gives its mean over each step.
Vector historyForce(const TrapezoidalState& state, const Node& at)
{
    const Scheme& scheme = *state.scheme;
    if (at.age == 0 || !scheme.history)
    {
        return maxeyRiley::detail::historyAtRelease(scheme.particle, at.slip);
    }
    if (scheme.wall)
    {
        const auto& [first, second] = state.meanForces;
        return betweenMeans(state, at.age, first.history, second.history);
    }
    const auto& [start, middle, end] = state.nodes;
    return betweenMeans(state, at.age, unexplainedForce(scheme, start, middle),
                        unexplainedForce(scheme, middle, end));
}

Vector wallForce(const Run& run, const TrapezoidalState& state, Node at)
{
    const Scheme& scheme = *state.scheme;
    if (at.age > 0)
    {
        return betweenMeans(state, at.age, state.meanForces[0].wall, state.meanForces[1].wall);
    }
    const Sample start = sampleOf(state, at);
    const auto forcing = maxeyRiley::detail::forcing(
        scheme.particle, run.surroundings, start, run.surroundings.flow(at.position, start.time));
    at.carrier = forcing.carrier;
    at.force = forcing.force;
    at.gapRate = scheme.wall->gapRateOf(at.velocity());
    return wallForceAtRelease(scheme, state.contacts, at);
}

/// That of the parabola through the last three nodes. In steps that outlast the relaxation, the
/// slip zigzags about force/drag, so there the curvature comes from the force.
Vector slipRate(const TrapezoidalState& state, double age)
{
    const auto& [start, middle, end] = state.nodes;
    const double dt = (end.age - start.age) / 2;
    const Vector secondDifference = (start.slip - 2 * middle.slip + end.slip +
                                     dt * (start.force - 2 * middle.force + end.force)) /
                                    (1 + dt * dragRate(*state.scheme, middle).value);
    return ((end.slip - start.slip) / 2 + (age - middle.age) / dt * secondDifference) / dt;
}

} // namespace

double TrapezoidalState::elapsed() const
{
    return lastRelease(*this) + nodes.back().age;
}

Sample TrapezoidalState::lastSample() const
{
    return sampleOf(*this, nodes.back());
}

TrapezoidalStepper::TrapezoidalStepper(const Particle& particle, const Model& model,
                                       double duration, const Settings& settings)
    : Stepper(maxeyRiley::detail::StepperKind::trapezoidal, particle, settings),
      scheme_(std::make_shared<Scheme>(particle, model, duration, settings))
{
    fingerprint = fingerprintOfSettings();
    newestVersion = 2;
}

void TrapezoidalStepper::requireValidStart(const Sample& initial) const
{
    if (scheme_->wall)
    {
        scheme_->wall->requireClear(initial.position);
    }
}

std::unique_ptr<StepperState> TrapezoidalStepper::release(const Sample& initial) const
{
    auto state = std::make_unique<TrapezoidalState>();
    state->fingerprint = fingerprint;
    state->scheme = scheme_;
    state->origin = initial.time;
    state->time = initial.time;
    state->diameter = particle.diameter();
    state->peakReynolds = scheme_->reynolds(initial.slip.norm(), 1);
    Node start{0, initial.position, initial.slip};
    if (const std::optional<PlaneWall>& wall = scheme_->wall)
    {
        start.gap = wall->gapAt(initial.position);
        state->contacts.leastGap = std::min(start.gap, wall->given().contactGap);
    }
    state->nodes.fill(start);
    state->modes.resize(scheme_->history ? scheme_->history->stateSize() : 0);
    return state;
}

void TrapezoidalStepper::requireOwn(const StepperState& state) const
{
    // A fingerprint knows a user's kernel only by its name.
    if (state.fingerprint != fingerprint ||
        static_cast<const TrapezoidalState&>(state).scheme != scheme_)
    {
        throw std::invalid_argument("the state belongs to another plan");
    }
}

Sample TrapezoidalStepper::advance(const Run& run, StepperState& own, double time) const
{
    using maxeyRiley::detail::text;
    auto& state = static_cast<TrapezoidalState&>(own);
    // The margin is for a duration that the caller rounded.
    if (time - state.origin > 1.001 * scheme_->duration)
    {
        throw std::invalid_argument("the time " + text(time) +
                                    " is more than the plan's duration of " +
                                    text(scheme_->duration) + " after the start");
    }
    std::optional<TrapezoidalState> aside;
    const Node node = interpolate(stepsCovering(run, state, time, aside), time);
    state.time = time;
    state.diameter = node.size * particle.diameter();
    state.peakReynolds =
        std::max(state.peakReynolds, scheme_->reynolds(node.slip.norm(), node.size));
    return {time, node.position, node.slip};
}

void TrapezoidalStepper::resample(const Run& run, StepperState& own, bool isNewFlow) const
{
    auto& state = static_cast<TrapezoidalState&>(own);
    ImplicitStep step(run.surroundings, state);
    Node& last = state.nodes.back();
    const Node before = last;
    if (!step.sampleFlow(last))
    {
        last = before;
        FlowChecks(particle, run.surroundings, run.tolerance, state.evaluations)
            .stopAtFault(state.lastSample());
    }
    const Vector jump = maxeyRiley::detail::slipJump(particle, before.carrier, last.carrier);
    if (isNewFlow && jump != Vector::Zero())
    {
        // The earlier nodes now serve only to guess the next.
        const Vector felt = scheme_->wall ? jumpNearWall(*scheme_, last, jump) : jump;
        for (Node& node : state.nodes)
        {
            node.slip += felt;
        }
        if (scheme_->wall)
        {
            last.gapRate += scheme_->wall->gapRateOf(last.velocity() - before.velocity());
        }
        step.remember(before, last, state.modes);
        step.sampleFlow(last);
    }
}

void TrapezoidalStepper::adopt(StepperState& own) const
{
    auto& state = static_cast<TrapezoidalState&>(own);
    if (scheme_->history && scheme_->lastAge != state.scheme->lastAge)
    {
        state.modes = remapped(*state.scheme->history, *scheme_->history, state.modes);
    }
    state.scheme = scheme_;
    state.fingerprint = fingerprint;
}

Forces TrapezoidalStepper::forces(const Run& run, StepperState& own) const
{
    auto& state = static_cast<TrapezoidalState&>(own);
    std::optional<TrapezoidalState> aside;
    const TrapezoidalState& steps = stepsCovering(run, state, state.time, aside);
    const Node node = interpolate(steps, state.time);
    const Sample at{state.time, node.position, node.slip};
    const Vector drag = dragAt(*state.scheme, node);
    if (aside && !steps.kink)
    {
        // Rates of change must come from steps that do not reach past the end of the flow.
        stepPast(run, *aside = state, at.time, at.time, true);
        state.evaluations = aside->evaluations;
    }
    const Vector history = historyForce(steps, node);
    const Vector wall = scheme_->wall ? wallForce(run, steps, node) : Vector::Zero();
    const auto withWall = [&](Forces forces)
    {
        forces.drag = drag;
        forces.wall = wall;
        return forces;
    };
    state.evaluations += steps.kink ? 2 : 1;
    if (steps.kink)
    {
        return withWall(forcesOn(steps.kink, particle, run.surroundings, at, drag + wall, history));
    }
    const FlowSample fluid = run.surroundings.flow(at.position, at.time);
    Vector defect = Vector::Zero();
    if (node.age > 0)
    {
        defect = maxeyRiley::detail::forcing(particle, run.surroundings, at, fluid).force + drag +
                 wall + history - slipRate(steps, node.age);
    }
    return withWall(maxeyRiley::detail::allForces(particle, run.surroundings, at, fluid,
                                                  drag + wall, history, defect));
}

} // namespace maxeyRiley::trapezoidal::detail
