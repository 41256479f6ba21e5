#include "maxeyRiley/trackingError.hpp"

#include "maxeyRiley/base/arguments.hpp"

#include <array>

namespace maxeyRiley
{

using detail::text;

const char* stopReasonName(StopReason reason)
{
    constexpr std::array names{"leftGrid",    "missingData", "outsideTimes",     "notFinite",
                               "singularity", "overflow",    "wrongDerivatives", "velocityJump",
                               "noise",       "stepLimit",   "notConverged",     "interrupted",
                               "other",       "reachedWall"};
    return names.at(static_cast<std::size_t>(reason));
}

TrackingError::TrackingError(const std::string& cause, double time, const Vector& position,
                             StopReason reason)
    : std::runtime_error(cause + " at t = " + text(time) + ", position (" + text(position.x()) +
                         ", " + text(position.y()) + ", " + text(position.z()) + ")"),
      time_(time),
      position_(position),
      reason_(reason),
      causeLength_(cause.size())
{
}

} // namespace maxeyRiley
