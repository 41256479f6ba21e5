// The tetrahedron in which OpenFOAM tracks a parcel, and the carrier's variation within it.
#pragma once

#include "host.H"

#include <array>

namespace Foam::basset
{

/// A parcel's sub-steps mostly share one tetrahedron, so the last one is kept.
class Tetrahedron
{
public:
    explicit Tetrahedron(const polyMesh& mesh) : mesh_(mesh) {}

    /// Starts a step. If the velocity is linear in each tetrahedron, these are its values in the
    /// cells and at the points. Otherwise there are none at the points.
    void reset(const vectorField& inCells, vectorField atPoints)
    {
        inCells_ = &inCells;
        atPoints_.transfer(atPoints);
        cell_ = -1;
    }

    void find(const Parcel& p)
    {
        if (p.cell() != cell_ || p.tetFace() != face_ || p.tetPt() != point_ || mesh_.moving())
        {
            measure(p);
        }
    }

    tetIndices indices() const { return {cell_, face_, point_}; }
    bool isFlat() const { return isFlat_; }

    /// The change in the coordinates over a displacement.
    barycentric changeOver(const vector& offset) const
    {
        const vector y = gradients_ & offset;
        return {-(y.x() + y.y() + y.z()), y.x(), y.y(), y.z()};
    }

    bool hasLinearVelocity() const { return !atPoints_.empty(); }

    vector velocityChangeOver(const barycentric& change) const
    {
        return change.b() * rises_[0] + change.c() * rises_[1] + change.d() * rises_[2];
    }

private:
    void measure(const Parcel& p)
    {
        cell_ = p.cell();
        face_ = p.tetFace();
        point_ = p.tetPt();

        const triFace points = indices().faceTriIs(mesh_);
        const pointField& places = mesh_.points();
        const barycentricTensor corners =
            mesh_.moving() ? tetCorners(p, mesh_)
                           : barycentricTensor(mesh_.cellCentres()[cell_], places[points[0]],
                                               places[points[1]], places[points[2]]);
        const vector ab = corners.b() - corners.a();
        const vector ac = corners.c() - corners.a();
        const vector ad = corners.d() - corners.a();
        const vector base = ac ^ ad;
        const scalar volume = ab & base;
        isFlat_ = sqr(volume) <= SMALL * magSqr(ab) * magSqr(base);
        const scalar inverse = isFlat_ ? 0 : 1 / volume;
        gradients_ = inverse * tensor(base, ad ^ ab, ab ^ ac);

        if (hasLinearVelocity())
        {
            forAll(points, i)
            {
                rises_[i] = atPoints_[points[i]] - (*inCells_)[cell_];
            }
        }
    }

    const polyMesh& mesh_;
    const vectorField* inCells_ = nullptr;
    vectorField atPoints_;

    label cell_ = -1;
    label face_ = -1;
    label point_ = -1;
    bool isFlat_ = false;
    /// By row, those of the last three coordinates.
    tensor gradients_ = Zero;
    /// The velocity at each of the last three corners, less that at the cell's centre.
    std::array<vector, 3> rises_{};
};

} // namespace Foam::basset
