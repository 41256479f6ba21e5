// OpenFOAM's vectors as the library's, and back.
#pragma once

#include "maxeyRiley/history/triple.hpp"

#include "vector.H"

namespace Foam::basset
{

using maxeyRiley::detail::Halves;
using maxeyRiley::detail::Triple;

inline Triple toTriple(const vector& v)
{
    return {v.x(), v.y(), v.z()};
}

inline vector toVector(const Triple& v)
{
    return vector(v[0], v[1], v[2]);
}

inline Halves toHalves(const vector& v)
{
    return maxeyRiley::detail::halves(toTriple(v));
}

inline vector toVector(Halves v)
{
    return vector(v.xy[0], v.xy[1], v.z0[0]);
}

} // namespace Foam::basset
