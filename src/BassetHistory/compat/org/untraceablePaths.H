// The ways in which openfoam.org moves or turns a parcel with no hook that the history could use.
#pragma once

#include "compat/fatalErrors.H"
#include "compat/reductions.H"
#include "host.H"

#include "nonConformalCyclicPolyPatch.H"

namespace Foam::basset
{

inline void refusePath(const std::string& path, const char* remedy)
{
    makeErrorsFatal();
    FatalErrorInFunction << "BassetHistory: the history cannot follow a parcel " << path.c_str()
                         << '.' << nl << remedy << exit(FatalError);
}

/// Every rank must call this.
inline void refuseUntraceablePatches(const polyMesh& mesh)
{
    for (const polyPatch& patch : patchesOf(mesh))
    {
        const auto* cyclic = dynamic_cast<const nonConformalCyclicPolyPatch*>(&patch);
#if BASSET_OPENFOAM_ORG < 11
        if (patch.type() == "cyclicRepeatAMI" || (cyclic && cyclic->transform().transforms()))
        {
            refusePath("that the " + patch.type() + " patch '" + patch.name() + "' turns",
                       "Use a cyclic or cyclicAMI patch, or OpenFOAM 12 or later.");
        }
#endif
        if (cyclic == nullptr)
        {
            continue;
        }
        // The rank on the other side is chosen after the last hook on this side.
        const bool hasFaces =
            cyclic->origPatch().size() + cyclic->nbrPatch().origPatch().size() > 0;
        if (sumOverRanks(label(hasFaces)) > 1)
        {
            refusePath("to another rank through the nonConformalCyclic patch '" + patch.name() +
                           "'",
                       "Decompose the case so that one rank holds both sides of the patch, or run "
                       "it in serial.");
        }
    }
}

inline void refuseUntraceableInteraction(const word& model)
{
    // This model turns a parcel back at a processor patch, after its history has been sent.
    if (BASSET_OPENFOAM_ORG >= 11 && Pstream::parRun() && model == "rebound")
    {
        refusePath("in parallel with 'patchInteractionModel rebound', which also acts on processor "
                   "patches",
                   "Use standardWallInteraction or localInteraction with 'type rebound'.");
    }
}

} // namespace Foam::basset
