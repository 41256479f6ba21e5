#pragma once

#include "problem.hpp"
#include "start.hpp"

namespace bassetTrack
{

/// Follows every particle, prints the table in their order, and returns how many failed.
std::size_t trackAll(const Options& options, const Problem& problem,
                     const maxeyRiley::detail::Method& method, const std::vector<Start>& starts,
                     const Numbers& times);

} // namespace bassetTrack
