// What a sub-step does for the few parcels that meet an obstacle.

#include "step/ParcelSubStep.H"

namespace Foam::basset
{

Obstacles::End ParcelSubStep::confine(const Shift& free, const ParcelRecord& record,
                                      Vector3 carrierChange) const
{
    const vector velocity = toVector(velocity_);
    Vector3 before = record.dragRate >= 0 ? record.velocity : velocity_;
    if (walls_ != nullptr && walls_->isTouching())
    {
        before += walls_->start().across() * (velocity_ - before);
    }
    // Only a cloud function turns a parcel back. A collision or a rebound is followed as it is.
    const Obstacles obstacles(place_, h_, velocity, offsetOf(record.positionCorrection),
                              toVector(before), path_.settings_.hasFunctions);
    // A steady cloud has no time to lag behind.
    const bool isUniform =
        path_.cloud_.solution.transient() &&
        mag(h_ * carrierChangeOver(free.change)) < 0.1 * mag(h_ * velocity + free.offset);
    Obstacles::End met = obstacles.confine(free.offset, isUniform);
    if (met.arrival < 1)
    {
        // The carrier has made its whole change by the time that the parcel arrives.
        const vector& outwards = met.overshoot;
        const vector early = offsetOf(0.5 * (1 - met.arrival) * h_ * carrierChange);
        met.offset += early - (early & outwards) / (magSqr(outwards) + VSMALL) * outwards;
    }
    return met;
}

/// The slip's change if the parcel has no motion across the wall but the wall's own.
SubStep::Shape ParcelSubStep::held(const Shape& change, const Vector3& carrierChange,
                                   const tensor& freedom, const vector& wallVelocity) const
{
    const auto across = [&freedom](const Vector3& v)
    { return v - toVector3(freedom & toVector(v)); };
    return {change.jump - across(change.jump + velocity_ - toVector3(wallVelocity)),
            change.ramp - across(change.ramp + carrierChange)};
}

/// A parcel whose centre is pressed on the boundary keeps a trace of its free velocity: towards a
/// face on which it lands, for that patch's rule, and away from any other.
SubStep::Shape ParcelSubStep::pressed(const Shape& change, const Vector3& carrierChange,
                                      const Obstacles::End& end, bool lands) const
{
    Shape result = held(change, carrierChange, end.freedom, Zero);
    const Vector3 free = change.atEnd() - result.atEnd();
    const Vector3 wall = toVector3(end.overshoot / (mag(end.overshoot) + VSMALL));
    result.ramp += 1e-6 * ((lands ? 2 * dot(free, wall) : 0) * wall - free);
    return result;
}

} // namespace Foam::basset
