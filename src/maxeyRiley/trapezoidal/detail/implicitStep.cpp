#include "maxeyRiley/trapezoidal/detail/implicitStep.hpp"

#include "maxeyRiley/tracking/forcing.hpp"
#include "maxeyRiley/tracking/vectors.hpp"

#include <algorithm>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

constexpr double shareOfPeak = 0.01;

using maxeyRiley::detail::toVector;
using maxeyRiley::detail::toVector3;

} // namespace

Interval intervalOf(const Node& start, const Node& end)
{
    Interval interval{end.age - start.age, {}, {}, start.size / end.size};
    (start.age == 0 ? interval.jump : interval.slip) = toVector3(start.slip);
    return interval;
}

LocalConditions conditionsOver(const Scheme& scheme, const Node& start, const Node& end)
{
    const CutoffLaw cutoff = scheme.cutoffLaw((start.size + end.size) / 2);
    const double speed = scheme.history->needsReynolds() ? (start.slip + end.slip).norm() / 2 : 0;
    return {end.size, scheme.particle.gamma() * (1 / (1.5 * M_PI)), cutoff.reynoldsPerSpeed * speed,
            cutoff};
}

DragFactor dragRate(const Scheme& scheme, const Node& node)
{
    const double stokes = scheme.dragScale * scheme.particle.alpha() / (node.size * node.size);
    const DragFactor factor =
        dragFactor(scheme.model.drag, scheme.reynolds(node.slip.norm(), node.size));
    return {stokes * factor.value, stokes * factor.slope};
}

Vector unexplainedForce(const Scheme& scheme, const Node& start, const Node& end)
{
    return (end.slip - start.slip) / (end.age - start.age) -
           (start.force - dragRate(scheme, start).value * start.slip + end.force -
            dragRate(scheme, end).value * end.slip) /
               2;
}

double lastRelease(const TrapezoidalState& state)
{
    return static_cast<double>(state.restarts) * state.scheme->model.historyRestart.value_or(0);
}

Sample sampleOf(const TrapezoidalState& state, const Node& node)
{
    return {state.origin + (lastRelease(state) + node.age), node.position, node.slip};
}

double slipScale(const TrapezoidalState& state, const Node& node)
{
    // A slip far below the fluid's speed may be mostly the rounding of the flow's acceleration.
    return std::max({node.slip.norm(), shareOfPeak * state.peakSlip, 1e-6 * node.carrier.norm(),
                     state.leastSpeed});
}

double speedScale(const TrapezoidalState& state, const Node& node)
{
    return std::max(
        {node.velocity().norm(), shareOfPeak * state.peakSpeed, slipScale(state, node)});
}

double travelScale(const TrapezoidalState& state, const Node& node)
{
    // A slow tail that lasts long enough makes up most of the distance.
    const double meanSpeed = state.distance / (lastRelease(state) + node.age);
    return std::max({node.velocity().norm(), std::min(shareOfPeak * state.peakSpeed, meanSpeed),
                     1e-4 * node.slip.norm(), state.leastSpeed});
}

ImplicitStep::ImplicitStep(const Surroundings& surroundings, TrapezoidalState& state)
    : scheme_(*state.scheme), surroundings_(surroundings), state_(state), history_(scheme_.history)
{
}

bool ImplicitStep::sampleFlow(Node& node)
{
    const Sample at = sampleOf(state_, node);
    const FlowSample fluid = surroundings_.flow(at.position, at.time);
    node.gradient = fluid.gradient.cwiseAbs().maxCoeff();
    ++state_.evaluations;
    const auto forcing = maxeyRiley::detail::forcing(scheme_.particle, surroundings_, at, fluid);
    node.carrier = forcing.carrier;
    node.force = forcing.force;
    return node.carrier.allFinite() && node.force.allFinite();
}

void ImplicitStep::move(const Node& start, Node& end) const
{
    const double half = (end.age - start.age) / 2;
    const Vector shift = start.carry + half * (start.velocity() + end.velocity());
    end.position = start.position + shift;
    end.carry = shift - (end.position - start.position);
    end.size =
        start.size + half * scheme_.growthPerDistance * (start.slip.norm() + end.slip.norm());
    if (scheme_.wall)
    {
        scheme_.wall->move(state_.contacts, start, end);
    }
}

/// One Newton step in the terms that can be stiff: the drag and the history's added mass.
Vector ImplicitStep::improvedSlip(const Node& start, const Node& end, const Vector& impulse,
                                  const std::vector<double>& modes)
{
    if (scheme_.wall)
    {
        return improvedSlipNearWall(start, end, impulse, modes);
    }
    const double dt = end.age - start.age;
    double mass = 1;
    Vector gain = impulse + dt / 2 * end.force;
    if (history_)
    {
        const double size = (start.size + end.size) / 2;
        const Interval interval = intervalOf(start, end);
        const LocalConditions at = conditionsOver(scheme_, start, end);
        const auto moments = history_->moments(modes.data(), interval, at);
        const double gamma = History::meanCoefficient(interval, at) / (size * size * size);
        mass += gamma * moments.a2;
        gain -= gamma * toVector(moments.first);
    }
    const DragFactor drag = dragRate(scheme_, end);
    const Vector residual = gain - mass * (end.slip - start.slip) - dt / 2 * drag.value * end.slip;

    // The drag is stiffer along the slip than across it.
    const double across = mass + dt / 2 * drag.value;
    const double extra = dt / 2 * drag.slope;
    const Vector along = end.slip.normalized();
    return end.slip + (residual - extra / (across + extra) * along.dot(residual) * along) / across;
}

bool ImplicitStep::hasConverged(const Node& guess, const Node& end) const
{
    const double allowed = 0.05 * scheme_.settings.tolerance;
    return (end.slip - guess.slip).norm() <= allowed * slipScale(state_, end) &&
           (end.carrier - guess.carrier).norm() <= allowed * speedScale(state_, end) &&
           std::isfinite(end.velocity().squaredNorm() + end.size);
}

void ImplicitStep::remember(const Node& start, const Node& end, std::vector<double>& modes)
{
    if (scheme_.wall)
    {
        rememberNearWall(start, end, modes);
    }
    else if (history_)
    {
        history_->advance(modes.data(), intervalOf(start, end), conditionsOver(scheme_, start, end),
                          {{}, toVector3(end.slip - start.slip)});
    }
}

ImplicitStep::Result ImplicitStep::take(const Node& start, Node& end, std::vector<double>& modes)
{
    const double dt = end.age - start.age;
    const Vector impulse = dt / 2 * (start.force - dragRate(scheme_, start).value * start.slip);
    move(start, end);
    for (int iteration = 0; iteration < 12; ++iteration)
    {
        if (!end.position.allFinite() || !std::isfinite(end.slip.squaredNorm()))
        {
            return Result::diverged;
        }
        const Node guess = end;
        if (!sampleFlow(end))
        {
            return Result::notFinite;
        }
        end.slip = improvedSlip(start, end, impulse, modes);
        move(start, end);
        if (hasConverged(guess, end))
        {
            remember(start, end, modes);
            return Result::solved;
        }
    }
    return Result::diverged;
}

} // namespace maxeyRiley::trapezoidal::detail
