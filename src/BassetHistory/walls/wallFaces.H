// Which patches are no-slip walls, and their faces as facets.
#pragma once

#include "walls/Facet.H"

#include "volFields.H"
#include "wordReList.H"

namespace Foam::basset
{

/// By its own name, or a group's.
bool isCalled(const polyPatch& patch, const wordRe& pattern);

bool hasNoSlipWall(const volVectorField& U);

/// The no-slip walls that the names, patterns and groups choose, or all of them if there are none.
labelList chosenWalls(const volVectorField& U, const wordReList& patterns);

/// This rank's part of a patch.
Facets facetsOfPatch(const volVectorField& U, label patch);

/// The facets of all ranks, in an order that does not depend on the decomposition.
/// Every rank must call this.
Facets facetsOfAllRanks(const volVectorField& U, const labelList& patches);

} // namespace Foam::basset
