#include "maxeyRiley/exact/solutions.hpp"
#include "maxeyRiley/history/detail/hostedStep.hpp"

#include "exactKernel.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <tuple>

namespace historyTest
{
using maxeyRiley::detail::History;
using maxeyRiley::detail::LocalConditions;
using maxeyRiley::detail::SubStep;
using maxeyRiley::detail::Vector3;

/// One particle, as a host stores it.
struct Hosted
{
    explicit Hosted(History made) : history(std::move(made)) {}

    maxeyRiley::detail::ParticleMemory memory() { return {&record, modes.data(), modes.size()}; }

    /// In still fluid.
    History::Step begin(double h, const Vector3& velocity, const LocalConditions& at)
    {
        return {history, memory(), {h, velocity, {}}, at};
    }

    History history;
    maxeyRiley::detail::HistoryRecord record;
    std::vector<double> modes = std::vector<double>(history.stateSize());
};

/// For Basset's kernel, with the force -d^2 `coefficient` Dq.
LocalConditions creeping(double d, double coefficient = 1)
{
    return {d, coefficient / (1.5 * M_PI)};
}

/// It has moved at a speed of 1 for ever.
Hosted steadyParticle(double dt)
{
    Hosted particle(History({{dt / 8, 1e4}, 1e-7}));
    particle.record.phase = maxeyRiley::detail::Phase::switchedOn;
    particle.begin(dt, {1, 0, 0}, creeping(1)).end({}, {});
    return particle;
}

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
    const double coefficient = 1.5 * M_PI * 4 * 1.5;
    const double tolerance = std::get<2>(GetParam());
    const ForeignKernel foreign{};
    const maxeyRiley::HistoryKernel& kernel =
        std::get<1>(GetParam()) == "foreign" ? foreign
                                             : maxeyRiley::historyKernel(std::get<1>(GetParam()));
    /// nu/d^2 is 1, as in exactKernel.
    const LocalConditions sphere = LocalConditions::of(&kernel, 2, 0.75, 3, 0.5, 20);
    Hosted particle{History({{dt / 8, 1.25e5 * dt}, tolerance, kernel}, std::get<0>(GetParam()))};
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
        impulse += particle.begin(length, velocity, sphere).end({}, {}).impulse;
        t += length;
    }

    const double unit = -coefficient * exactKernelIntegral(kernel.name(), sphere.reynolds, t);
    const double allowed = 3 * coefficient * tolerance * exactKernelIntegral("Basset", 0, t);
    const double unitForce = -coefficient * exactKernel(kernel.name(), sphere.reynolds, t);
    const Vector3 force = particle.history.force(particle.modes.data(), sphere);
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
    Vector3 force;
    for (int n = 0; n < steps; ++n)
    {
        History::FirstOrderStep step(particle.history, particle.memory(),
                                     {length, {n * length, 0, 0}, {0, n * length, 0}}, sphere,
                                     {0, (n + 1) * length, 0}, 1, 0);
        force = 1 / length * step.impulse() - Vector3{step.addedMass(), 0, 0};
        std::move(step).end({(n + 1) * length, 0, 0});
    }
    const double middle = (steps - 0.5) * length;
    const double exact = coefficient * exactKernelIntegral(kernel.name(), sphere.reynolds, middle);
    const double allowed = coefficient * tolerance * exactKernelIntegral("Basset", 0, middle);
    EXPECT_NEAR(force.x, -exact, allowed);
    EXPECT_NEAR(force.y, exact, allowed);
}

TEST_P(SubStepTest, RaisesNoExceptionThatASolverTraps)
{
    std::feclearexcept(FE_ALL_EXCEPT);
    for (const double length : {1e-150, 1e-20, 1.0, 1e20})
    {
        for (const auto& [d, rho, mu, reynolds] :
             {std::array{2.0, 0.75, 3.0, 20.0}, std::array{1e-12, 1e-3, 1.0, 0.0},
              std::array{1e-9, 1.0, 1.0, 1e30}, std::array{1.0, 1.0, 0.0, 1e150}})
        {
            History::clear(particle.memory());
            particle.record.phase = maxeyRiley::detail::Phase::injected;
            const double inertia = std::pow(d, 3);
            particle.begin(length, {0, 1, 0}, LocalConditions::of(&kernel, d, rho, mu, 1, reynolds))
                .endInPieces(mu * d / inertia, inertia, {}, {});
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
                Hosted hosted(History({{dt / 8, 1.25e5 * dt}, 1e-3}));
                Vector3 slip{1, 0, 0};
                for (int n = 1; n <= 20; ++n)
                {
                    for (const double share : shares)
                    {
                        History::Step step =
                            hosted.begin(share * dt, slip, creeping(1, particle.gamma()));
                        const SubStep::Shape change = step.equation(particle.alpha(), 1).solve({});
                        const History::Step::Outcome outcome =
                            share > 1.0 / 3 && step.needsPieces(change)
                                ? std::move(step).endInPieces(particle.alpha(), 1, {}, {})
                                : std::move(step).end(change, {});
                        slip += outcome.change.atEnd();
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

TEST(History, SparesSlowAndNoisyChangesOfFluidOnly)
{
    Hosted particle = steadyParticle(0.1);
    const auto isNew = [&](double fluid)
    {
        LocalConditions at = creeping(1, fluid);
        at.cutoff.viscousRate = 1;
        History::Step step = particle.begin(0.1, {1, 0, 0}, at);
        const bool result = step.isInNewFluid();
        std::move(step).end({}, {});
        return result;
    };
    for (int n = 0; n < 1000; ++n)
    {
        // A hundredfold rise over a hundred viscous times, with noise of 15%.
        ASSERT_FALSE(isNew(std::pow(100, n / 1000.0) * (1 + 0.15 * std::sin(n * n))));
    }
    EXPECT_FALSE(isNew(1));
    EXPECT_TRUE(isNew(200));
    // All but 1/200 of the slip is a jump, of the age 0.1.
    EXPECT_NEAR(particle.history.halfDerivative(particle.modes.data(), 0).x,
                0.995 / std::sqrt(0.1 * M_PI), 1e-5);
}

TEST(History, GrowthAtASteadySlipActsAsARamp)
{
    // With d = 1 + t the force is -2 d sqrt(t/pi).
    const double dt = 1.0 / 128;
    for (const bool inPieces : {false, true})
    {
        Hosted particle = steadyParticle(dt);
        double impulse = 0;
        for (int n = 1; n <= 128; ++n)
        {
            History::Step step = particle.begin(dt, {1, 0, 0}, creeping(1 + n * dt));
            impulse += (inPieces ? std::move(step).endInPieces(0, 1e30, {}, {})
                                 : std::move(step).end({}, {}))
                           .impulse.x;
        }
        const double unit = -2 / std::sqrt(M_PI);
        EXPECT_NEAR(particle.history.force(particle.modes.data(), creeping(2)).x, 2 * unit, 1e-5);
        EXPECT_NEAR(impulse, (2.0 / 3 + 2.0 / 5) * unit, 3e-5);
    }
}

TEST(History, FirstOrderStepFollowsGrowthToo)
{
    const double dt = 1.0 / 128;
    Hosted particle = steadyParticle(dt);
    double impulse = 0;
    for (int n = 1; n <= 128; ++n)
    {
        History::FirstOrderStep step(particle.history, particle.memory(), {dt, {1, 0, 0}, {}},
                                     creeping(1 + n * dt), {}, 1, 0);
        impulse += step.impulse().x;
        std::move(step).end({1, 0, 0});
    }
    EXPECT_NEAR(impulse, -2 / std::sqrt(M_PI) * (2.0 / 3 + 2.0 / 5), 3e-5);
}

TEST(History, BreakupAndCoalescencePushNothing)
{
    Hosted parent = steadyParticle(0.01);
    Hosted child = steadyParticle(0.01);
    History::inherit(parent.memory(), child.memory(), 0.2);
    History::resize(parent.record, 0.5);
    EXPECT_EQ(parent.begin(0.01, {1, 0, 0}, creeping(0.5)).end({}, {}).impulse.x, 0);
    EXPECT_EQ(child.begin(0.01, {1, 0, 0}, creeping(0.2)).end({}, {}).impulse.x, 0);
    // A drop that joins it from the side gives it a jump in that direction alone.
    EXPECT_EQ(child.begin(0.01, {1, 0.1, 0}, creeping(0.3)).end({}, {}).impulse.x, 0);
}

TEST(History, RefusesAStepThatIsOver)
{
    Hosted particle = steadyParticle(0.01);
    History::Step overtaken = particle.begin(0.01, {1, 0, 0}, creeping(1));
    History::Step step = particle.begin(0.02, {1, 0, 0}, creeping(1));
    History::Step copy = step;
    EXPECT_THROW(std::move(overtaken).end({}, {}), std::logic_error);
    std::move(step).end({}, {});
    EXPECT_THROW(std::move(copy).end({}, {}), std::logic_error);
}

TEST(KernelTable, TakesOnlyTheValuesThatAKernelDeclares)
{
    using namespace maxeyRiley::detail;
    const maxeyRiley::HistoryKernel& bubble = maxeyRiley::historyKernel("GalindoGerbeth");
    // At first the kernel is r/(1 + r) of Basset's, with r^2 the product of the ratios.
    EXPECT_NEAR(kernelWith(bubble, {{"viscosityRatio", 2}, {"densityRatio", 8}})->attenuation(0),
                0.8, 1e-8);
    EXPECT_THROW(requireValues(bubble, {{"densityRatio", 8}}), std::invalid_argument);
    EXPECT_THROW(kernelWith(bubble, {{"densityRatio", -1}}), std::invalid_argument);
    EXPECT_THROW(kernelWith(maxeyRiley::historyKernel(), {{"densityRatio", 1}}),
                 std::invalid_argument);
}

} // namespace historyTest
