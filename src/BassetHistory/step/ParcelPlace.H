// Places near a parcel, and the correction of its position.
#pragma once

#include "step/BoundaryFaces.H"
#include "step/Tetrahedron.H"

#include "interpolation.H"

#include <algorithm>
#include <limits>

namespace Foam::basset
{

/// Whether OpenFOAM takes a sub-step this short a share of the step is a matter of round-off.
constexpr scalar roundOffShare =
    std::max<scalar>(1e-12, 4 * std::numeric_limits<scalar>::epsilon());

/// An offset is a displacement from where OpenFOAM has put the parcel.
class ParcelPlace
{
public:
    ParcelPlace(Parcel& p, Tetrahedron& tet, const BoundaryFaces& boundary)
        : p_(p), tet_(tet), boundary_(boundary), start_(p.coordinates())
    {
        tet.find(p);
    }

    const Tetrahedron& tet() const { return tet_; }
    const Parcel& parcel() const { return p_; }
    const BoundaryFaces& boundary() const { return boundary_; }
    const barycentric& start() const { return start_; }
    point position() const { return tet_.position(start_); }

    /// An offset, and the change in the parcel's coordinates over it.
    struct Shift
    {
        vector offset;
        barycentric change;
        bool staysInside;

        /// Whether it is shorter than the tetrahedron is high.
        bool isNear() const { return lowest(change) > -1; }

        /// With this change an interpolation goes on in a straight line beyond the tetrahedron,
        /// though by no more than `reach` times its height.
        barycentric within(scalar reach) const
        {
            const scalar fall = -lowest(change);
            return fall > reach ? reach / fall * change : change;
        }
    };

    Shift shift(const vector& offset) const
    {
        const barycentric change = tet_.changeOver(offset);
        // Copied whole, the offset would be read from memory while it is still being stored.
        return {vector(offset.x(), offset.y(), offset.z()), change, lowest(start_ + change) > 0};
    }

    /// The coordinates that a shift leads to, or else those at which it leaves the tetrahedron.
    /// Only there is an interpolated value sure to be a possible one.
    barycentric insideAlong(const Shift& by) const
    {
        return by.staysInside ? start_ + by.change : exitAlong(by.change);
    }

    /// A field's change over a change in the coordinates, by any scheme of interpolation.
    vector changeOf(const interpolation<vector>& field, const barycentric& change) const;

    /// For the other forces, which take the place from the parcel.
    void setTrialPosition(const barycentric& coordinates) const
    {
        const_cast<barycentric&>(p_.coordinates()) = coordinates;
    }

    /// Moves the parcel within its cell, and returns the part of the offset that was covered. It
    /// ends on a face only if its velocity leads through that, so that none is crossed twice.
    vector move(const Shift& by, const vector& velocity) const
    {
        if (by.staysInside && !tet_.isFlat() && !p_.onFace())
        {
            setTrialPosition(start_ + by.change);
            return by.offset;
        }
        return track(by.offset, velocity);
    }

    /// As move(), for an offset that ends on the boundary. The parcel ends on its face, so that
    /// OpenFOAM applies the patch's rule.
    vector land(const vector& offset, const vector& overshoot, const vector& velocity) const;

private:
    static scalar lowest(const barycentric& y) { return min(min(y.a(), y.b()), min(y.c(), y.d())); }

    barycentric exitAlong(const barycentric& change) const;
    vector track(vector offset, const vector& velocity) const;

    Parcel& p_;
    const Tetrahedron& tet_;
    const BoundaryFaces& boundary_;
    barycentric start_;
};

} // namespace Foam::basset
