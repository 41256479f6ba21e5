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

namespace detail
{

template<class Advance>
Path pathThrough(const std::vector<double>& times, Advance advance)
{
    Path path;
    path.samples.reserve(times.size());
    try
    {
        for (const double time : times)
        {
            path.samples.push_back(advance(time));
        }
    }
    catch (const TrackingError& stop)
    {
        path.stop = stop;
    }
    return path;
}

} // namespace detail
} // namespace maxeyRiley
