// What it takes to put a parcel on a face of a wall, which only openfoam.com's releases allow.
#pragma once

#include "host.H"

namespace Foam::basset
{

#ifdef BASSET_OPENFOAM_ORG

constexpr bool hasPatchRules = false;

inline scalar shiftThroughCells(particle& /*p*/, const vector& /*displacement*/)
{
    return 1;
}

#else

constexpr bool hasPatchRules = true;

/// Moves in no time, as far as this rank's cells go. Returns the fraction that is left.
inline scalar shiftThroughCells(particle& p, const vector& displacement)
{
    return p.track(displacement, 0);
}

/// Puts the parcel on a boundary face, as near to the point as its cell allows.
inline void placeOnFace(particle& p, label face, const point& position)
{
    const polyMesh& mesh = p.mesh();
    const auto enter = [&]
    {
        p.cell() = mesh.faceOwner()[face];
        p.tetFace() = face;
        p.tetPt() = 1;
    };
    enter();
    p.face() = -1;

    // Aiming a little inside the face's rim, and beyond its plane, cannot hit another face.
    const point aim = position + 1e-6 * (mesh.faceCentres()[face] - position);
    const vector outwards = mesh.faceAreas()[face] / std::sqrt(mag(mesh.faceAreas()[face]));
    p.trackToFace(aim - 1e-8 * outwards - p.position(), 0);
    if (p.face() != face)
    {
        p.trackToFace(outwards, 0);
    }
    if (p.face() != face)
    {
        enter();
        p.face() = face;
    }
}

#endif

/// Below this speed relative to a moving wall, a rebound removes the parcel.
template<class Interaction>
auto removalSpeed(const Interaction& model, int /*preferred*/) -> decltype(scalar(model.Urmax()))
{
    return model.Urmax();
}

template<class Interaction>
scalar removalSpeed(const Interaction& /*model*/, long /*otherwise*/)
{
    return 0;
}

} // namespace Foam::basset
