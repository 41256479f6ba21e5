#pragma once

#include "maxeyRiley/trackingError.hpp"

#include <optional>
#include <vector>

namespace maxeyRiley
{

/// A particle at each of the times asked for, as far as it got.
struct Path
{
    std::vector<Sample> samples;

    /// When, where and why it stopped. Empty if it reached the last time.
    std::optional<TrackingError> stop;
};

} // namespace maxeyRiley
