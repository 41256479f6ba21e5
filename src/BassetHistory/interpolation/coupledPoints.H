// Points that are shared over processor and cyclic patches.
#pragma once

#include "syncTools.H"

namespace Foam::basset
{

/// Completes a sum at each such point, and turns it with the cyclic. Every rank must call this.
template<class Type>
void addOverCoupledPoints(const polyMesh& mesh, Field<Type>& sums)
{
    const auto add = [](Type& sum, const Type& part) { sum += part; };
    syncTools::syncPointList(mesh, sums, add, pTraits<Type>::zero);
}

} // namespace Foam::basset
