// Parcels, patches and files as openfoam.com's releases name them.
#pragma once

#include "compat/mirrors.H"
#include "compat/writing.H"

#include "IOField.H"
#include "IOdictionary.H"
#include "Time.H"
#include "cloud.H"
#include "coupledPolyPatch.H"
#include "fvMesh.H"
#include "particle.H"
#include "volFields.H"

#include "KinematicParcel.H"

#include <optional>

namespace Foam::basset
{

/// The base of every parcel type that feels forces.
using Parcel = KinematicParcel<particle>;

/// A dictionary in a time folder. Each rank has a copy.
using TimeDictionary = IOdictionary;

/// The process-wide source of new parcels' ids.
inline label& parcelCounter()
{
    return particle::particleCount_;
}

inline bool isStuck(const Parcel& p)
{
    return !p.active();
}

inline void stick(Parcel& p)
{
    p.active(false);
}

/// An injector moves a parcel once before it joins the cloud, and that move never changes rank.
inline bool isBeingInjected(const Parcel& p)
{
    return !p.registered();
}

/// The rotation or reflection that the patch is about to apply to the parcel's velocity, if any.
inline std::optional<tensor> crossingTransform(const Parcel& p, const polyPatch& patch)
{
    if (isMirror(patch))
    {
        return reflection(p.normal());
    }
    const auto* coupled = dynamic_cast<const coupledPolyPatch*>(&patch);
    if (coupled == nullptr || coupled->parallel())
    {
        return std::nullopt;
    }
    const tensorField& transforms = coupled->reverseT();
    return transforms[transforms.size() == 1 ? 0 : patch.whichFace(p.face())];
}

/// How much of the carrier's step has passed, also within a collision sub-cycle.
inline scalar timeFraction(const Parcel& p)
{
    return p.currentTimeFraction();
}

/// The corners of the parcel's tetrahedron, where they are now.
inline barycentricTensor tetCorners(const particle& p, const polyMesh& /*mesh*/)
{
    return p.currentTetTransform();
}

/// Moves in no time, up to the first face. Returns the fraction that is left.
inline scalar shiftToFace(particle& p, const polyMesh& /*mesh*/, const vector& displacement)
{
    return p.trackToFace(displacement, 0);
}

inline const polyBoundaryMesh& patchesOf(const polyMesh& mesh)
{
    return mesh.boundaryMesh();
}

inline word timeName(const Time& time)
{
    return time.timeName();
}

/// From where `writeControl runTime` counts its intervals.
inline scalar originOfWrites(const Time& time)
{
    return time.startTime().value();
}

inline bool meshHasChangedCells(const fvMesh& mesh)
{
    return mesh.topoChanging();
}

/// Whether parcels may have been moved about since the last step.
inline bool meshWasRebuilt(const fvMesh& mesh)
{
    return meshHasChangedCells(mesh);
}

inline word lagrangianFolder()
{
    return cloud::prefix;
}

inline fileName pathOf(const IOobject& file)
{
    return file.objectPath();
}

/// Whatever class its header names. Every rank must call this.
template<class Type>
bool fileExists(IOobject file)
{
    return file.typeHeaderOk<Type>(false);
}

/// Gives every rank the entry that each rank has set.
template<class Type>
void shareAmongRanks(List<Type>& byRank)
{
#if OPENFOAM >= 2206
    Pstream::allGatherList(byRank);
#else
    Pstream::gatherList(byRank);
    Pstream::scatterList(byRank);
#endif
}

} // namespace Foam::basset
