#pragma once

#include "start.hpp"

#include "maxeyRiley/batch/method.hpp"

namespace bassetTrack
{

/// Refuses the options that the method does not use. It fills in --method, and turns --kernel none
/// into --no-history.
maxeyRiley::detail::Method makeMethod(Options& o);

/// Longer than the run, so that a restart can go on.
double plannedDuration(const Options& options, const std::vector<Start>& starts, double lastTime);

} // namespace bassetTrack
