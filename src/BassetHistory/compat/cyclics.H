#pragma once

#include "coupledPolyPatch.H"

namespace Foam::basset
{

/// Where a point of the neighbour's side lies, seen from this patch. The patch must have faces.
inline point seenThrough(const coupledPolyPatch& patch, point x)
{
#ifdef BASSET_OPENFOAM_ORG
    return patch.transform().transformPosition(x);
#else
    patch.transformPosition(x, 0);
    return x;
#endif
}

} // namespace Foam::basset
