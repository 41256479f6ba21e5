#include "exactKernel.hpp"
#include "maxeyRiley/history/detail/remap.hpp"
#include "maxeyRiley/history/step.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

namespace historyTest
{
using maxeyRiley::historyKernel;
using maxeyRiley::HistoryModes;
using maxeyRiley::HistoryStep;
using maxeyRiley::TimeRange;

/// The state that a unit jump in x leaves after a time.
std::vector<double> agedJump(HistoryStep& step, double age)
{
    std::vector<double> state(step.modes().stateSize());
    step.advance(state.data(), {1, 0, 0}, {}, age);
    return state;
}

/// The kernel's value, as the mean force over a moment.
double kernelOf(HistoryStep& step, const std::vector<double>& state, double cutoffRate = 0)
{
    const double moment = 1e-13 * step.modes().range().shortest;
    return step.integral(state.data(), {}, moment, cutoffRate).known[0] / moment;
}

double worstKernelError(HistoryStep& step, const std::string& name, double reynolds)
{
    const TimeRange range = step.modes().range();
    const double cutoff = historyKernel(name).cutoffRate(reynolds);
    const std::vector<double> rest(step.modes().stateSize());
    double worst = 0;
    for (int i = 0; i <= 1500; ++i)
    {
        const double t = range.shortest * std::pow(range.longest / range.shortest, i / 1500.0);
        const double value = kernelOf(step, agedJump(step, t), cutoff);
        const double basset = exactKernel("Basset", 0, t);
        worst = std::max(worst, std::abs(value - exactKernel(name, reynolds, t)) / basset);
        if (i % 750 == 0)
        {
            const double integral = step.integral(rest.data(), {1, 0, 0}, t, cutoff).known[0];
            const double exact = exactKernelIntegral(name, reynolds, t);
            worst = std::max(worst, std::abs(integral - exact) / (2 * t * basset));
        }
    }
    return worst;
}

TEST(HistoryModes, BassetKernelHoldsEveryTolerance)
{
    for (int digits = 2; digits <= 10; ++digits)
    {
        const double tolerance = std::pow(10.0, -digits);
        for (const TimeRange range : {TimeRange{1, 2}, {1e-6, 1}, {3e-9, 5e-2}, {1e-8, 1e7}})
        {
            HistoryStep step(HistoryModes(range, tolerance));
            EXPECT_LE(worstKernelError(step, "Basset", 0), tolerance) << range.longest;
        }
    }
}

TEST(HistoryModes, FiniteReynoldsKernelsHoldTheirTolerance)
{
    for (const std::string name : {"MeiAdrian", "DorganLoth"})
    {
        for (const double tolerance : {1e-2, 1e-3, 1e-6, 1e-10})
        {
            for (const TimeRange range : {TimeRange{1e-5, 10}, {1, 1e6}})
            {
                HistoryStep step(HistoryModes(range, tolerance, historyKernel(name)));
                for (const double reynolds : {0.0, 1e-9, 1e-5, 3e-3, 0.07, 1.0, 13.0, 300.0, 1e3})
                {
                    EXPECT_LE(worstKernelError(step, name, reynolds), tolerance)
                        << name << ", Re " << reynolds << ", from " << range.shortest;
                }
            }
        }
    }
}

TEST(HistoryModes, SixteenModesCoverSixDecadesForEveryKernel)
{
    for (const std::string& name : maxeyRiley::historyKernelNames())
    {
        EXPECT_EQ(HistoryModes({1e-6, 1}, 1e-3, historyKernel(name)).rates().size(), 16U) << name;
    }
}

TEST(HistoryModes, SavedRatesGiveTheSameKernel)
{
    const HistoryModes chosen({1e-4, 1e2}, 1e-5);
    HistoryStep first(chosen);
    HistoryStep second(HistoryModes(chosen.rates(), chosen.range(), 1e-5));
    EXPECT_EQ(kernelOf(first, agedJump(first, 0.3)), kernelOf(second, agedJump(second, 0.3)));
    EXPECT_GT(HistoryModes(chosen.rates(), chosen.range(), 1e-9).error(), 1e-9);
}

TEST(HistoryModes, RefusesBadInput)
{
    const double nan = std::numeric_limits<double>::quiet_NaN();
    for (const double tolerance : {0.0, -1e-3, 0.1, 1e-11, nan})
    {
        EXPECT_THROW(HistoryModes({1, 10}, tolerance), std::invalid_argument) << tolerance;
    }
    for (const TimeRange range : {TimeRange{0, 1}, {2, 1}, {nan, 1}, {1e-50, 1e50}})
    {
        EXPECT_THROW(HistoryModes(range, 1e-10), std::invalid_argument) << range.shortest;
    }
    EXPECT_THROW(HistoryModes({1, 2, 3}, {1, 10}, 1e-3), std::invalid_argument);
    EXPECT_THROW(HistoryModes({1, 2, 3, 4, 5, 6, 8, 7}, {1, 10}, 1e-3), std::invalid_argument);
    EXPECT_THROW(historyKernel("Oseen"), std::invalid_argument);
}

/// The worst error in the force that a jump of any age goes on giving after a change of modes.
double worstRemapError(const HistoryModes& from, const HistoryModes& to, double duration)
{
    HistoryStep before(from);
    HistoryStep after(to);
    const maxeyRiley::detail::HistoryRemap remap(from, to, duration);
    const double shortest = 8 * std::max(from.range().shortest, to.range().shortest);
    double worst = 0;
    for (int halving = 0; std::ldexp(duration, -halving) >= shortest; ++halving)
    {
        const double age = std::ldexp(duration, -halving);
        std::vector<double> state(to.stateSize());
        remap.apply(agedJump(before, age).data(), state.data());
        double now = age;
        double dt = 0.3 * age;
        while (now + dt < to.range().longest)
        {
            after.advance(state.data(), {}, {}, dt);
            now += dt;
            dt *= 1.3;
            worst = std::max(worst, std::abs(kernelOf(after, state) * std::sqrt(M_PI * now) - 1));
        }
    }
    return worst;
}

TEST(HistoryRemap, KeepsTheForceOfEveryPastJump)
{
    for (const double tolerance : {1e-3, 1e-6, 1e-9})
    {
        const HistoryModes from({1e-4, 1e2}, tolerance);
        for (const TimeRange range : {TimeRange{1e-4, 1e4}, {1e-6, 1e2}, {1e-2, 1e5}})
        {
            for (const double duration : {0.5, 1e2})
            {
                EXPECT_LE(worstRemapError(from, HistoryModes(range, tolerance), duration),
                          3 * tolerance)
                    << range.shortest << " to " << range.longest << ", duration " << duration;
            }
        }
    }
    const HistoryModes coarse({1e-4, 1e2}, 1e-3);
    const HistoryModes fine({1e-4, 1e2}, 1e-8);
    EXPECT_LE(worstRemapError(coarse, fine, 10), 3e-3);
    EXPECT_LE(worstRemapError(fine, coarse, 10), 1e-3);
}

} // namespace historyTest
