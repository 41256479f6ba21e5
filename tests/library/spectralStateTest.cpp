#include "support.hpp"

#include <malloc.h>

#include <sstream>
#include <thread>

namespace libraryTest
{

class SpectralState : public testing::Test
{
protected:
    std::string saved(const spectral::State& state) const
    {
        std::ostringstream out;
        plan.save(state, out);
        return out.str();
    }

    static spectral::State loaded(const spectral::Plan& by, const std::string& text)
    {
        std::istringstream in(text);
        return by.load(in);
    }

    const Particle particle = Particle::dimensionless(3, 0.1);
    const Surroundings cells{flows::cellular()};
    const Sample start{0, {1, 0.5, 0}, {0.1, -0.2, 0}};
    const spectral::Plan plan{particle};
};

TEST_F(SpectralState, RestartContinuesBitForBitInANewPlan)
{
    spectral::State whole = plan.start(start);
    const Sample expected = plan.advance(whole, cells, 30);
    const spectral::Plan other(particle);
    for (const double pause : {0.0, 1e-7, 0.25, 1.1, 2.3, 3.7, 5.2, 7.3, 11.0, 17.5, 23.1, 29.9})
    {
        spectral::State first = plan.start(start);
        plan.advance(first, cells, pause);
        spectral::State second = loaded(other, saved(first));
        EXPECT_EQ(other.advance(second, cells, pause + 0.01).position,
                  plan.advance(first, cells, pause + 0.01).position)
            << pause;
        const Sample got = other.advance(second, cells, 30);
        EXPECT_EQ(got.position, expected.position) << pause;
        EXPECT_EQ(got.slip, expected.slip) << pause;
        EXPECT_EQ(second.steps(), whole.steps());
    }
}

TEST_F(SpectralState, RefusesAStateThatIsDamagedOrForeign)
{
    spectral::State state = plan.start(start);
    const std::string text = saved(state);
    const spectral::Plan other(particle, {2e-10});
    EXPECT_TRUE(refuses("other settings", [&] { loaded(other, text); }));
    EXPECT_TRUE(refuses("other settings", [&] { other.advance(state, cells, 1); }));
    EXPECT_TRUE(refuses("cut short", [&] { loaded(plan, text.substr(0, text.size() / 2)); }));
    EXPECT_TRUE(refuses("damaged", [&] { loaded(plan, std::string(text).replace(99, 1, "x")); }));
    EXPECT_TRUE(refuses("version", [&] { loaded(plan, std::string(text).replace(16, 1, "9")); }));
    EXPECT_TRUE(refuses("not a saved state", [&] { loaded(plan, ""); }));
}

TEST_F(SpectralState, ThreadsThatShareAColdPlanAgreeWithOneThread)
{
    std::vector<Sample> ends(4);
    std::vector<std::thread> threads;
    threads.reserve(ends.size());
    for (Sample& end : ends)
    {
        threads.emplace_back(
            [&]
            {
                spectral::State state = plan.start(start);
                end = plan.advance(state, cells, 20);
            });
    }
    for (std::size_t n = 0; n < ends.size(); ++n)
    {
        threads[n].join();
        EXPECT_EQ(ends[n].position, follow(particle, cells, start, 20).position);
    }
}

TEST_F(SpectralState, AMillionStepsNeedNoMoreMemoryOrWorkEachThanAThousand)
{
    const spectral::Plan fine(particle, {1e-4, 1.0 / 1024});
    const Surroundings shear{flows::couette(1)};
    spectral::State state = fine.start(start);
    fine.advance(state, shear, 1000.0 / 1024);
    const std::size_t heap = mallinfo2().uordblks;
    const std::int64_t evaluations = state.evaluations();

    const Sample got = fine.advance(state, shear, 1e6 / 1024);
    EXPECT_EQ(mallinfo2().uordblks, heap);
    EXPECT_EQ(state.steps(), 1'000'000);
    EXPECT_LE(state.evaluations(), 1000 * evaluations);
    EXPECT_LT(distance(got, exact::couette(particle, start, noForce, 1, got.time)), 1e-6);
}

TEST_F(SpectralState, CountsEveryCallOfTheFlow)
{
    std::int64_t calls = 0;
    const Flow counted = [&, flow = flows::rotation(1)](const Vector& x, double t)
    {
        ++calls;
        return flow(x, t);
    };
    const spectral::Plan bubbles(Particle::dimensionless(0, 0.1));
    spectral::State state = bubbles.start({0, noForce, {1, 0, 0}});
    bubbles.advance(state, {counted}, 1e-12);
    bubbles.advance(state, {counted}, 1e5);
    EXPECT_GT(state.newtonSteps(), 0);
    EXPECT_EQ(state.evaluations(), calls);
}

TEST_F(SpectralState, RefusesBadArguments)
{
    EXPECT_TRUE(refuses("tolerance", [&] { spectral::Plan(particle, {1e-16}); }));
    EXPECT_TRUE(refuses("tolerance", [&] { spectral::Plan(particle, {notANumber}); }));
    EXPECT_TRUE(refuses("slip", [&] { plan.start({0, noForce, {notANumber, 0, 0}}); }));
    EXPECT_TRUE(refuses("ascend", [&] { spectral::track(particle, cells, start, {2, 1}); }));
    EXPECT_TRUE(refuses("finite", [&] { follow(particle, cells, start, notANumber); }));
    EXPECT_TRUE(refuses("no flow", [&] { follow(particle, {}, start, 1); }));
    EXPECT_TRUE(refuses<TrackingError>("limit of 5",
                                       [&] {
                                           follow(particle, cells, start, 99, {1e-8, {}, 5});
                                       }));
}

TEST_F(SpectralState, FollowsAParticleToWhereTheFlowEndsAndSaysWhere)
{
    const Surroundings bounded{[](const Vector& x, double) {
        return FlowSample{{x.x() > 1003 ? notANumber : 1, 0, 0}};
    }};
    spectral::State state = plan.start({0, {1000, 0, 0}});
    EXPECT_NEAR(plan.advance(state, bounded, 2.999).position.x(), 1002.999, 1e-12);
    try
    {
        plan.advance(state, bounded, 4);
        FAIL();
    }
    catch (const TrackingError& error)
    {
        EXPECT_NEAR(error.time(), 3, 1e-9);
        EXPECT_NEAR(error.position().x(), 1003, 1e-9);
        EXPECT_NE(std::string(error.what()).find("not finite"), std::string::npos);
    }
    EXPECT_TRUE(refuses("ascend", [&] { plan.advance(state, bounded, 2.9991); }));
}

TEST_F(SpectralState, RefusesAFlowWithWrongDerivativesButNotOneWithKinks)
{
    const auto withGradientTimes = [](double factor) -> Flow
    {
        return [factor, flow = flows::rotation(1)](const Vector& x, double t) {
            return FlowSample{flow(x, t).velocity, factor * flow(x, t).gradient};
        };
    };
    for (const double factor : {0.0, -1.0})
    {
        EXPECT_TRUE(refuses<TrackingError>(
            "contradict", [&] { follow(particle, {withGradientTimes(factor)}, start, 1); }));
    }

    // A tracer in u = (1, a triangular wave in x) rises by the area under the wave.
    const Flow zigzag = [](const Vector& x, double)
    {
        const double offset = std::remainder(x.x(), 2);
        FlowSample fluid{{1, std::abs(offset), 0}};
        fluid.gradient(1, 0) = offset > 0 ? 1 : -1;
        return fluid;
    };
    const Sample got =
        follow(Particle::dimensionless(1, 0.1), {zigzag}, {0, {0.3, 0, 0}}, 20, {1e-7});
    EXPECT_NEAR(got.position.y(), 10, 1e-6);

    // A heavy particle feels a jump in force at each kink, and settles into the wave's mean speed.
    const Particle heavy = particle.withoutHistory();
    const std::vector path =
        spectral::track(heavy, {zigzag}, {0, {0.3, 0, 0}}, {300, 310}, {1e-13});
    EXPECT_NEAR(path[1].position.y() - path[0].position.y(), 5, 1e-10);
}

} // namespace libraryTest
