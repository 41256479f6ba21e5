// OpenFOAM's list of positions: the positionsFile of an injector, or a cloud's written positions.
#pragma once

#include "start.hpp"

#include <vector>

namespace bassetTrack
{

/// Whether the text begins as such a list does, and as no table can.
bool isPositionsFile(std::string_view text);

/// The time and the slip come from `common`. Throws std::invalid_argument with the line.
std::vector<Start> readPositions(const std::string& path, std::string_view text,
                                 const maxeyRiley::Sample& common);

} // namespace bassetTrack
