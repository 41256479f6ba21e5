#include "process.hpp"
#include "tracker.hpp"

#include "maxeyRiley/batch/ranges.hpp"
#include "maxeyRiley/trackingError.hpp"

#include <cmath>
#include <stdexcept>

namespace bassetTrack
{
namespace
{

using maxeyRiley::detail::reynoldsNumber;
using maxeyRiley::exact::Form;

/// The slip may peak between the times printed. These times are in step with no period.
double peakBetween(const Problem& problem, const maxeyRiley::Particle& particle,
                   const maxeyRiley::Sample& first, double end)
{
    double peak = 0;
    for (int n = 1; n <= 16 && particle.diameter() > 0; ++n)
    {
        const double time = first.time + (end - first.time) * std::fmod(n * 0.6180339887, 1);
        peak = std::max(
            peak, reynoldsNumber(particle, problem.exact(particle, first, time, Form::full).slip));
    }
    return peak;
}

} // namespace

Tracker exactTracker(const Problem& problem, const Numbers& times, Form form)
{
    if (!problem.exact)
    {
        throw std::invalid_argument(
            "only the flows still, oscillating, couette and rotation have an exact solution");
    }
    return [&problem, &times, form](const maxeyRiley::Particle& particle, const Start& start,
                                    const Observer& observe, Outcome& outcome)
    {
        const maxeyRiley::Sample first = firstSample(particle, problem, start);
        double& peak = outcome.tally.peakReynolds;
        peak = reynoldsNumber(particle, first.slip);
        for (auto time = std::lower_bound(times.begin(), times.end(), first.time);
             time != times.end(); ++time)
        {
            const maxeyRiley::Sample sample = problem.exact(particle, first, *time, form);
            observe(sample, std::nullopt);
            if (interrupted())
            {
                throw maxeyRiley::TrackingError("interrupted", *time, sample.position,
                                                maxeyRiley::StopReason::interrupted);
            }
            // The long-time form is unbounded at early times.
            peak =
                form == Form::full ? std::max(peak, reynoldsNumber(particle, sample.slip)) : peak;
        }
        peak = std::max(peak,
                        peakBetween(problem, particle, first, std::max(first.time, times.back())));
    };
}

} // namespace bassetTrack
