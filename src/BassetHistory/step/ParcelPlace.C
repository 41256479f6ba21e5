#include "step/ParcelPlace.H"

#include <limits>

namespace Foam::basset
{

barycentric ParcelPlace::exitAlong(const barycentric& change) const
{
    scalar share = 1;
    for (direction i = 0; i < barycentric::nComponents; ++i)
    {
        const scalar room = max(start_[i], scalar(0));
        if (-share * change[i] > room)
        {
            share = room / -change[i];
        }
    }
    return start_ + share * change;
}

vector ParcelPlace::changeOf(const interpolation<vector>& field, const barycentric& change) const
{
    // Outside the tetrahedron some schemes give nonsense, so the slope is taken within it.
    constexpr scalar room = 0.05;
    barycentric from = start_;
    scalar share = 1;
    if (lowest(start_ + change) < 0)
    {
        from = (1 - 4 * room) * start_ + barycentric(room, room, room, room);
        share = room / max(room, -lowest(change));
    }
    const tetIndices tet = tet_.indices();
    return (field.interpolate(from + share * change, tet) - field.interpolate(from, tet)) / share;
}

vector ParcelPlace::land(const vector& offset, const vector& overshoot,
                         const vector& velocity) const
{
    // Along the boundary first: from a place on it, any move that leads out ends at once.
    const vector across = (offset & overshoot) / (magSqr(overshoot) + VSMALL) * overshoot;
    const bool wasOnFace = p_.onFace();
    const vector covered = track(offset - across, velocity);
    if (p_.onFace() && !wasOnFace)
    {
        return covered;
    }
    particle probe(p_);
    shiftToFace(probe, boundary_.mesh(), across + overshoot);
    if (probe.onFace() && boundary_.contains(probe.face()) && (velocity & overshoot) > 0)
    {
        shiftToFace(p_, boundary_.mesh(), across + overshoot);
        return covered + across;
    }
    return covered + track(across, velocity);
}

vector ParcelPlace::track(vector offset, const vector& velocity) const
{
    const polyMesh& mesh = boundary_.mesh();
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
        if (leadsOut(velocity) && leadsOut(offset) && !boundary_.contains(probe.face()) &&
            !mesh.moving())
        {
            // OpenFOAM now counts the crossing and makes it. A trace of time buys one more
            // sub-step, to cover the rest before the step ends.
            shiftToFace(p_, mesh, offset);
            p_.stepFraction() = min(p_.stepFraction(), 1 - 4 * roundOffShare);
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
