// Fits the weights of given rates to a kernel.
#pragma once

#include "maxeyRiley/history/detail/leastSquares.hpp"
#include "maxeyRiley/history/kernel.hpp"
#include "maxeyRiley/history/timeRange.hpp"

#include <vector>

namespace maxeyRiley::detail
{

/// Times that fill the range, nearly evenly in ln t but closer at the ends, where a fit strays.
std::vector<double> sampleTimes(TimeRange range, std::size_t count);

/// exp(-rate t) sqrt(pi t rate), by rate and time: each column peaks at the same height.
std::vector<std::vector<double>> scaledDecays(const std::vector<double>& rates,
                                              const std::vector<double>& times);

/// The mean of exp(-rate t) from 0 to `duration`.
double meanDecay(double rate, double duration);

class KernelFit
{
public:
    KernelFit(std::vector<double> rates, TimeRange range, const HistoryKernel& kernel);

    /// One weight a rate, then the weight of the delta function that stands for faster rates.
    std::vector<double> weights(double cutoffRate) const;

    /// The largest difference from the kernel over the range, relative to Basset's kernel.
    double error(const std::vector<double>& weights, double cutoffRate) const;

private:
    std::vector<double> rates_;
    TimeRange range_;
    const HistoryKernel& kernel_;
    std::vector<double> times_;
    std::vector<std::vector<double>> columns_;
    LeastSquares solver_;
};

} // namespace maxeyRiley::detail
