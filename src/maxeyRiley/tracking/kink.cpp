#include "maxeyRiley/tracking/kink.hpp"

#include "maxeyRiley/tracking/forceBalance.hpp"

#include <algorithm>

namespace maxeyRiley::detail
{
namespace
{

// A bounce is faint if it is slower than `faintBounce` times the peak slip, and loses less than
// `slowDamping` of its speed. Hundreds of bounces come before that.
constexpr double faintBounce = 1e-3;
constexpr double slowDamping = 1e-2;

Sample movedTo(Sample at, std::int64_t axis, double place)
{
    at.position[axis] = place;
    return at;
}

bool bouncesAreFaint(const FlowChecks& checks, double speed, double push, double peakSlip)
{
    const double period = 4 * speed / push;
    const double damping =
        checks.particle().alpha() * period + checks.particle().gamma() * std::sqrt(period);
    return speed < 10 * checks.tolerance() * peakSlip ||
           (speed < faintBounce * peakSlip && damping < slowDamping);
}

/// Locates a jump in the force by bisection. In a smooth flow, the force's difference across the
/// interval would halve with it, and then there is no kink.
Kink kinkAcross(int axis, const FlowChecks& checks, const Sample& at, double speed, double reach,
                double peakSlip)
{
    const auto forcingAt = [&](double place) { return checks.forcingAt(movedTo(at, axis, place)); };
    const double here = at.position[axis];
    double low = here - reach;
    double high = here + reach;
    Forcing below = forcingAt(low);
    Forcing above = forcingAt(high);
    const double push = below.force[axis] - above.force[axis];
    if (!(push > 1e-6 * std::abs(below.force[axis])) ||
        !bouncesAreFaint(checks, speed, push, peakSlip))
    {
        return {};
    }

    const double gap = 1e-12 * (std::abs(here) + peakSlip * peakSlip / push);
    for (int halvings = 0; halvings < 2 || high - low > gap; ++halvings)
    {
        const double middle = (low + high) / 2;
        const Forcing between = forcingAt(middle);
        const bool isBelow = 2 * between.force[axis] > below.force[axis] + above.force[axis];
        (isBelow ? low : high) = middle;
        (isBelow ? below : above) = between;
        if (!(below.force[axis] - above.force[axis] > 0.6 * push))
        {
            return {};
        }
    }
    const double crossing = std::sqrt(speed * speed + push * std::abs(low - here));
    const bool continuous = (below.carrier - above.carrier).norm() < 1e-6 * peakSlip;
    return continuous && bouncesAreFaint(checks, crossing, push, peakSlip)
               ? Kink{axis, (low + high) / 2, gap}
               : Kink{};
}

} // namespace

Kink findKink(const FlowChecks& checks, const Sample& at, const Vector& velocity, double length,
              double peakSlip)
{
    Kink kink;
    for (int axis = 0; axis < 3 && !kink; ++axis)
    {
        const double speed = std::abs(velocity[axis]);
        if (speed > 0 && speed < std::max(faintBounce, 10 * checks.tolerance()) * peakSlip)
        {
            const double reach = 4 * speed * length + 1e-15 * std::abs(at.position[axis]);
            kink = kinkAcross(axis, checks, at, speed, reach, peakSlip);
        }
    }
    return kink;
}

Kink findLid(const FlowChecks& checks, const Sample& at, const Sample& fault)
{
    const std::optional<Lid>& lid = checks.lid();
    return lid && lid->outwards * (fault.position[lid->axis] - lid->place) > 0 &&
                   checks.cellsBetween(at, movedTo(at, lid->axis, lid->place)) <
                       std::max(0.1 * checks.tolerance(), 4e-9)
               ? Kink{lid->axis, lid->place, 0}
               : Kink{};
}

KinkForcing forcingOn(const Kink& kink, const FlowChecks& checks, const Sample& at)
{
    if (kink.isLid())
    {
        // Any push would do. One of the forces' own size is not lost in their rounding.
        const auto [carrier, force] = checks.forcingAt(movedTo(at, kink.axis, kink.place));
        const double size = force.norm() + checks.particle().alpha() * carrier.norm() + 1e-100;
        const bool isAbove = checks.lid()->outwards > 0;
        return {carrier, force, size * Vector::Unit(kink.axis), isAbove ? -HUGE_VAL : 0,
                isAbove ? 0 : HUGE_VAL};
    }
    const Forcing below = checks.forcingAt(movedTo(at, kink.axis, kink.place - kink.gap));
    const Forcing above = checks.forcingAt(movedTo(at, kink.axis, kink.place + kink.gap));
    return {(below.carrier + above.carrier) / 2, (below.force + above.force) / 2,
            below.force - above.force};
}

Vector arrestingJump(const Kink& kink, const KinkForcing& forcing, const Vector& slip)
{
    return -(forcing.carrier + slip)[kink.axis] / forcing.push[kink.axis] * forcing.push;
}

Forces forcesOn(const Kink& kink, const Particle& particle, const Surroundings& surroundings,
                const Sample& at, const Vector& drag, const Vector& history)
{
    const auto forcesAt = [&](double place)
    {
        const Sample side = movedTo(at, kink.axis, place);
        return allForces(particle, surroundings, side, surroundings.flow(side.position, side.time),
                         drag, history);
    };
    Forces blend = forcesAt(kink.place - kink.gap);
    if (kink.isLid())
    {
        const double added = 1 - particle.buoyancy() - Coefficients::of(particle).displacedShare;
        blend.lid[kink.axis] = -blend.acceleration[kink.axis];
        blend.addedMass -= added * blend.lid;
        blend.acceleration += blend.lid;
        return blend;
    }
    const Forces above = forcesAt(kink.place + kink.gap);
    const double share =
        blend.acceleration[kink.axis] / (blend.acceleration - above.acceleration)[kink.axis];
    for (const auto force :
         {&Forces::pressureGradient, &Forces::addedMass, &Forces::body, &Forces::acceleration})
    {
        blend.*force += share * (above.*force - blend.*force);
    }
    return blend;
}

} // namespace maxeyRiley::detail
