// What the modes contribute to one step.
#pragma once

#include "maxeyRiley/history/detail/vector3.hpp"

#include <array>

namespace maxeyRiley::detail
{

/// Over a step of length h, the slip makes a jump p and then a straight ramp r. The two moments of
/// its half derivative are then
///
///     I0 = integral of Dq dt            = first  + a1 p + a2 r
///     I1 = integral of (1 - t/h) Dq dt  = second + a2 p + a3 r
struct HistoryMoments
{
    Vector3 first;
    Vector3 second;
    double a1 = 0;
    double a2 = 0;
    double a3 = 0;

    /// Takes in a jump that is known beforehand.
    void addJump(const Vector3& jump)
    {
        first += a1 * jump;
        second += a2 * jump;
    }

    Vector3 integral(const Vector3& jump, const Vector3& ramp) const
    {
        return first + a1 * jump + a2 * ramp;
    }
};

/// Near a wall, the moments in each direction of a WallPassage.
using WallMoments = std::array<HistoryMoments, 3>;

} // namespace maxeyRiley::detail
