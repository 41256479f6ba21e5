#include "maxeyRiley/exact/solutions.hpp"
#include "maxeyRiley/history/firstOrderStep.hpp"
#include "maxeyRiley/history/renewal.hpp"
#include "maxeyRiley/history/sphereHistory.hpp"

#include "exactKernel.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <tuple>

namespace historyTest
{
using maxeyRiley::detail::Conditions;
using maxeyRiley::detail::SphereHistory;
using maxeyRiley::detail::SubStep;
using maxeyRiley::detail::Vector3;

/// Mei and Adrian's kernel as a class that the step does not know.
class ForeignKernel final : public maxeyRiley::HistoryKernel
{
public:
    std::string name() const override { return known_.name(); }
    double cutoffRate(double reynolds) const override { return known_.cutoffRate(reynolds); }
    double attenuation(double scaledTime) const override { return known_.attenuation(scaledTime); }
    double reynoldsLimit() const override { return known_.reynoldsLimit(); }

private:
    const HistoryKernel& known_ = maxeyRiley::historyKernel("MeiAdrian");
};

/// The default tolerance has loops of its own.
class SubStepTest
    : public testing::TestWithParam<std::tuple<maxeyRiley::InstructionSet, std::string, double>>
{
protected:
    static constexpr double dt = 0.01;
    /// nu/d^2 is 1, as in exactKernel.
    static constexpr Conditions sphere{2, 0.75, 3, 20};

    const double coefficient = 1.5 * M_PI * 4 * 1.5;
    const double tolerance = std::get<2>(GetParam());
    const ForeignKernel foreign{};
    const maxeyRiley::HistoryKernel& kernel =
        std::get<1>(GetParam()) == "foreign" ? foreign
                                             : maxeyRiley::historyKernel(std::get<1>(GetParam()));
    SphereHistory history{
        {{dt / 8, 1.25e5 * dt}, tolerance, kernel}, kernel, std::get<0>(GetParam())};
    std::vector<double> state = std::vector<double>(history.modes()->stateSize());
};

INSTANTIATE_TEST_SUITE_P(Each, SubStepTest,
                         testing::Combine(testing::ValuesIn(maxeyRiley::availableInstructionSets()),
                                          testing::Values("Basset", "MeiAdrian", "foreign"),
                                          testing::Values(1e-3, 1e-5)));

TEST_P(SubStepTest, ImpulseAfterAJumpIsTheKernelsIntegral)
{
    const Vector3 velocity{1, -2, 3};
    Vector3 impulse;
    double t = 0;
    for (int n = 0; n < 40; ++n)
    {
        const double length = n % 4 == 3 ? 0.1 * dt : 0.3 * dt;
        history.begin(state.data(), length, history.lawIn(sphere), n == 0 ? velocity : Vector3{});
        impulse += history.end({});
        t += length;
    }

    const double unit = -coefficient * exactKernelIntegral(kernel.name(), sphere.reynolds, t);
    const double allowed = 3 * coefficient * tolerance * exactKernelIntegral("Basset", 0, t);
    const double unitForce = -coefficient * exactKernel(kernel.name(), sphere.reynolds, t);
    const Vector3 force = history.force(state.data(), history.law());
    for (const auto component : {&Vector3::x, &Vector3::y, &Vector3::z})
    {
        EXPECT_NEAR(impulse.*component, velocity.*component * unit, allowed);
        EXPECT_NEAR(force.*component, velocity.*component * unitForce, allowed / t);
    }
}

TEST_P(SubStepTest, ForceOnARampIsTheSameWhicheverSideAccelerates)
{
    // The particle accelerates along x and the carrier along y. The force is then the kernel's
    // integral.
    const double length = 0.3 * dt;
    const int steps = 200;
    maxeyRiley::detail::FirstOrderStep step;
    for (int n = 0; n < steps; ++n)
    {
        history.begin(state.data(), length, history.lawIn(sphere), {});
        step = maxeyRiley::detail::firstOrderStep(coefficient, history.memory(), {}, {0, length, 0},
                                                  1, 0);
        history.end({step.jump, step.ramp + Vector3{length, 0, 0}});
    }
    const double middle = (steps - 0.5) * length;
    const double exact = coefficient * exactKernelIntegral(kernel.name(), sphere.reynolds, middle);
    const double allowed = coefficient * tolerance * exactKernelIntegral("Basset", 0, middle);
    EXPECT_NEAR(step.impulse.x / length - step.addedMass, -exact, allowed);
    EXPECT_NEAR(step.impulse.y / length, exact, allowed);
}

TEST_P(SubStepTest, RaisesNoExceptionThatASolverTraps)
{
    std::feclearexcept(FE_ALL_EXCEPT);
    for (const double length : {1e-150, 1e-20, 1.0, 1e20})
    {
        for (const Conditions& at : {sphere, Conditions{1e-12, 1e-3, 1, 0},
                                     Conditions{1e-9, 1, 1, 1e30}, Conditions{1, 1, 0, 1e150}})
        {
            const double inertia = std::pow(at.d, 3);
            const double x = at.mu * at.d * length / inertia;
            history.begin(state.data(), length, history.lawIn(at), {0, 1, 0});
            EXPECT_GE(history.memory().a2, 0);
            SubStep::Shape change =
                SubStep({0, 1, 0}, x, history.law().coefficient / inertia, history.memory())
                    .solve({});
            history.endInPieces({0, 1, 0}, x, inertia, {}, change);
        }
    }
    EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
}

TEST(SubStep, IsExactWithoutHistory)
{
    // q' = -x q + 2 + 3 (t - 1/2), from q = 1 at t = 0.
    for (const double x : {0.01, 0.049, 0.051, 1.0, 8.0, 1e6})
    {
        const long double rate = x;
        const long double steady = (0.5 - 3 / rate) / rate;
        const long double end = steady + 3 / rate + (1 - steady) * std::exp(-rate);
        const long double mean = steady + 1.5 / rate - (1 - steady) * std::expm1(-rate) / rate;
        const SubStep::Shape change = SubStep({1, 0, 0}, x, 0, {}).solve({{2, 0, 0}, {3, 0, 0}});
        EXPECT_NEAR(1 + change.atEnd().x, end, 1e-11) << x;
        EXPECT_NEAR(1 + change.mean().x, mean, 1e-11) << x;
    }
}

TEST(SubStep, FollowsAJumpHoweverTheStepIsCut)
{
    const std::vector<std::vector<double>> cuts{
        {0.3, 0.3, 0.3, 0.1}, {1}, {1e-3, 0.3, 0.3, 0.3, 0.099}, {0.02, 0.98}, {0.2, 0.8}};
    for (const double beta : {0.0, 2.65, 1000.0})
    {
        const auto particle = maxeyRiley::Particle::dimensionless(beta, 1);
        for (const double dt : {0.1 / particle.alpha(), 1 / particle.alpha()})
        {
            for (const std::vector<double>& shares : cuts)
            {
                SphereHistory history({{dt / 8, 1.25e5 * dt}, 1e-3}, maxeyRiley::historyKernel());
                std::vector<double> state(history.modes()->stateSize());
                Vector3 slip{1, 0, 0};
                Vector3 jump = slip;
                for (int n = 1; n <= 20; ++n)
                {
                    for (const double share : shares)
                    {
                        const double x = particle.alpha() * share * dt;
                        history.begin(state.data(), share * dt, {particle.gamma(), 0},
                                      std::exchange(jump, {}));
                        SubStep::Shape change =
                            SubStep(slip, x, particle.gamma(), history.memory()).solve({});
                        share > 1.0 / 3 && history.needsPieces(slip, change)
                            ? history.endInPieces(slip, x, 1, {}, change)
                            : history.end(change);
                        slip += change.atEnd();
                    }
                    const maxeyRiley::Sample exact = maxeyRiley::exact::settling(
                        particle, {0, {0, 0, 0}, {1, 0, 0}}, {0, 0, 0}, n * dt);
                    ASSERT_NEAR(slip.x, exact.slip.x(), 5e-4)
                        << beta << ' ' << shares[0] << ' ' << n << ' ' << dt * particle.alpha();
                }
            }
        }
    }
}

TEST(Renewal, SparesSlowAndNoisyChangesOnly)
{
    using maxeyRiley::detail::keptShare;
    double usual = 1;
    for (int n = 0; n < 1000; ++n)
    {
        // A hundredfold rise over a hundred viscous times, with noise of 15%.
        ASSERT_EQ(keptShare(usual, std::pow(100, n / 1000.0) * (1 + 0.15 * std::sin(n * n)), 0.1),
                  1);
    }
    usual = 1;
    EXPECT_EQ(keptShare(usual, 200, 0.1), 1.0 / 200);
    EXPECT_EQ(keptShare(usual, 1, 0.1), 1);
    EXPECT_EQ(keptShare(usual, 200, 0.1), 1.0 / 200);
}

} // namespace historyTest
