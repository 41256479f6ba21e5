#pragma once

#include "options.hpp"

namespace bassetTrack
{

/// In ascending order.
Numbers outputTimes(const Options& options);

} // namespace bassetTrack
