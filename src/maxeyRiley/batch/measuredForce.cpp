#include "maxeyRiley/batch/measuredForce.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/history/detail/history.hpp"
#include "maxeyRiley/tracking/vectors.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <mutex>
#include <stdexcept>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

constexpr double kernelTolerance = 1e-8;
constexpr double partsTolerance = 1e-7;

/// The fastest modes must settle within any interval, and the slowest last for the whole track.
TimeRange agesIn(const std::vector<double>& times)
{
    double shortest = HUGE_VAL;
    for (std::size_t n = 1; n < times.size(); ++n)
    {
        if (!(times[n] > times[n - 1]))
        {
            throw std::invalid_argument("times must ascend, but " + text(times[n]) + " follows " +
                                        text(times[n - 1]));
        }
        shortest = std::min(shortest, times[n] - times[n - 1]);
    }
    return {shortest / 8, times.back() - times.front()};
}

/// The part of a track from one sample to the next.
struct Segment
{
    const MeasuredTrack& track;
    const HistoryKernel& kernel;
    std::size_t end;

    template<class Value>
    Value before(const std::vector<Value>& samples, double shareLeft) const
    {
        return samples[end] + shareLeft * (samples[end - 1] - samples[end]);
    }

    LocalConditions conditions(double shareLeft) const
    {
        const double d = before(track.diameters, shareLeft);
        const double reynoldsPerSpeed = d * track.fluidDensity / track.viscosity;
        return LocalConditions::of(&kernel, d, track.fluidDensity, track.viscosity,
                                   reynoldsPerSpeed,
                                   reynoldsPerSpeed * before(track.slips, shareLeft).norm());
    }

    /// Takes in what lies between two shares of the segment that are left.
    void advance(History& history, std::vector<double>& modes, double from, double to) const
    {
        const Vector first = from == 1 ? track.slips[end - 1] : before(track.slips, from);
        Interval interval{(from - to) * (track.times[end] - track.times[end - 1]),
                          {},
                          {},
                          before(track.diameters, from) / before(track.diameters, to)};
        const bool isRelease = end == 1 && from == 1 && !track.steadyBefore;
        (isRelease ? interval.jump : interval.slip) = toVector3(first);
        const Vector change = (from - to) * (track.slips[end] - track.slips[end - 1]);
        history.advance(modes.data(), interval, conditions((from + to) / 2),
                        {{}, toVector3(change)});
    }
};

/// A step takes its entry gains as constant, and d q as linear. Where they are not, that is of
/// second order, so the segment is cut until the force has settled.
void advanceInParts(History& history, std::vector<double>& state, const Segment& segment)
{
    const auto inParts = [&](int parts)
    {
        // They shorten towards the end, where the kernel is steep.
        const auto left = [&](int part) { return std::pow(1 - 1.0 * part / parts, 3); };
        std::vector<double> result = state;
        for (int n = 0; n < parts; ++n)
        {
            segment.advance(history, result, left(n), left(n + 1));
        }
        return result;
    };
    const auto forceOf = [&](const std::vector<double>& modes)
    { return toVector(history.force(modes.data(), segment.conditions(0))); };

    constexpr int mostParts = 2048;
    std::vector<double> coarse = inParts(1);
    Vector last = forceOf(coarse);
    double lastChange = 0;
    for (int parts = 2;; parts *= 2)
    {
        std::vector<double> fine = inParts(parts);
        for (std::size_t j = 0; j < state.size(); ++j)
        {
            coarse[j] = fine[j] + (fine[j] - coarse[j]) / 3; // Richardson's extrapolation
        }
        // The change should fall 16-fold with each halving. If it falls far more, that is chance.
        const Vector force = forceOf(coarse);
        const double change = (force - last).norm();
        if (parts == mostParts ||
            !(std::max(change, lastChange / 32) > partsTolerance * force.norm()))
        {
            state = std::move(coarse);
            return;
        }
        last = force;
        lastChange = change;
        coarse = std::move(fine);
    }
}

/// Unbounded, against the jump.
Vector forceAtJump(const Vector& jump)
{
    return jump.unaryExpr([](double part) { return part == 0 ? 0 : -part * HUGE_VAL; });
}

/// The modes for a range that is widened to powers of 4, so that few fits serve all tracks.
HistoryModes modesFor(TimeRange ages, double peakCutoffRate, const HistoryKernel& kernel)
{
    const auto rounded = [](double age, double up)
    { return std::exp2(2 * std::floor(std::log2(age) / 2 + up)); };
    ages = {rounded(ages.shortest, 0), rounded(ages.longest, 1)};
    const HighestCutoff highest{
        std::exp2(8 * std::ceil(std::log2(std::max(peakCutoffRate, 1 / ages.longest)) / 8) + 4)};
    std::vector<double> key{ages.shortest, ages.longest, highest.rate};
    for (const KernelParameter& parameter : kernel.kernelParameters())
    {
        key.push_back(parameter.value);
    }

    constexpr std::size_t mostKept = 64;
    static std::mutex mutex;
    static std::map<std::pair<std::string, std::vector<double>>, HistoryModes> kept;
    const std::lock_guard lock(mutex);
    if (kept.size() > mostKept)
    {
        kept.clear();
    }
    return kept.try_emplace({kernel.name(), key}, ages, kernelTolerance, kernel, highest)
        .first->second;
}

MeasuredForce historyForceAlong(const MeasuredTrack& track, const HistoryKernel& kernel,
                                const std::atomic<bool>& interrupt)
{
    const auto& [times, slips, diameters, density, viscosity, steadyBefore] = track;
    for (const double diameter : diameters)
    {
        requirePositive("the diameter", diameter);
    }
    requirePositive("the fluid's density", density);
    requirePositive("the viscosity", viscosity);
    const double nu = viscosity / density;

    MeasuredForce result{{forceAtJump(steadyBefore ? Vector::Zero() : slips.front())}};
    double peakCutoffRate = 0;
    for (std::size_t n = 0; n < times.size(); ++n)
    {
        const double d = diameters[n];
        const double reynolds = slips[n].norm() * d / nu;
        result.peakReynolds = std::max(result.peakReynolds, reynolds);
        peakCutoffRate = std::max(peakCutoffRate, kernel.cutoffRate(reynolds) * (nu / (d * d)));
    }
    if (times.size() == 1)
    {
        return result;
    }
    const bool hasEntryGains = kernel.modeGains() == ModeGains::pastReynolds;
    const bool changesSize = std::adjacent_find(diameters.begin(), diameters.end(),
                                                std::not_equal_to()) != diameters.end();
    TimeRange ages = agesIn(times);
    if (hasEntryGains || changesSize)
    {
        // Younger ages are lumped, and must be too young for their gains to matter.
        ages.shortest = 1e-6 / std::max(1 / ages.shortest, peakCutoffRate);
    }
    History history(modesFor(ages, peakCutoffRate, kernel));
    std::vector<double> state(history.stateSize());
    for (Segment segment{track, kernel, 1}; segment.end < times.size() && !interrupt; ++segment.end)
    {
        if (hasEntryGains || diameters[segment.end] != diameters[segment.end - 1])
        {
            advanceInParts(history, state, segment);
        }
        else
        {
            segment.advance(history, state, 1, 0);
        }
        result.forces.push_back(toVector(history.force(state.data(), segment.conditions(0))));
    }
    return result;
}

} // namespace

std::vector<MeasuredForce> historyForcesAlong(const std::vector<MeasuredTrack>& tracks,
                                              const HistoryKernel& kernel, std::size_t threads,
                                              const std::atomic<bool>& interrupt)
{
    std::vector<MeasuredForce> results(tracks.size());
    runInOrder(tracks.size(), threads,
               [&](std::size_t n) -> Delivery
               {
                   try
                   {
                       if (!tracks[n].times.empty() && !interrupt)
                       {
                           results[n] = historyForceAlong(tracks[n], kernel, interrupt);
                       }
                   }
                   catch (const std::invalid_argument& error)
                   {
                       const std::string which = "track " + std::to_string(n) + ": ";
                       throw std::invalid_argument((tracks.size() > 1 ? which : "") + error.what());
                   }
                   return [] {};
               });
    return results;
}

} // namespace maxeyRiley::detail
