#pragma once

#include "maxeyRiley/types.hpp"

#include <stdexcept>
#include <string>

namespace maxeyRiley
{

enum class StopReason
{
    leftGrid,
    missingData,
    outsideTimes, ///< Before a grid's first snapshot, or after its last.
    notFinite,
    singularity,
    overflow,
    wrongDerivatives,
    velocityJump,
    noise,
    stepLimit,
    notConverged,
    interrupted,
    other,
    reachedWall ///< With trapezoidal::Contact::stop.
};

/// The enumerator's own name, such as "leftGrid".
const char* stopReasonName(StopReason reason);

/// A particle cannot be followed any further. Bad arguments throw std::invalid_argument instead.
class TrackingError : public std::runtime_error
{
public:
    TrackingError(const std::string& cause, double time, const Vector& position,
                  StopReason reason = StopReason::other);

    double time() const { return time_; }
    const Vector& position() const { return position_; }
    StopReason reason() const { return reason_; }

    /// The message without the time and the place.
    std::string cause() const { return {what(), causeLength_}; }

private:
    double time_;
    Vector position_;
    StopReason reason_;
    std::size_t causeLength_;
};

} // namespace maxeyRiley
