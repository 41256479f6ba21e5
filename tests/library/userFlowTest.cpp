// Flows as users write them: interpolated, incomplete, bounded, discontinuous or rounded.
#include "bothSteppers.hpp"

namespace libraryTest::userFlowTest
{

const Particle grain = Particle::dimensionless(3, 0.1);
const Sample inGyre{0, {0.3, 0.3, 0}};

FlowSample doubleGyre(const Vector& at, double t)
{
    const double x = at.x();
    const double sway = 0.25 * std::sin(M_PI / 5 * t);
    const double swayRate = M_PI / 20 * std::cos(M_PI / 5 * t);
    const double phase = M_PI * (x + sway * x * (x - 2));
    const double byX = 1 + 2 * sway * (x - 1);
    const double byT = M_PI * swayRate * x * (x - 2);
    const double s = 0.1 * M_PI * std::sin(phase);
    const double c = 0.1 * M_PI * std::cos(phase);
    const double sinY = std::sin(M_PI * at.y());
    const double cosY = std::cos(M_PI * at.y());
    return {{-s * cosY, c * byX * sinY, 0},
            Matrix{{-M_PI * c * byX * cosY, M_PI * s * sinY, 0},
                   {(2 * sway * c - M_PI * s * byX * byX) * sinY, M_PI * c * byX * cosY, 0},
                   {0, 0, 0}},
            {-c * byT * cosY, (2 * swayRate * (x - 1) * c - s * byT * byX) * sinY, 0}};
}

Flow gyreWith(const std::function<void(FlowSample&, double)>& change)
{
    return [change](const Vector& x, double t)
    {
        FlowSample fluid = doubleGyre(x, t);
        change(fluid, t);
        return fluid;
    };
}

Flow velocityOf(const Flow& flow)
{
    return flows::fromVelocity([flow](const Vector& x, double t) { return flow(x, t).velocity; });
}

TEST(FromVelocity, FindsTheDerivativesInAnyUnits)
{
    for (const double length : {1e-6, 1.0, 1e6})
    {
        for (const double period : {1e-5, 1.0, 1e6})
        {
            const Flow flow = flows::fromVelocity(
                [&](const Vector& x, double t) -> Vector
                { return length / period * doubleGyre(x / length, t / period).velocity; });
            const FlowSample got = flow(length * Vector(0.7, 0.2, 0), 3 * period);
            const FlowSample expected = doubleGyre({0.7, 0.2, 0}, 3);
            EXPECT_LT((period * got.gradient - expected.gradient).norm() +
                          (period * period / length * got.timeDerivative - expected.timeDerivative)
                              .norm(),
                      1e-9)
                << length << ' ' << period;
        }
    }
}

TEST(FromVelocity, KeepsToOneSideOfAKink)
{
    const Flow flow = flows::fromVelocity([](const Vector& x, double)
                                          { return Vector(1 - std::abs(x.y()), 0, 0); });
    EXPECT_NEAR(flow({0, 1e-11, 0}, 0).gradient(0, 1), -1, 1e-10);
    EXPECT_NEAR(flow({0, -1e-11, 0}, 0).gradient(0, 1), 1, 1e-10);
}

using UserFlow = BothSteppers;
INSTANTIATE_TEST_SUITE_P(, UserFlow, eachStepper);

TEST_P(UserFlow, MayGiveItsVelocityAlone)
{
    EXPECT_LT(distance(run(grain, {velocityOf(doubleGyre)}, inGyre, {10}).last(),
                       follow(grain, {doubleGyre}, inGyre, 10)),
              isSpectral() ? 1e-9 : 1e-5);
}

TEST_P(UserFlow, MayInterpolateItsDerivativesApart)
{
    const auto onNodes = [](int nodes) -> Flow
    {
        return [h = 2 * M_PI / nodes](const Vector& x, double)
        {
            const double left = h * std::floor(x.x() / h);
            const double share = (x.x() - left) / h;
            FlowSample fluid{{2 + (1 - share) * std::sin(left) + share * std::sin(left + h), 0, 0}};
            fluid.gradient(0, 0) =
                std::sin(h) / h * ((1 - share) * std::cos(left) + share * std::cos(left + h));
            return fluid;
        };
    };
    const Flow smooth = flows::fromVelocity([](const Vector& x, double)
                                            { return Vector(2 + std::sin(x.x()), 0, 0); });
    const Sample expected = follow(grain, {smooth}, inGyre, 10);
    for (const int nodes : {5, 8, 64})
    {
        EXPECT_LT(distance(run(grain, {onNodes(nodes)}, inGyre, {10}, 1e-6).last(), expected),
                  2.0 / (nodes * nodes))
            << nodes;
    }
}

TEST_P(UserFlow, WithAWrongDerivativeStopsEveryParticle)
{
    const std::vector<Flow> mistakes{
        gyreWith([](FlowSample& fluid, double) { fluid.timeDerivative.setZero(); }),
        gyreWith([](FlowSample& fluid, double) { fluid.timeDerivative *= -1; }),
        gyreWith([](FlowSample& fluid, double) { fluid.timeDerivative *= 0.8; }),
        gyreWith([](FlowSample& fluid, double) { fluid.gradient.transposeInPlace(); }),
        gyreWith([](FlowSample& fluid, double) { fluid.gradient(1, 0) = 0; }),
        gyreWith([](FlowSample& fluid, double) { fluid.gradient /= M_PI; })};
    withPlan(
        grain, 10, 1e-4,
        [&](const auto& plan)
        {
            for (int i = 0; i < 100; ++i)
            {
                const Sample start{0, {0.01 + 0.02 * i, 0.05 + 0.1 * (i % 10), 0}};
                EXPECT_EQ(outcomeOf(plan, {doubleGyre}, start, {10}).reason(), "none");
                for (const Flow& flow : mistakes)
                {
                    EXPECT_EQ(outcomeOf(plan, {flow}, start, {10}).reason(), "wrongDerivatives")
                        << "particle " << i << ", mistake " << &flow - mistakes.data();
                }
            }
        });
    const Outcome outcome = run(grain, {mistakes[0]}, inGyre, {10});
    ASSERT_TRUE(outcome.path.stop);
    EXPECT_NE(outcome.path.stop->cause().find("/dt is missing"), std::string::npos);
}

TEST_P(UserFlow, WithRightDerivativesStopsNoParticleThatFallsFastThroughIt)
{
    for (const double speed : {10.0, 30.0, 100.0})
    {
        const Particle stone = Particle::dimensionless(1000, 0.1);
        EXPECT_EQ(
            run(stone, {doubleGyre}, {0, inGyre.position, {0, -speed, 0}}, {5}, 1e-3).reason(),
            "none");
    }
}

TEST_P(UserFlow, IsFollowedToItsLastTime)
{
    const Flow bounded = gyreWith([](FlowSample& fluid, double t)
                                  { fluid.velocity *= t < 0 || t > 9.7 ? notANumber : 1; });
    for (const Flow& flow : {bounded, velocityOf(bounded)})
    {
        const Outcome outcome = run(grain, {flow}, inGyre, {9.7, 9.71});
        ASSERT_EQ(outcome.reason(), "notFinite");
        EXPECT_LT(distance(outcome.path.samples.at(0), follow(grain, {doubleGyre}, inGyre, 9.7)),
                  isSpectral() ? 1e-9 : 1e-5);
    }
}

TEST_P(UserFlow, WithAJumpInVelocityStopsThere)
{
    const std::vector<flows::VelocityField> fields{
        [](const Vector& x, double) { return Vector(x.x() < 1 ? 1 : 0, 0, 0); },
        [](const Vector& x, double) { return Vector(1, x.x() < 1 ? 0 : 0.05, 0); },
        [](const Vector&, double t) { return Vector(t < 1 ? 1 : 2, 0, 0); }};
    for (const flows::VelocityField& field : fields)
    {
        const Flow byHand = [&](const Vector& x, double t) { return FlowSample{field(x, t)}; };
        for (const Flow& flow : {byHand, flows::fromVelocity(field)})
        {
            for (const double tolerance : {1e-3, 1e-7})
            {
                const Outcome outcome = run(grain, {flow}, {}, {5}, tolerance);
                ASSERT_EQ(outcome.reason(), "velocityJump");
                EXPECT_NEAR(outcome.path.stop->position().x(), 1, 1e-6);
            }
        }
    }
}

TEST_P(UserFlow, ThatPassedThroughFloatNamesAToleranceThatWorks)
{
    const Flow rounded = gyreWith(
        [](FlowSample& fluid, double)
        {
            for (double& u : fluid.velocity)
            {
                const volatile auto single = static_cast<float>(u);
                u = single;
            }
        });
    for (const Flow& flow : {rounded, velocityOf(rounded)})
    {
        const Outcome outcome = run(grain, {flow}, inGyre, {10}, isSpectral() ? 1e-10 : 1e-8);
        ASSERT_EQ(outcome.reason(), "noise");
        EXPECT_NE(outcome.path.stop->cause().find("tolerance of 1e-06"), std::string::npos);
        EXPECT_LT(distance(run(grain, {flow}, inGyre, {10}, 1e-6).last(),
                           follow(grain, {doubleGyre}, inGyre, 10)),
                  1e-5);
    }
}

} // namespace libraryTest::userFlowTest
