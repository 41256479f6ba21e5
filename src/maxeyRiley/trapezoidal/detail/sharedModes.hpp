#pragma once

#include "maxeyRiley/history/modes.hpp"

namespace maxeyRiley::trapezoidal::detail
{

/// Modes that cover at least this range. A fit can cost more than a whole path, so particles of
/// similar size share that of a built-in kernel. The result does not depend on earlier calls.
HistoryModes sharedModes(TimeRange range, double tolerance, const HistoryKernel& kernel);

} // namespace maxeyRiley::trapezoidal::detail
