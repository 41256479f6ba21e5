// Between Eigen's vectors and those of the history, which builds without Eigen.
#pragma once

#include "maxeyRiley/history/detail/vector3.hpp"
#include "maxeyRiley/types.hpp"

namespace maxeyRiley::detail
{

inline Vector3 toVector3(const Vector& v)
{
    return {v.x(), v.y(), v.z()};
}

inline Vector toVector(const Vector3& v)
{
    return {v.x, v.y, v.z};
}

} // namespace maxeyRiley::detail
