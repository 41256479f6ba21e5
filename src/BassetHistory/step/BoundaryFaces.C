#include "step/BoundaryFaces.H"

#include "emptyPolyPatch.H"
#include "wedgePolyPatch.H"

#include <algorithm>

namespace Foam::basset
{

void BoundaryFaces::update()
{
    isClosed_.setSize(mesh().nFaces() - mesh().nInternalFaces());
    for (const polyPatch& patch : patchesOf(mesh()))
    {
        // No offset has a part across an empty patch or a wedge.
        const bool isClosed =
            !patch.coupled() && !isA<emptyPolyPatch>(patch) && !isA<wedgePolyPatch>(patch);
        std::fill_n(isClosed_.begin() + (patch.start() - mesh().nInternalFaces()), patch.size(),
                    isClosed);
    }
}

BoundaryFaces::Plane BoundaryFaces::planeOf(label face, const Parcel& p) const
{
    point centre = mesh().faceCentres()[face];
    vector area = mesh().faceAreas()[face];
    if (mesh().moving())
    {
        const pointField& old = mesh().oldPoints();
        const Foam::face& corners = mesh().faces()[face];
        vector oldArea = Zero;
        forAll(corners, i)
        {
            const point& first = old[corners[0]];
            oldArea += 0.5 * ((old[corners[i]] - first) ^ (old[corners.nextLabel(i)] - first));
        }
        const scalar ahead = 1 - timeFraction(p);
        centre += ahead * (corners.centre(old) - centre);
        area += ahead * (oldArea - area);
    }
    return {centre, area / (mag(area) + VSMALL)};
}

bool BoundaryFaces::isAtRest(label face) const
{
    const label patch = patchesOf(mesh()).whichPatch(face);
    const fvPatchVectorField& values = U_.boundaryField()[patch];
    return !mesh().moving() && (!values.fixesValue() ||
                                values[patchesOf(mesh())[patch].whichFace(face)] == vector::zero);
}

} // namespace Foam::basset
