#pragma once

#include <optional>
#include <vector>

namespace maxeyRiley::flows
{

/// One coordinate of a grid, or the times of its snapshots.
struct Axis
{
    /// Ascending or descending, at any spacing.
    std::vector<double> nodes;

    /// If set, the flow repeats after this length. The last node may be the first one's image.
    std::optional<double> period = std::nullopt;
};

} // namespace maxeyRiley::flows
