// The Parmar kernel: each change in slip keeps its Reynolds number. Units: d = nu = 1.
#include "exactKernel.hpp"
#include "maxeyRiley/history/detail/remap.hpp"
#include "maxeyRiley/history/step.hpp"

#include <gtest/gtest.h>

namespace pastReynoldsTest
{
using historyTest::exactKernel;
using maxeyRiley::HistoryModes;
using maxeyRiley::HistoryStep;
using Vector = HistoryStep::Vector;

const maxeyRiley::HistoryKernel& parmar()
{
    return maxeyRiley::historyKernel("Parmar");
}

maxeyRiley::CutoffLaw unitSphere(const maxeyRiley::HistoryKernel& kernel)
{
    return {&kernel, 1, 1};
}

/// The x component of Dq that an instant ramp leaves after a time, by the midpoint rule.
double rampByQuadrature(const Vector& from, const Vector& jump, double age)
{
    const int panels = 20000;
    double sum = 0;
    for (int i = 0; i < panels; ++i)
    {
        const double share = (i + 0.5) / panels;
        const double reynolds = std::hypot(from[0] + share * jump[0], from[1] + share * jump[1]);
        sum += exactKernel("MeiAdrian", reynolds, age);
    }
    return jump[0] * sum / panels;
}

std::vector<double> afterJump(HistoryStep& step, const Vector& from, const Vector& jump, double age,
                              const maxeyRiley::HistoryKernel& kernel = parmar())
{
    std::vector<double> state(step.modes().stateSize());
    step.advance(state.data(), {from, jump, {}, age, unitSphere(kernel)});
    return state;
}

/// The mean of Dq over a moment, at a present Reynolds number that must not matter.
double forceOf(HistoryStep& step, const std::vector<double>& state,
               const maxeyRiley::HistoryKernel& kernel = parmar())
{
    const double moment = 1e-13 * step.modes().range().shortest;
    return step.integral(state.data(), {{77, 0, 0}, {}, {}, moment, unitSphere(kernel)}).known[0] /
           moment;
}

TEST(PastReynolds, JumpIsAFastRamp)
{
    const std::vector<std::pair<Vector, Vector>> jumps{
        {{0, 0, 0}, {40, 0, 0}}, {{30, 0, 0}, {-57, 0, 0}},  {{30, 2, 0}, {-50, 0, 0}},
        {{5, 0, 0}, {-5, 0, 0}}, {{3, 1, 0}, {0.3, 0.1, 0}}, {{0.01, 0, 0}, {0.2, 0.1, 0}}};
    for (const double tolerance : {1e-3, 1e-6})
    {
        HistoryStep step(HistoryModes({1e-5, 10}, tolerance, parmar()));
        for (const auto& [from, jump] : jumps)
        {
            for (const double age : {1e-4, 1e-2, 0.3, 9.0})
            {
                EXPECT_NEAR(forceOf(step, afterJump(step, from, jump, age)),
                            rampByQuadrature(from, jump, age),
                            tolerance * std::abs(jump[0]) * exactKernel("Basset", 0, age))
                    << from[0] << " by " << jump[0] << ", age " << age;
            }
        }
    }
}

TEST(PastReynolds, EachRuleHoldsUpToItsLargestChange)
{
    for (const double tolerance : {1e-3, 1e-6})
    {
        for (const auto instructions : maxeyRiley::availableInstructionSets())
        {
            HistoryStep step(HistoryModes({1e-5, 10}, tolerance, parmar()), instructions);
            for (int halving = 0; halving < 20; ++halving)
            {
                const Vector from{1, 0, 0};
                const Vector jump{-0.9 * std::pow(0.7, halving), 0, 0};
                EXPECT_NEAR(forceOf(step, afterJump(step, from, jump, 1.5)),
                            rampByQuadrature(from, jump, 1.5),
                            -tolerance * jump[0] * exactKernel("Basset", 0, 1.5))
                    << jump[0];
            }
        }
    }
}

TEST(PastReynolds, NewModesKeepTheForce)
{
    for (const double tolerance : {1e-3, 1e-6})
    {
        HistoryStep before(HistoryModes({1e-4, 1e2}, tolerance, parmar()));
        HistoryStep after(HistoryModes({1e-6, 1e3}, tolerance, parmar()));
        const maxeyRiley::detail::HistoryRemap remap(before.modes(), after.modes(),
                                                     maxeyRiley::detail::HistoryRemap::anyAge);
        for (const double reynolds : {0.0, 0.1, 1.0, 30.0})
        {
            std::vector<double> state(after.modes().stateSize());
            const Vector slip{reynolds, 0, 0};
            const Vector nudge{1e-8, 0, 0};
            remap.apply(afterJump(before, slip, nudge, 0.01).data(), state.data());
            for (double age = 0.01; age < 50; age *= 2)
            {
                after.advance(state.data(), {slip, {}, {}, age, unitSphere(parmar())});
                EXPECT_NEAR(forceOf(after, state) / nudge[0],
                            exactKernel("MeiAdrian", reynolds, 2 * age),
                            2 * tolerance * exactKernel("Basset", 0, 2 * age))
                    << "Re " << reynolds << ", age " << 2 * age;
            }
        }
    }
}

TEST(PastReynolds, CallsThatDoNotKnowTheSlipAreRefused)
{
    HistoryStep step(HistoryModes({1e-3, 1}, 1e-2, parmar()));
    std::vector<double> state(step.modes().stateSize());
    EXPECT_THROW(step.advance(state.data(), {1, 0, 0}, {}, 0.1), std::invalid_argument);
    EXPECT_THROW(step.integral(state.data(), {1, 0, 0}, 0.1, 2), std::invalid_argument);
}

TEST(PastReynolds, MotionServesTheOtherKernelsToo)
{
    const maxeyRiley::HistoryKernel& kernel = maxeyRiley::historyKernel("DorganLoth");
    HistoryStep step(HistoryModes({1e-5, 10}, 1e-6, kernel));
    EXPECT_NEAR(forceOf(step, afterJump(step, {}, {1, 0, 0}, 0.02, kernel), kernel),
                exactKernel("DorganLoth", 77, 0.02), 1e-6 * exactKernel("Basset", 0, 0.02));
}

} // namespace pastReynoldsTest
