// The faces that lead to no other cell: walls, mirrors, inlets and outlets.
#pragma once

#include "host.H"

namespace Foam::basset
{

class BoundaryFaces
{
public:
    struct Plane
    {
        point centre;
        /// Of length one, and out of the fluid.
        vector normal;
    };

    explicit BoundaryFaces(const volVectorField& U) : U_(U) {}

    /// Follows the mesh. Call it before each step.
    void update();

    const polyMesh& mesh() const { return U_.mesh(); }

    bool contains(label face) const
    {
        const label index = face - mesh().nInternalFaces();
        return index >= 0 && isClosed_[index];
    }

    bool holds(const Parcel& p) const { return p.onFace() && contains(p.face()); }

    /// At the parcel's time within the step.
    Plane planeOf(label face, const Parcel& p) const;

    bool isAtRest(label face) const;

private:
    const volVectorField& U_;
    boolList isClosed_;
};

} // namespace Foam::basset
