#include "maxeyRiley/history/subStep.hpp"

#include "exactKernel.hpp"

#include <gtest/gtest.h>

#include <cfenv>
#include <cmath>
#include <random>
#include <tuple>

namespace historyTest
{
using maxeyRiley::detail::Conditions;
using maxeyRiley::detail::halves;
using maxeyRiley::detail::Motion;
using maxeyRiley::detail::SubStep;
using maxeyRiley::detail::Triple;

const maxeyRiley::detail::Halves still = halves(Triple{});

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
    SubStep step{{{dt / 8, 1.25e5 * dt}, tolerance, kernel}, kernel, std::get<0>(GetParam())};
    std::vector<double> state = std::vector<double>(step.modes().stateSize());
    Motion motion;
};

INSTANTIATE_TEST_SUITE_P(Each, SubStepTest,
                         testing::Combine(testing::ValuesIn(maxeyRiley::availableInstructionSets()),
                                          testing::Values("Basset", "MeiAdrian", "foreign"),
                                          testing::Values(1e-3, 1e-5)));

TEST_P(SubStepTest, ImpulseAfterAJumpIsTheKernelsIntegral)
{
    const Triple velocity{1, -2, 3};
    double impulse = 0;
    double t = 0;
    for (int n = 0; n < 40; ++n)
    {
        const double length = n % 4 == 3 ? 0.1 * dt : 0.3 * dt;
        if (n == 0)
        {
            step.openStep(motion, state.data(), still, length, sphere, dt);
            step.addJump(halves(velocity), sphere, HUGE_VAL);
        }
        else
        {
            step.goOn(still, length, sphere);
        }
        impulse += length * step.knownForce().z0[0];
        step.end(halves(velocity), n % 4 == 2 ? 0.1 * dt : 0.3 * dt);
        t += length;
    }
    step.save(motion);

    const double unit = -coefficient * exactKernelIntegral(kernel.name(), sphere.reynolds, t);
    const double allowed = 3 * coefficient * tolerance * exactKernelIntegral("Basset", 0, t);
    EXPECT_NEAR(impulse, 3 * unit, allowed);
    const Triple force = step.force(motion, state.data());
    for (std::size_t c = 0; c < 3; ++c)
    {
        EXPECT_NEAR(motion.impulse[c], velocity[c] * unit, allowed);
        EXPECT_NEAR(force[c],
                    -velocity[c] * coefficient * exactKernel(kernel.name(), sphere.reynolds, t),
                    allowed / t);
    }
}

TEST_P(SubStepTest, ForceOnARampIsTheSameWhicheverSideAccelerates)
{
    // The particle accelerates along x and the carrier along y. The force is then the kernel's
    // integral.
    const double length = 0.3 * dt;
    const int steps = 200;
    step.begin(motion, state.data(), halves(Triple{0, length, 0}), length, sphere);
    for (int n = 1; n < steps; ++n)
    {
        step.end(halves(Triple{n * length, 0, 0}), length);
        step.goOn(halves(Triple{0, (n + 1) * length, 0}), length, sphere);
    }
    const double middle = (steps - 0.5) * length;
    const double exact = coefficient * exactKernelIntegral(kernel.name(), sphere.reynolds, middle);
    const double allowed = coefficient * tolerance * exactKernelIntegral("Basset", 0, middle);
    EXPECT_NEAR(step.knownForce().xy[0] - step.addedMass(), -exact, allowed);
    EXPECT_NEAR(step.knownForce().xy[1], exact, allowed);
}

/// A parallel run takes a parcel up afresh where a serial run goes on with it.
TEST_P(SubStepTest, GoingOnIsTheSameAsStartingAfresh)
{
    SubStep other = step;
    std::vector<double> otherState = state;
    Motion otherMotion;
    std::mt19937 random(5);
    std::uniform_real_distribution<double> uniform(-1, 1);
    const auto draw = [&] {
        return halves(Triple{uniform(random), uniform(random), uniform(random)});
    };
    const auto drawLength = [&] {
        return dt * std::array{0.3, 0.3, 0.1, 1 + uniform(random)}.at(random() % 4);
    };

    Conditions conditions = sphere;
    step.begin(motion, state.data(), still, dt, conditions);
    step.end(still, dt);
    for (int n = 0; n < 2000; ++n)
    {
        // The Reynolds number wanders over many octaves, and off the table's end.
        conditions.reynolds = n % 100 == 0 ? 0 : std::pow(10.0, 3 * std::sin(0.01 * n));
        const double length = drawLength();
        const auto carrier = draw();
        const auto velocity = draw();
        step.goOn(carrier, length, conditions);
        other.begin(otherMotion, otherState.data(), draw(), drawLength(), sphere);
        other.begin(otherMotion, otherState.data(), carrier, length, conditions);
        const double scale = 1e-13 * coefficient / std::sqrt(length) * (1 + dt / length);
        ASSERT_NEAR(step.knownForce().xy[1], other.knownForce().xy[1], scale) << n;
        ASSERT_NEAR(step.addedMass(), other.addedMass(), scale * length) << n;
        step.end(velocity, drawLength());
        other.end(velocity, 0);
        other.goOn(draw(), drawLength(), conditions);
        other.save(otherMotion);
    }
    step.save(motion);
    EXPECT_EQ(motion.carrier, otherMotion.carrier);
    EXPECT_NEAR(motion.impulse[2], otherMotion.impulse[2], 1e-11);
}

TEST_P(SubStepTest, RaisesNoExceptionThatASolverTraps)
{
    std::feclearexcept(FE_ALL_EXCEPT);
    for (const double length : {1e-150, 1e-20, 1.0, 1e20})
    {
        for (const Conditions& at :
             {sphere, Conditions{1e-12, 1e-3, 1, 0}, Conditions{1e-9, 1, 1, 1e30}})
        {
            step.openStep(motion, state.data(), halves(Triple{1, 0, 0}), length, at, length);
            step.addJump(halves(Triple{0, 1, 0}), at, std::pow(at.d, 3));
            step.end(still, length);
            step.goOn(still, length, at);
            EXPECT_GE(step.addedMass(), 0);
            step.end(still, -length);
            step.save(motion);
        }
    }
    EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW), 0);
}

} // namespace historyTest
