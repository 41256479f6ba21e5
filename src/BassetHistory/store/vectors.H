// OpenFOAM's vectors as the library's, and back.
#pragma once

#include "maxeyRiley/history/detail/vector3.hpp"

#include "vector.H"

namespace Foam::basset
{

using maxeyRiley::detail::Vector3;

inline Vector3 toVector3(const vector& v)
{
    return {v.x(), v.y(), v.z()};
}

inline vector toVector(const Vector3& v)
{
    return vector(v.x, v.y, v.z);
}

} // namespace Foam::basset
