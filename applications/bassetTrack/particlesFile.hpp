#pragma once

#include "start.hpp"

#include <vector>

namespace bassetTrack
{

/// Reads the starts in --particles. What the file does not give comes from `common`.
std::vector<Start> readParticles(const Options& options, const maxeyRiley::Sample& common);

} // namespace bassetTrack
