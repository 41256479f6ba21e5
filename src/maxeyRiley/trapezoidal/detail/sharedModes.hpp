#pragma once

#include "maxeyRiley/history/detail/history.hpp"

namespace maxeyRiley::trapezoidal::detail
{

/// Modes that cover at least this range. A fit can cost more than a whole path, so particles of
/// similar size share that of a built-in kernel. The result does not depend on earlier calls.
HistoryModes sharedModes(TimeRange range, double tolerance, const HistoryKernel& kernel);

/// A particle's modes in a history with a longer range. Particles share the fit for this too.
std::vector<double> remapped(const maxeyRiley::detail::History& from,
                             const maxeyRiley::detail::History& to,
                             const std::vector<double>& modes);

} // namespace maxeyRiley::trapezoidal::detail
