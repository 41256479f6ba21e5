#pragma once

#include "tracker.hpp"

namespace bassetTrack
{

/// Follows every particle, prints the table in their order, and returns how many failed.
std::size_t trackAll(const Options& options, const Problem& problem, const Tracker& tracker,
                     const std::vector<Start>& starts, std::size_t timeCount);

} // namespace bassetTrack
