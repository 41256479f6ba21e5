// Places near a parcel, and the mending of its position.
#pragma once

#include "host.H"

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
    ParcelPlace(Parcel& p, const Walls& walls) : p_(p), walls_(walls), start_(p.coordinates())
    {
        const barycentricTensor corners = tetCorners(p, walls.mesh());
        const vector ab = corners.b() - corners.a();
        const vector ac = corners.c() - corners.a();
        const vector ad = corners.d() - corners.a();
        const vector base = ac ^ ad;
        const scalar volume = ab & base;
        isFlat_ = sqr(volume) <= SMALL * magSqr(ab) * magSqr(base);
        const scalar inverse = isFlat_ ? 0 : 1 / volume;
        gradients_ = inverse * tensor(base, ad ^ ab, ab ^ ac);
    }

    tetIndices tet() const { return {p_.cell(), p_.tetFace(), p_.tetPt()}; }
    const barycentric& start() const { return start_; }

    /// Coordinates in the parcel's tetrahedron. With them an interpolation goes on in a straight
    /// line beyond it, though by no more than `reach` times its height.
    barycentric at(const vector& offset, scalar reach) const
    {
        const barycentric change = changeOver(offset);
        const scalar fall = -lowest(change);
        return start_ + (fall > reach ? reach / fall : 1) * change;
    }

    /// The offset without any part that would lead through a wall.
    vector offWalls(const vector& offset) const
    {
        return lowest(start_ + changeOver(offset)) > 0 ? offset : dropNormals(offset);
    }

    /// For the other forces, which take the place from the parcel.
    void pretend(const barycentric& coordinates) const
    {
        const_cast<barycentric&>(p_.coordinates()) = coordinates;
    }

    /// Moves the parcel within its cell, and returns the part of the offset that was covered. It
    /// ends on a face only if its velocity leads through that, so that none is crossed twice.
    vector move(const vector& offset, const vector& velocity) const
    {
        const barycentric end = start_ + changeOver(offset);
        if (lowest(end) > 0 && !isFlat_ && !p_.onFace())
        {
            pretend(end);
            return offset;
        }
        return track(offset, velocity);
    }

private:
    static scalar lowest(const barycentric& y) { return min(min(y.a(), y.b()), min(y.c(), y.d())); }

    barycentric changeOver(const vector& offset) const
    {
        const vector y = gradients_ & offset;
        return {-(y.x() + y.y() + y.z()), y.x(), y.y(), y.z()};
    }

    vector dropNormals(vector offset) const;
    vector track(vector offset, const vector& velocity) const;

    Parcel& p_;
    const Walls& walls_;
    barycentric start_;
    /// By row, those of the last three coordinates.
    tensor gradients_;
    bool isFlat_;
};

} // namespace Foam::basset
