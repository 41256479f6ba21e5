// Particles that are trapped where the force jumps.
#include "bothSteppers.hpp"

#include <sstream>

namespace libraryTest::kinkTest
{

const Particle sand = Particle::dimensionless(2.65, 0.1);

/// The gravity in which the sand settles at a speed of 1.
const Vector gravity(0, -sand.alpha() / sand.buoyancy(), 0);

/// v = 0.96 - |y - 0.3| with a gust that lifts the sand off the kink, which is rounded over
/// `width`. The kink in u makes the sideways force depend on how the particle is held.
Flow updraught(double width)
{
    return [width](const Vector& x, double t)
    {
        const double y = x.y() - 0.3;
        const double size = std::hypot(y, width);
        const double slope = size > 0 ? y / size : 1;
        const double gust = 0.3 * std::exp(-std::pow((t - 34) / 3, 2));
        FlowSample fluid{{0.5 + 0.4 * size + 0.1 * std::sin(x.x()), 0.96 + gust - size, 0}};
        fluid.gradient.topLeftCorner<2, 2>() << 0.1 * std::cos(x.x()), 0.4 * slope, 0, -slope;
        fluid.timeDerivative.y() = -2 * (t - 34) / 9 * gust;
        return fluid;
    };
}

using OnAKink = BothSteppers;
INSTANTIATE_TEST_SUITE_P(, OnAKink, eachStepper);

TEST_P(OnAKink, AGrainHoversForAsLongAsAskedInFewSteps)
{
    const Flow flow = flows::fromVelocity([](const Vector& x, double)
                                          { return Vector(0, 1 - std::abs(x.y()), 0); });
    for (const Particle& particle : {sand, sand.withoutHistory()})
    {
        const Outcome outcome =
            run(particle, {flow, 0.99 * gravity}, {0, {0, 0.5, 0}, {0, -1, 0}}, {1e4});
        EXPECT_LT(distance(outcome.last(), {0, {0, 0, 0}, {0, -1, 0}}), 1e-10);
        EXPECT_LT(outcome.steps, 60'000);
    }
}

TEST_P(OnAKink, SlidingAndLeavingAreTheLimitOfARoundedKink)
{
    const Sample start{0, {0, 0.32, 0}, {0, -1, 0}};
    const std::vector<double> times{20, 29, 35, 39};
    const Outcome got = run(sand, {updraught(0), gravity}, start, times);
    const auto expected = spectral::track(sand, {updraught(1e-6), gravity}, start, times, {1e-8});
    ASSERT_EQ(got.reason(), "none");
    for (std::size_t i = 0; i < times.size(); ++i)
    {
        EXPECT_LT(distance(got.path.samples[i], expected[i]), 1e-5) << times[i];
    }
    EXPECT_NEAR(got.path.samples[1].position.y(), 0.3, 1e-10);
    EXPECT_GT(got.path.samples[2].position.y(), 0.35);
    EXPECT_LT(got.steps, 50'000);
}

TEST_P(OnAKink, ForcesAreThoseOfARoundedKinkAndSurviveARestart)
{
    const Sample start{0, {0, 0.32, 0}, {0, -1, 0}};
    const spectral::Plan reference(sand, {1e-9});
    spectral::State smooth = reference.start(start);
    reference.advance(smooth, {updraught(1e-6), gravity}, 29);
    const Forces expected = reference.forces(smooth, {updraught(1e-6), gravity});

    const Surroundings kinked{updraught(0), gravity};
    withPlan(sand, 40, std::nullopt,
             [&](const auto& plan)
             {
                 auto state = plan.start(start);
                 plan.advance(state, kinked, 29);
                 std::stringstream saved;
                 plan.save(state, saved);
                 auto loaded = plan.load(saved);
                 const Forces got = plan.forces(loaded, kinked);
                 EXPECT_LT((got.history - expected.history).norm(), 1e-4);
                 EXPECT_LT((got.pressureGradient - expected.pressureGradient).norm(), 1e-4);
                 EXPECT_LT((got.acceleration - expected.acceleration).norm(), 1e-4);
                 EXPECT_EQ(
                     distance(plan.advance(loaded, kinked, 35), plan.advance(state, kinked, 35)),
                     0);
             });
}

TEST_P(OnAKink, AParticleComesToRestWhereABodyForceReverses)
{
    const BodyForce inwards = [](const Vector& x, const Vector&, double)
    { return Vector(0, 0, x.z() > 2 ? -1 : 3); };
    const Outcome outcome = run(sand, {flows::still(), noForce, inwards}, {0, {0, 0, 2.1}}, {100});
    EXPECT_LT(distance(outcome.last(), {0, {0, 0, 2}}), 1e-10);
    EXPECT_LT(outcome.steps, 100'000);
}

TEST(Kink, HoldsAGrainAtAFiniteReynoldsNumber)
{
    // Its terminal speed is 0.0774, by sphereDrag's law.
    const Particle grain = Particle::physical(2650, 5e-4, 1000, 1e-3);
    const Flow flow = flows::fromVelocity([](const Vector& x, double)
                                          { return Vector(0, 0.077 - 8 * std::abs(x.y()), 0); });
    for (const char* kernel : {"MeiAdrian", "Parmar"})
    {
        const trapezoidal::Plan plan(grain, {historyKernel(kernel), trapezoidal::Drag::sphereDrag},
                                     20, {1e-4});
        const Outcome outcome =
            outcomeOf(plan, {flow, {0, -9.81, 0}}, {0, {0, 1e-3, 0}, {0, -0.07, 0}}, {20});
        EXPECT_LT(distance(outcome.last(), {0, {0, 0, 0}, {0, -0.077, 0}}), 1e-10) << kernel;
        EXPECT_LT(outcome.steps, 10'000) << kernel;
    }
}

} // namespace libraryTest::kinkTest
