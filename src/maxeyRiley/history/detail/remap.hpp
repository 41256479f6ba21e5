// Carries a particle's history from one set of modes to another.
#pragma once

#include "maxeyRiley/history/modes.hpp"

#include <vector>

namespace maxeyRiley::detail
{

/// A mode is the past's changes in slip, weighted by an exponential of their age. So a new mode
/// is the sum of old ones whose exponentials add up to its own over the ages that exist.
class HistoryRemap
{
public:
    /// The duration to give if a kernel with entry gains has ever filled the modes. Those gains
    /// weaken the slow modes, so a change looks older than the run. The fit then covers all ages,
    /// and is corrected so that the future force stays the same within the old range.
    static constexpr double anyAge = 1e300;

    /// `duration` is how far back any history reaches.
    HistoryRemap(const HistoryModes& from, const HistoryModes& to, double duration);

    void apply(const double* oldState, double* newState) const;

private:
    void keepFutureForce(const HistoryModes& from, const HistoryModes& to);

    /// By new mode, then by old mode.
    std::vector<std::vector<double>> coefficients_;
};

} // namespace maxeyRiley::detail
