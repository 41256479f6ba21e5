#include "maxeyRiley/trapezoidal/detail/implicitStep.hpp"

#include <cmath>

namespace maxeyRiley::trapezoidal::detail
{

double ImplicitStep::stepOnKink(const Kink& kink, const FlowChecks& checks, const Node& start,
                                const Vector& startPush, Node& end, Vector& endPush,
                                std::vector<double>& modes)
{
    const double dt = end.age - start.age;
    const Vector impulse = dt / 2 * (start.force - dragRate(scheme_, start).value * start.slip);
    end.slip = start.slip;
    end.carrier = start.carrier;
    move(start, end);
    for (int iteration = 0; iteration < 12 && end.position.allFinite(); ++iteration)
    {
        const Node guess = end;
        const auto forcing = forcingOn(kink, checks, sampleOf(state_, end));
        end.carrier = forcing.carrier;
        end.force = forcing.force;
        endPush = forcing.push;
        if (!(endPush[kink.axis] > 0))
        {
            break;
        }
        const Vector free = improvedSlip(start, end, impulse, modes);
        const Vector pushed =
            improvedSlip(start, end, impulse + dt / 2 * (startPush + endPush), modes) - free;
        const double share = -(end.carrier + free)[kink.axis] / pushed[kink.axis];
        end.slip = free + share * pushed;
        end.slip[kink.axis] = -end.carrier[kink.axis];
        move(start, end);
        if (hasConverged(guess, end))
        {
            remember(start, end, modes);
            return share;
        }
    }
    return std::nan("");
}

bool ImplicitStep::takeOnKink(const Kink& kink, const FlowChecks& checks, Pair& pair,
                              std::vector<double>& modes)
{
    Node& start = pair[0];
    const Node bouncing = start;
    const auto forcing = forcingOn(kink, checks, sampleOf(state_, start));
    if (!(forcing.push[kink.axis] > 0))
    {
        return false;
    }
    start.position[kink.axis] = kink.place;
    start.carry[kink.axis] = 0;
    start.carrier = forcing.carrier;
    start.force = forcing.force;
    start.slip += arrestingJump(kink, forcing, start.slip);
    start.slip[kink.axis] = -start.carrier[kink.axis];
    if (scheme_.wall)
    {
        start.gapRate += scheme_.wall->gapRateOf(start.velocity() - bouncing.velocity());
    }
    if (start.age > 0) // At a release, the first step takes in the whole slip.
    {
        remember(bouncing, start, modes);
    }

    std::array<Vector, 3> push{forcing.push, forcing.push, forcing.push};
    std::array<double, 2> means{};
    for (const std::size_t i : {0, 1})
    {
        means[i] = stepOnKink(kink, checks, pair[i], push[i], pair[i + 1], push[i + 1], modes);
        if (!forcing.allows(means[i]))
        {
            return false;
        }
    }

    // No error shortens the steps on a lid, so they must themselves see the forces turn.
    const double bend = (pair[0].force - 2 * pair[1].force + pair[2].force)[kink.axis];
    if (kink.isLid() && (!forcing.allows(1.5 * means[1] - 0.5 * means[0]) ||
                         std::abs(bend) > 0.1 * std::abs(means[0] * push[1][kink.axis])))
    {
        return false;
    }

    // At the nodes, the share is on the straight line through the two steps' means.
    for (const std::size_t i : {0, 1, 2})
    {
        const double share = means[0] + (static_cast<double>(i) - 0.5) * (means[1] - means[0]);
        pair[i].force += share * push[i];
    }
    return true;
}

} // namespace maxeyRiley::trapezoidal::detail
