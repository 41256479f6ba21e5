#include "maxeyRiley/batch/measuredForce.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/history/detail/history.hpp"
#include "maxeyRiley/tracking/vectors.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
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
struct Leg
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

    /// Takes in what lies between two shares of the leg that are left.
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
/// second order, so the leg is cut until the force has settled.
void advanceInParts(History& history, std::vector<double>& state, const Leg& leg)
{
    const auto inParts = [&](int parts)
    {
        // They shorten towards the end, where the kernel is steep.
        const auto left = [&](int part) { return std::pow(1 - 1.0 * part / parts, 3); };
        std::vector<double> result = state;
        for (int n = 0; n < parts; ++n)
        {
            leg.advance(history, result, left(n), left(n + 1));
        }
        return result;
    };
    const auto forceOf = [&](const std::vector<double>& modes)
    { return toVector(history.force(modes.data(), leg.conditions(0))); };

    constexpr int mostParts = 2048;
    std::vector<double> coarse = inParts(1);
    std::vector<double> fine = inParts(2);
    for (int parts = 4; parts <= mostParts && (forceOf(fine) - forceOf(coarse)).norm() >
                                                  partsTolerance * forceOf(fine).norm();
         parts *= 2)
    {
        coarse = std::exchange(fine, inParts(parts));
    }
    for (std::size_t j = 0; j < state.size(); ++j)
    {
        state[j] = fine[j] + (fine[j] - coarse[j]) / 3; // Richardson's extrapolation
    }
}

/// Unbounded, against the jump.
Vector forceAtJump(const Vector& jump)
{
    return jump.unaryExpr([](double part) { return part == 0 ? 0 : -part * HUGE_VAL; });
}

} // namespace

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
    History history(HistoryModes(ages, kernelTolerance, kernel));
    std::vector<double> state(history.stateSize());
    for (Leg leg{track, kernel, 1}; leg.end < times.size() && !interrupt; ++leg.end)
    {
        if (hasEntryGains || diameters[leg.end] != diameters[leg.end - 1])
        {
            advanceInParts(history, state, leg);
        }
        else
        {
            leg.advance(history, state, 1, 0);
        }
        result.forces.push_back(toVector(history.force(state.data(), leg.conditions(0))));
    }
    return result;
}

} // namespace maxeyRiley::detail
