// The tetrahedron in which OpenFOAM tracks a parcel, and the carrier within it.
#pragma once

#include "step/LinearField.H"

namespace Foam::basset
{

/// A parcel's sub-steps mostly share one tetrahedron, so the last one is kept.
class Tetrahedron
{
public:
    explicit Tetrahedron(const polyMesh& mesh) : mesh_(mesh) {}

    /// Starts a step. The acceleration is null if no force uses it.
    void reset(const HostCloud& cloud, const volVectorField* acceleration)
    {
        velocity_.reset(cloud, &cloud.U);
        acceleration_.reset(cloud, acceleration);
        cell_ = -1;
    }

    void find(const Parcel& p)
    {
        if (p.cell() != cell_ || p.tetFace() != face_ || p.tetPt() != point_ || mesh_.moving())
        {
            measure(p);
        }
    }

    /// Parcels lie in no order in the mesh, so each would wait for its corners, as would OpenFOAM's
    /// tracking. This fetches them for the parcels that follow this one in the cloud.
    void prefetchAfter(const Parcel& p) const;

    tetIndices indices() const { return {cell_, face_, point_}; }
    bool isFlat() const { return isFlat_; }
    point position(const barycentric& coordinates) const { return corners_ & coordinates; }

    /// How far a point that is fixed in the tetrahedron moves with the mesh in this step.
    vector travel(const barycentric& coordinates) const
    {
        return mesh_.moving() ? travelInMovingMesh(coordinates) : vector::zero;
    }

    /// The change in the coordinates over a displacement.
    barycentric changeOver(const vector& offset) const
    {
        const vector y = gradients_ & offset;
        return {-(y.x() + y.y() + y.z()), y.x(), y.y(), y.z()};
    }

    const LinearField& velocity() const { return velocity_; }
    const LinearField& acceleration() const { return acceleration_; }

private:
    [[gnu::noinline]] vector travelInMovingMesh(const barycentric& coordinates) const;

    void measure(const Parcel& p)
    {
        cell_ = p.cell();
        face_ = p.tetFace();
        point_ = p.tetPt();

        const triFace points = indices().faceTriIs(mesh_);
        const pointField& places = mesh_.points();
        corners_ = mesh_.moving() ? tetCorners(p, mesh_)
                                  : barycentricTensor(mesh_.cellCentres()[cell_], places[points[0]],
                                                      places[points[1]], places[points[2]]);
        const vector ab = corners_.b() - corners_.a();
        const vector ac = corners_.c() - corners_.a();
        const vector ad = corners_.d() - corners_.a();
        const vector base = ac ^ ad;
        const scalar volume = ab & base;
        isFlat_ = sqr(volume) <= SMALL * magSqr(ab) * magSqr(base);
        const scalar inverse = isFlat_ ? 0 : 1 / volume;
        gradients_ = inverse * tensor(base, ad ^ ab, ab ^ ac);

        velocity_.enter(cell_, points);
        acceleration_.enter(cell_, points);
    }

    const polyMesh& mesh_;
    label cell_ = -1;
    label face_ = -1;
    label point_ = -1;
    bool isFlat_ = false;
    barycentricTensor corners_ = Zero;
    /// By row, those of the last three coordinates.
    tensor gradients_ = Zero;
    LinearField velocity_;
    LinearField acceleration_;
};

} // namespace Foam::basset
