// The parts of ImplicitStep in which a wall acts. Across the wall and along it, over the mass,
//
//     q' = force - (drag rate) q + history + wall
//     wall = -m sqrt(C) (sqrt(C) q)' - alpha (drag q + lag (u - the wall's velocity)) + reaction
//
// m is the displaced mass, and C, drag and lag are the WallTerms. The reaction holds a sphere that
// rests on the wall.

#include "maxeyRiley/tracking/vectors.hpp"
#include "maxeyRiley/trapezoidal/detail/implicitStep.hpp"

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

using maxeyRiley::detail::Coefficients;
using maxeyRiley::detail::toVector;
using maxeyRiley::detail::toVector3;
using maxeyRiley::detail::WallPassage;
using maxeyRiley::detail::WallSite;
using maxeyRiley::detail::WallTerms;

/// The wall's terms at one node, for one direction.
struct WallShare
{
    WallShare(const Scheme& scheme, const WallSite& site, const WallPassage::Direction& direction,
              const Node& node)
    {
        const double alpha = scheme.particle.alpha();
        const WallTerms terms(site, direction.share, dragRate(scheme, node).value / alpha);
        addedMass = Coefficients::of(scheme.particle).displacedShare * terms.addedMass;
        drag = alpha * terms.drag;
        slip = toVector(direction.projector * toVector3(node.slip));
        const Vector flow =
            toVector(direction.projector * (toVector3(node.carrier) - site.velocity()));
        steadyForce = -drag * slip - alpha * terms.lag * flow;
    }

    double addedMass;
    double drag;
    Vector slip;
    Vector steadyForce;
};

} // namespace

/// The impulses over a step, and what resists a change of its last slip in each direction.
struct ImplicitStep::WallBalance
{
    Vector history = Vector::Zero();
    Vector wall = Vector::Zero();
    double across = 0;
    double along = 0;
};

Vector wallForceAtRelease(const Scheme& scheme, const Contacts& contacts, const Node& node)
{
    const WallSite site = scheme.wall->siteOf(node);
    const WallPassage passage(site, site);
    const Vector open = node.force - dragRate(scheme, node).value * node.slip;
    Vector slipRate = Vector::Zero();
    for (std::size_t i = 0; i < passage.size(); ++i)
    {
        const WallShare own(scheme, site, passage[i], node);
        slipRate += (toVector(passage[i].projector * toVector3(open)) + own.steadyForce) /
                    (1 + own.addedMass);
    }
    const Vector& normal = scheme.wall->given().normal;
    if (contacts.rests(node))
    {
        slipRate -= std::min(normal.dot(slipRate), 0.0) * normal;
    }
    return slipRate - open;
}

Vector jumpNearWall(const Scheme& scheme, const Node& node, const Vector& jump)
{
    const WallSite site = scheme.wall->siteOf(node);
    const WallPassage passage(site, site);
    Vector result = Vector::Zero();
    for (std::size_t i = 0; i < passage.size(); ++i)
    {
        result += toVector(passage[i].projector * toVector3(jump)) /
                  (1 + WallShare(scheme, site, passage[i], node).addedMass);
    }
    return result;
}

Interval ImplicitStep::intervalNearWall(const Node& start, const Node& end) const
{
    Interval interval = intervalOf(start, end);
    if (start.age == impact_.age && start.age > 0 && interval.h > 0)
    {
        interval.jump = toVector3(impact_.jump);
        interval.slip -= interval.jump;
    }
    return interval;
}

ImplicitStep::WallBalance ImplicitStep::balanceNearWall(const Node& start, const Node& end,
                                                        const WallPassage& passage,
                                                        const std::vector<double>& modes)
{
    const double dt = end.age - start.age;
    const LocalConditions at = conditionsOver(scheme_, start, end);
    const maxeyRiley::detail::WallMoments moments =
        history_ ? history_->moments(modes.data(), intervalNearWall(start, end), at, passage)
                 : maxeyRiley::detail::WallMoments{};
    WallBalance balance;
    for (std::size_t i = 0; i < passage.size(); ++i)
    {
        const WallShare first(scheme_, passage.from(), passage[i], start);
        const WallShare last(scheme_, passage.to(), passage[i], end);
        const Vector change = last.slip - first.slip;
        balance.history -= at.coefficient() * toVector(moments[i].integral({}, toVector3(change)));
        balance.wall += dt / 2 * (first.steadyForce + last.steadyForce) -
                        (first.addedMass + last.addedMass) / 2 * change -
                        (last.addedMass - first.addedMass) / 4 * (first.slip + last.slip);
        (passage[i].share > 0 ? balance.across : balance.along) =
            1 + last.addedMass + at.coefficient() * moments[i].a2 + dt / 2 * last.drag;
    }
    return balance;
}

Vector ImplicitStep::improvedSlipNearWall(const Node& start, const Node& end, const Vector& impulse,
                                          const std::vector<double>& modes)
{
    const double dt = end.age - start.age;
    const WallSite from = scheme_.wall->siteOf(start);
    const WallSite to = scheme_.wall->siteOf(end);
    const WallBalance balance = balanceNearWall(start, end, {from, to}, modes);
    const DragFactor drag = dragRate(scheme_, end);
    const Vector residual = impulse + dt / 2 * (end.force - drag.value * end.slip) +
                            balance.history + balance.wall - (end.slip - start.slip);

    const Vector& normal = scheme_.wall->given().normal;
    const auto improved = [&](double mobilityAcross) -> Vector
    {
        const auto response = [&](const Vector& push) -> Vector
        {
            const Vector across = normal.dot(push) * normal;
            return mobilityAcross * across +
                   (push - across) / (balance.along + dt / 2 * drag.value);
        };
        // The drag is stiffer along the slip than across it.
        const Vector direction = end.slip.normalized();
        const Vector stiffer = response(dt / 2 * drag.slope * direction);
        const Vector plain = response(residual);
        return end.slip + plain - direction.dot(plain) / (1 + direction.dot(stiffer)) * stiffer;
    };
    Vector free = improved(1 / (balance.across + dt / 2 * drag.value));
    if (!state_.contacts.rests(start) || normal.dot(end.carrier + free) > 0)
    {
        return free;
    }
    const Vector held = improved(0);
    return held - normal.dot(end.carrier + held) * normal;
}

void ImplicitStep::rememberNearWall(const Node& start, const Node& end, std::vector<double>& modes)
{
    const WallSite from = scheme_.wall->siteOf(start);
    const WallSite to = scheme_.wall->siteOf(end);
    const WallPassage passage(from, to);
    if (const double dt = end.age - start.age; dt > 0)
    {
        const WallBalance balance = balanceNearWall(start, end, passage, modes);
        MeanForces mean{balance.history / dt, balance.wall / dt};
        if (state_.contacts.rests(start) && state_.contacts.rests(end))
        {
            const Vector& normal = scheme_.wall->given().normal;
            const Vector reaction =
                unexplainedForce(scheme_, start, end) - mean.history - mean.wall;
            mean.wall += normal.dot(reaction) * normal;
        }
        meanForces_ = {meanForces_[1], mean};
    }
    if (history_)
    {
        history_->advance(modes.data(), intervalNearWall(start, end),
                          conditionsOver(scheme_, start, end),
                          {{}, toVector3(end.slip - start.slip)}, passage);
    }
}

void ImplicitStep::rebound(Node& node)
{
    impact_ = {node.age, scheme_.wall->rebound(state_.contacts, node)};
}

} // namespace maxeyRiley::trapezoidal::detail
