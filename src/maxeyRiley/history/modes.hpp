// A history kernel as a short sum of exponentials.
#pragma once

#include "maxeyRiley/history/kernel.hpp"
#include "maxeyRiley/history/timeRange.hpp"

#include <memory>
#include <vector>

namespace maxeyRiley
{
namespace detail
{
class HistoryRemap;
class ModeStep;
class WeightTable;

/// A promise that the kernel's cutoff rate stays below this, which spares most of its fit.
struct HighestCutoff
{
    double rate;
};
} // namespace detail

/// kernel(t) = sum_j w_j exp(-rate_j t) + m delta(t). Immutable, and cheap to copy.
///
/// Over the range, the kernel and its integral from zero differ from the true ones by at most
/// the tolerance times Basset's, at any Reynolds number.
class HistoryModes
{
public:
    static constexpr double loosestTolerance = 1e-2;
    static constexpr double tightestTolerance = 1e-10;

    /// Chooses the rates. Throws std::invalid_argument if the tolerance cannot be met.
    HistoryModes(TimeRange range, double tolerance, const HistoryKernel& kernel = historyKernel());
    HistoryModes(TimeRange range, double tolerance, const HistoryKernel& kernel,
                 detail::HighestCutoff highest);

    /// Takes the rates of a saved state, whose error() may then exceed the tolerance.
    HistoryModes(std::vector<double> rates, TimeRange range, double tolerance,
                 const HistoryKernel& kernel = historyKernel());

    /// The numbers in one particle's state: all modes of x, then of y, then of z.
    std::size_t stateSize() const { return 3 * rates_.size(); }

    /// In ascending order.
    const std::vector<double>& rates() const { return rates_; }

    TimeRange range() const { return range_; }

    /// The measured error of the kernel.
    double error() const;

private:
    friend class detail::HistoryRemap;
    friend class detail::ModeStep;

    std::vector<double> rates_;
    TimeRange range_;
    std::shared_ptr<const detail::WeightTable> weights_;
};

} // namespace maxeyRiley
