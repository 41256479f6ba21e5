// Parcels, patches and files as openfoam.org's releases name them.
#pragma once

#include "compat/mirrors.H"
#include "compat/writing.H"

#include "IOField.H"
#include "Time.H"
#include "cloud.H"
#include "coupledPolyPatch.H"
#include "fvMesh.H"
#include "fvMeshDistributor.H"
#include "particle.H"
#include "timeIOdictionary.H"
#include "volFields.H"

#include "MomentumParcel.H"

#include <optional>

namespace Foam::basset
{

/// The base of every parcel type that feels forces.
using Parcel = MomentumParcel<particle>;

/// A dictionary in a time folder. Each rank has a copy.
using TimeDictionary = timeIOdictionary;

/// The process-wide source of new parcels' ids.
inline label& parcelCounter()
{
#if BASSET_OPENFOAM_ORG >= 13
    return particle::particleCount;
#else
    return particle::particleCount_;
#endif
}

inline bool isStuck(const Parcel& p)
{
    return !p.moving();
}

inline void stick(Parcel& p)
{
    p.moving() = false;
}

/// In 10, an injector moves a parcel once before it joins the cloud, and that move never changes
/// rank.
inline bool isBeingInjected(const Parcel& p)
{
    return !p.registered();
}

/// The rotation or reflection that the patch is about to apply to the parcel's velocity, if any.
inline std::optional<tensor> crossingTransform(const Parcel& p, const polyPatch& patch)
{
    if (isMirror(patch))
    {
#if BASSET_OPENFOAM_ORG >= 11
        return reflection(p.normal(patch.boundaryMesh().mesh()));
#else
        return reflection(p.normal());
#endif
    }
    const auto* coupled = dynamic_cast<const coupledPolyPatch*>(&patch);
    if (coupled == nullptr || !coupled->transform().transforms())
    {
        return std::nullopt;
    }
    // A patch holds the transform from its neighbour to itself.
    return coupled->transform().T().T();
}

/// How much of the carrier's step has passed, also within a collision sub-cycle.
inline scalar timeFraction(const Parcel& p)
{
#if BASSET_OPENFOAM_ORG >= 11
    return p.stepFraction();
#else
    return p.currentTimeFraction();
#endif
}

/// The corners of the parcel's tetrahedron, where they are now.
inline barycentricTensor tetCorners(const particle& p, [[maybe_unused]] const polyMesh& mesh)
{
#if BASSET_OPENFOAM_ORG >= 13
    return mesh.moving() ? tracking::movingTetTransform(mesh, p.cell(), p.tetFace(), p.tetPt(),
                                                        p.stepFraction(), 0)[0]
                         : tracking::stationaryTetTransform(mesh, p.cell(), p.tetFace(), p.tetPt());
#elif BASSET_OPENFOAM_ORG >= 11
    return p.currentTetTransform(mesh);
#else
    return p.currentTetTransform();
#endif
}

/// Moves in no time, up to the first face. Returns the fraction that is left.
inline scalar shiftToFace(particle& p, [[maybe_unused]] const polyMesh& mesh,
                          const vector& displacement)
{
#if BASSET_OPENFOAM_ORG >= 11
    return p.trackToFace(mesh, displacement, 0);
#else
    return p.trackToFace(displacement, 0);
#endif
}

inline const polyBoundaryMesh& patchesOf(const polyMesh& mesh)
{
#if BASSET_OPENFOAM_ORG >= 14
    return mesh.boundary();
#else
    return mesh.boundaryMesh();
#endif
}

inline word timeName(const Time& time)
{
#if BASSET_OPENFOAM_ORG >= 11
    return time.name();
#else
    return time.timeName();
#endif
}

/// From where `writeControl runTime` counts its intervals.
inline scalar originOfWrites(const Time& time)
{
    return time.beginTime().value();
}

/// Since the start time. Load balancing leaves no flag, but gives the faces a later instance.
inline bool meshHasChangedCells(const fvMesh& mesh)
{
    return mesh.topoChanged() ||
           (mesh.distributor().dynamic() && mesh.facesInstance() == timeName(mesh.time()));
}

/// Whether parcels may have been moved about since the last step. Load balancing leaves no flag.
inline bool meshWasRebuilt(const fvMesh& mesh)
{
    return mesh.topoChanged() || mesh.distributor().dynamic();
}

inline word lagrangianFolder()
{
#if BASSET_OPENFOAM_ORG >= 13
    return lagrangian::cloud::prefix;
#else
    return cloud::prefix;
#endif
}

inline fileName pathOf(const IOobject& file)
{
    return file.objectPath(false);
}

/// Whatever class its header names. Every rank must call this.
template<class Type>
bool fileExists(const IOobject& file)
{
    struct Header : IOobject
    {
        explicit Header(const IOobject& object) : IOobject(object) {}
        using IOobject::typeHeaderOk;
    };
    return Header(file).template typeHeaderOk<Type>(false);
}

/// Gives every rank the entry that each rank has set.
template<class Type>
void shareAmongRanks(List<Type>& byRank)
{
    Pstream::gatherList(byRank);
    Pstream::scatterList(byRank);
}

} // namespace Foam::basset
