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
    /// The duration for states into which a change has ever entered with its Reynolds number. It
    /// has faded from the slow modes as if it were older. So the fit takes all ages, and is then
    /// corrected to give the same force in the future. Past the old range that is an extrapolation.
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
