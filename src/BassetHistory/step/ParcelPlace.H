// Places near a parcel, and the mending of its position.
#pragma once

#include "step/Tetrahedron.H"

#include <algorithm>
#include <limits>

namespace Foam::basset
{

/// Whether OpenFOAM takes a sub-step this short a share of the step is a matter of round-off.
constexpr scalar roundOffShare =
    std::max<scalar>(1e-12, 4 * std::numeric_limits<scalar>::epsilon());

/// The boundary faces that lead to no other cell.
class Walls
{
public:
    explicit Walls(const polyMesh& mesh) : mesh_(mesh) {}

    /// Follows the mesh. Call it before each step.
    void update();

    const polyMesh& mesh() const { return mesh_; }

    bool contains(label face) const
    {
        return face >= mesh_.nInternalFaces() && isWall_[face - mesh_.nInternalFaces()];
    }

private:
    const polyMesh& mesh_;
    boolList isWall_;
};

/// An offset is a displacement from where OpenFOAM has put the parcel.
class ParcelPlace
{
public:
    ParcelPlace(Parcel& p, Tetrahedron& tet, const Walls& walls)
        : p_(p), tet_(tet), walls_(walls), start_(p.coordinates())
    {
        tet.find(p);
    }

    const Tetrahedron& tet() const { return tet_; }
    const barycentric& start() const { return start_; }

    /// An offset, and the change in the parcel's coordinates over it.
    struct Shift
    {
        vector offset;
        barycentric change;
        bool staysInside;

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
        return {offset, change, lowest(start_ + change) > 0};
    }

    /// Without any part that would lead through a wall.
    Shift shiftOffWalls(const vector& offset) const
    {
        Shift result = shift(offset);
        if (!result.staysInside)
        {
            result = shift(dropNormals(offset));
        }
        return result;
    }

    /// For the other forces, which take the place from the parcel.
    void pretend(const barycentric& coordinates) const
    {
        const_cast<barycentric&>(p_.coordinates()) = coordinates;
    }

    /// Moves the parcel within its cell, and returns the part of the offset that was covered. It
    /// ends on a face only if its velocity leads through that, so that none is crossed twice.
    vector move(const Shift& by, const vector& velocity) const
    {
        if (by.staysInside && !tet_.isFlat() && !p_.onFace())
        {
            pretend(start_ + by.change);
            return by.offset;
        }
        return track(by.offset, velocity);
    }

private:
    static scalar lowest(const barycentric& y) { return min(min(y.a(), y.b()), min(y.c(), y.d())); }

    vector dropNormals(vector offset) const;
    vector track(vector offset, const vector& velocity) const;

    Parcel& p_;
    const Tetrahedron& tet_;
    const Walls& walls_;
    barycentric start_;
};

} // namespace Foam::basset
