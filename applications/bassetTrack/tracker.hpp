#pragma once

#include "problem.hpp"
#include "start.hpp"

#include "maxeyRiley/batch/trajectory.hpp"

namespace bassetTrack
{

/// What following one particle cost, and its state if that is to be saved.
struct Outcome
{
    maxeyRiley::detail::Tally tally;
    std::string gridWarning;
    std::string savedState;
};

/// Only a growing particle has a diameter to report.
using Observer = std::function<void(const maxeyRiley::Sample&, Number diameter)>;

/// Follows one particle through the times from its release on, or throws. Many threads call it at
/// once. The outcome's tally holds even if it throws.
using Tracker =
    std::function<void(const maxeyRiley::Particle&, const Start&, const Observer&, Outcome&)>;

/// Refuses the options that --method does not use.
void checkMethod(const Options& options);

/// The drag law and the kernel.
maxeyRiley::trapezoidal::Model makeModel(const Options& options);

/// Longer than the run, so that a restart can go on.
double plannedDuration(const Options& options, const std::vector<Start>& starts, double lastTime);

/// The tracker that --method names. It refers to the problem and the times.
Tracker makeTracker(const Options& options, const Problem& problem,
                    const std::vector<Start>& starts, const Numbers& times);

Tracker steppingTracker(const Options& options, const Problem& problem,
                        const std::vector<Start>& starts, const Numbers& times);
Tracker exactTracker(const Problem& problem, const Numbers& times, maxeyRiley::exact::Form form);

/// With the slip, even if the start gives a velocity.
maxeyRiley::Sample firstSample(const maxeyRiley::Particle& particle, const Problem& problem,
                               const Start& start);

} // namespace bassetTrack
