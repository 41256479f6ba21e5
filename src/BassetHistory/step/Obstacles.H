// What keeps a parcel from the end of its free path in a sub-step.
#pragma once

#include "step/ParcelPlace.H"

#include <utility>

namespace Foam::basset
{

/// The boundary, whatever has just turned the parcel back, and the limit of what one cell tells
/// of the flow. OpenFOAM has moved the parcel for the time h, in a straight line.
class Obstacles
{
public:
    /// Where the path ends, and what it has met.
    struct End
    {
        vector offset;
        /// The way out through the boundary that the path would have taken, or zero.
        vector overshoot = Zero;
        /// The share of the sub-step after which the parcel came to the boundary.
        scalar arrival = 1;
        /// Whether it was there from the start, and the forces hold it there.
        bool isPressed = false;
        /// This takes out of a vector the parts in which it is then not free to move.
        tensor freedom = tensor::I;
        /// Whether the path led too far beyond the cell.
        bool isCutShort = false;
    };

    /// `start` is the offset of the true start from OpenFOAM's. `before` is the velocity with
    /// which the last sub-step ended.
    Obstacles(const ParcelPlace& place, scalar h, const vector& velocity, const vector& start,
              const vector& before, bool mayHaveTurned);

    /// The offset is that of the free path's end. Only in a flow that `isUniform` can a path be
    /// trusted far beyond the cell.
    End confine(const vector& offset, bool isUniform) const;

private:
    vector turnFrom(const vector& before) const;
    scalar cellsAlong(const vector& displacement) const;
    void keepWithinReach(End& end, bool isUniform) const;
    void keepInside(End& end, label face, std::pair<bool, scalar>& landing) const;

    const ParcelPlace& place_;
    const Parcel& p_;
    vector velocity_;
    vector move_;
    vector start_;
    vector jump_;
    vector turn_ = Zero;
};

inline Obstacles::Obstacles(const ParcelPlace& place, scalar h, const vector& velocity,
                            const vector& start, const vector& before, bool mayHaveTurned)
    : place_(place),
      p_(place.parcel()),
      velocity_(velocity),
      move_(h * velocity),
      start_(start),
      jump_(velocity - before)
{
    if (mayHaveTurned && (before & jump_) < 0 && magSqr(jump_) > 1e-12 * magSqr(before))
    {
        turn_ = turnFrom(before);
    }
}

} // namespace Foam::basset
