#include "step/ParcelPlace.H"

#include "emptyPolyPatch.H"
#include "wedgePolyPatch.H"

#include <algorithm>
#include <limits>

namespace Foam::basset
{

void Walls::update()
{
    isWall_.setSize(mesh_.nFaces() - mesh_.nInternalFaces());
    for (const polyPatch& patch : patchesOf(mesh_))
    {
        // No offset has a part across an empty patch or a wedge.
        const bool isWall =
            !patch.coupled() && !isA<emptyPolyPatch>(patch) && !isA<wedgePolyPatch>(patch);
        std::fill_n(isWall_.begin() + (patch.start() - mesh_.nInternalFaces()), patch.size(),
                    isWall);
    }
}

vector ParcelPlace::dropNormals(vector offset) const
{
    const polyMesh& mesh = walls_.mesh();
    for (const label face : mesh.cells()[p_.cell()])
    {
        if (walls_.contains(face))
        {
            // Stopping just short of the wall would leave a resting parcel ever shorter hops.
            const vector& area = mesh.faceAreas()[face];
            const point position = tetCorners(p_, mesh) & start_;
            if ((offset & area) > max((mesh.faceCentres()[face] - position) & area, scalar(0)))
            {
                offset -= (offset & area) / magSqr(area) * area;
            }
        }
    }
    return offset;
}

vector ParcelPlace::track(vector offset, const vector& velocity) const
{
    const polyMesh& mesh = walls_.mesh();
    constexpr label facesOfACorner = 3;
    for (label attempt = 0; attempt <= facesOfACorner && magSqr(offset) > VSMALL; ++attempt)
    {
        particle probe(p_);
        const scalar left = shiftToFace(probe, mesh, offset);
        if (!probe.onFace())
        {
            shiftToFace(p_, mesh, offset);
            return offset;
        }
        const barycentricTensor corners = tetCorners(probe, mesh);
        vector outwards = (corners.c() - corners.b()) ^ (corners.d() - corners.b());
        outwards *= sign(outwards & (corners.b() - corners.a())) / (mag(outwards) + VSMALL);
        const auto leadsOut = [&](const vector& v) { return (v & outwards) > ROOTSMALL * mag(v); };
        if (leadsOut(velocity) && leadsOut(offset) && !walls_.contains(probe.face()) &&
            !mesh.moving())
        {
            // OpenFOAM now counts the crossing and makes it. A trace of time buys one more
            // sub-step, to cover the rest before the step ends.
            shiftToFace(p_, mesh, offset);
            p_.stepFraction() -= 4 * roundOffShare;
            return (1 - left) * offset;
        }
        // Slide along the face. The margin frees a parcel whose path lies in it. Round-off decides
        // whether that is needed, so a wider one would set runs apart.
        constexpr scalar margin = 256 * std::numeric_limits<scalar>::epsilon();
        const scalar blocked = (left + 0.1 * (1 - left)) * max(offset & outwards, scalar(0));
        offset -= (blocked + margin * mag(offset)) * outwards;
    }
    return vector::zero;
}

} // namespace Foam::basset
