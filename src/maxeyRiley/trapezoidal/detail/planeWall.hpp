// The wall as one sphere meets it: its distance, and the contact.
#pragma once

#include "maxeyRiley/history/detail/wall.hpp"
#include "maxeyRiley/particle.hpp"
#include "maxeyRiley/trapezoidal/detail/stepperState.hpp"
#include "maxeyRiley/trapezoidal/model.hpp"

namespace maxeyRiley::trapezoidal::detail
{

/// Gaps are in radii.
class PlaneWall
{
public:
    /// Throws std::invalid_argument for a bad wall, and for what its model does not cover.
    PlaneWall(const Particle& particle, const Model& model);

    /// With a normal of unit length.
    const Wall& given() const { return wall_; }

    /// Throws std::invalid_argument if the sphere reaches into the wall.
    void requireClear(const Vector& position) const;

    double gapAt(const Vector& position) const;
    double gapRateOf(const Vector& velocity) const { return wall_.normal.dot(velocity) / radius_; }
    maxeyRiley::detail::WallSite siteOf(const Node& node) const;

    /// The gap over its rate of change.
    double crossingTime(const Node& node) const;

    /// Follows the gap over a step, which rounding would blur if it came from the position.
    void move(const Contacts& contacts, const Node& start, Node& end) const;

    /// Gives a sphere that has hit the wall the slip with which it leaves. Returns the jump.
    Vector rebound(const Contacts& contacts, Node& node) const;

    /// The age at which the pair passes the least gap by more than the tolerance, if it does.
    std::optional<double> overshoot(const Contacts& contacts, const Pair& pair,
                                    double tolerance) const;

    /// Over what is allowed: the square of the gap's change, and the bend in the force on a sphere
    /// that rests, which no error in its slip would show.
    double errorOf(const Contacts& contacts, const Pair& pair, double tolerance) const;

    /// Puts the end of an accepted pair back to the least gap, and notes its contacts.
    void arrive(Contacts& contacts, Pair& pair) const;

private:
    Wall wall_;
    double radius_;
};

} // namespace maxeyRiley::trapezoidal::detail
