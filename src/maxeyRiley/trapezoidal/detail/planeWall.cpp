#include "maxeyRiley/trapezoidal/detail/planeWall.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/history/detail/kernelTable.hpp"
#include "maxeyRiley/tracking/vectors.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

namespace shared = maxeyRiley::detail;

/// The share by which the gap may change in a step.
constexpr double gapChange = 0.1;

/// A bounce is faint unless it widens the gap by this share of the contact gap.
constexpr double contactBand = 0.1;

void requireCovered(const Particle& particle, const Model& model)
{
    const auto refuseIf = [](bool holds, const std::string& what, const char* reason)
    {
        if (holds)
        {
            throw std::invalid_argument("a wall cannot be used with " + what + ": " + reason);
        }
    };
    const char* rigid = "its model is that of a rigid sphere";
    refuseIf(shared::parameterOf(model.kernel, shared::viscosityRatioName).has_value(),
             "the " + model.kernel.get().name() + " kernel", rigid);
    refuseIf(model.viscosityRatio.has_value(), "a viscosity ratio", rigid);
    refuseIf(!shared::Coefficients::of(particle).sphere, "a spheroid", rigid);
    refuseIf(particle.faxenRadius() > 0, "Faxen's correction", "that holds in open fluid only");
    refuseIf(model.dropletFraction > 0, "growth", "its model is that of a constant size");
    refuseIf(model.historyRestart.has_value(), "restarts of the history",
             "they only serve to compare with a paper that has no wall");
    if (particle.diameter() == 0)
    {
        throw std::invalid_argument("a wall needs the particle's size in the flow's units");
    }
}

Wall checked(Wall wall)
{
    shared::requireAllFinite("the wall's point", wall.point);
    shared::requireAllFinite("the wall's normal", wall.normal);
    shared::requireAllFinite("the wall's velocity", wall.velocity);
    shared::requirePositive("the length of the wall's normal", wall.normal.norm());
    shared::requireWithin("the contact gap, in radii,", wall.contactGap, 1e-4, 1);
    shared::requireWithin("the restitution", wall.restitution, 0, 1);
    wall.normal.normalize();
    if (std::abs(wall.normal.dot(wall.velocity)) > 1e-6 * wall.velocity.norm())
    {
        throw std::invalid_argument("the wall's velocity must be along the wall");
    }
    wall.velocity -= wall.normal.dot(wall.velocity) * wall.normal;
    return wall;
}

/// When the gap first falls to `level` in a step that takes it below `limit`.
std::optional<double> crossing(const Node& start, const Node& end, double level, double limit)
{
    const double dt = end.age - start.age;
    const auto gapAfter = [&](double lapse) {
        return start.gap + lapse * (start.gapRate + lapse / dt / 2 * (end.gapRate - start.gapRate));
    };
    const bool turns = start.gapRate < 0 && end.gapRate > 0;
    double late = turns ? dt * start.gapRate / (start.gapRate - end.gapRate) : dt;
    if (gapAfter(late) >= limit)
    {
        return std::nullopt;
    }
    double early = 0;
    for (int halving = 0; halving < 50; ++halving)
    {
        const double middle = (early + late) / 2;
        (gapAfter(middle) > level ? early : late) = middle;
    }
    return start.age + early;
}

} // namespace

PlaneWall::PlaneWall(const Particle& particle, const Model& model)
    : wall_(checked(model.wall.value())), radius_(particle.diameter() / 2)
{
    requireCovered(particle, model);
}

double PlaneWall::gapAt(const Vector& position) const
{
    return wall_.normal.dot(position - wall_.point) / radius_ - 1;
}

void PlaneWall::requireClear(const Vector& position) const
{
    using shared::text;
    // The margin is for a height of one radius that the caller rounded.
    if (gapAt(position) < -1e-6)
    {
        throw std::invalid_argument("the start (" + text(position.x()) + ", " + text(position.y()) +
                                    ", " + text(position.z()) +
                                    ") is in or beyond the wall: the centre must be at least the " +
                                    "radius, " + text(radius_) + ", in front of it");
    }
}

/// Closer than the contact gap, the coefficients stay as they are there.
shared::WallSite PlaneWall::siteOf(const Node& node) const
{
    return shared::WallSite::ofPlane(std::clamp(node.gap, wall_.contactGap, shared::wallReach),
                                     shared::toVector3(wall_.normal),
                                     shared::toVector3(wall_.velocity));
}

double PlaneWall::crossingTime(const Node& node) const
{
    return std::max(node.gap, wall_.contactGap) / (std::abs(node.gapRate) + 1e-140);
}

void PlaneWall::move(const Contacts& contacts, const Node& start, Node& end) const
{
    end.gapRate = gapRateOf(end.velocity());
    if (contacts.rests(start) &&
        end.gapRate * radius_ <= 1e-14 * (end.slip.norm() + end.carrier.norm()))
    {
        end.gapRate = 0;
    }
    end.gap = start.gap + (end.age - start.age) / 2 * (start.gapRate + end.gapRate);
}

Vector PlaneWall::rebound(const Contacts& contacts, Node& node) const
{
    const double rate = contacts.isTouching != 0 ? 0 : -wall_.restitution * node.gapRate;
    Vector jump = (rate - node.gapRate) * radius_ * wall_.normal;
    node.slip += jump;
    node.gapRate = rate;
    return jump;
}

std::optional<double> PlaneWall::overshoot(const Contacts& contacts, const Pair& pair,
                                           double tolerance) const
{
    // Aimed at the middle of what is allowed, the next attempt mostly lands within it.
    const double allowed = tolerance * wall_.contactGap;
    const double level = contacts.leastGap - allowed / 2;
    const double limit = contacts.leastGap - allowed;
    const std::optional<double> age = crossing(pair[0], pair[1], level, limit);
    return age ? age : crossing(pair[1], pair[2], level, limit);
}

double PlaneWall::errorOf(const Contacts& contacts, const Pair& pair, double tolerance) const
{
    const auto& [start, middle, end] = pair;
    if (contacts.rests(start))
    {
        const double bend = wall_.normal.dot(start.force - 2 * middle.force + end.force);
        return std::abs(bend) / (4 * tolerance * (start.force.norm() + end.force.norm() + 1e-140));
    }
    const double least = std::max(std::min({start.gap, middle.gap, end.gap}), wall_.contactGap);
    const double change =
        std::max(std::abs(middle.gap - start.gap), std::abs(end.gap - middle.gap));
    return std::pow(change / (gapChange * least), 2);
}

void PlaneWall::arrive(Contacts& contacts, Pair& pair) const
{
    Node& end = pair.back();
    if (end.gap < contacts.leastGap)
    {
        end.position += (contacts.leastGap - end.gap) * radius_ * wall_.normal;
        end.gap = contacts.leastGap;
    }
    const bool wasTouching = contacts.isTouching != 0 || contacts.rests(pair[0]);
    const double band = contacts.leastGap + contactBand * wall_.contactGap;
    contacts.isTouching = wasTouching && std::max(pair[1].gap, end.gap) < band ? 1 : 0;
    if (end.gap > wall_.contactGap)
    {
        contacts.leastGap = wall_.contactGap;
    }
}

} // namespace maxeyRiley::trapezoidal::detail
