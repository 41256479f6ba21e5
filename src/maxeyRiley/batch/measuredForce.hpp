// The history force along a track that was measured, and not computed.
#pragma once

#include "maxeyRiley/history/kernel.hpp"
#include "maxeyRiley/types.hpp"

#include <atomic>
#include <vector>

namespace maxeyRiley::detail
{

/// A sphere whose slip and diameter are linear between samples.
struct MeasuredTrack
{
    std::vector<double> times;
    std::vector<Vector> slips;
    std::vector<double> diameters; ///< One for each sample.
    double fluidDensity = 0;
    double viscosity = 0;
    bool steadyBefore = false; ///< Otherwise the first slip is a jump from none.
};

struct MeasuredForce
{
    std::vector<Vector> forces; ///< At the samples; fewer after an interrupt.
    double peakReynolds = 0;
};

/// Tracks of similar length and sampling share the fit of the kernel, also between calls. A track's
/// result depends neither on the others nor on the threads.
std::vector<MeasuredForce> historyForcesAlong(const std::vector<MeasuredTrack>& tracks,
                                              const HistoryKernel& kernel, std::size_t threads,
                                              const std::atomic<bool>& interrupt);

} // namespace maxeyRiley::detail
