#include "bassetVerify/directQuadrature.hpp"
#include "support.hpp"

#include <thread>

namespace libraryTest
{
namespace
{

using bassetVerify::SphereProblem;
using bassetVerify::SphereSample;
using trapezoidal::Drag;
using trapezoidal::Model;

const Vector earthGravity(0, -9.81, 0);
const Particle glassBead = Particle::physical(2500, 1e-3, 1000, 1e-3);

Sample stepTo(const Particle& particle, const Model& model, const Surroundings& surroundings,
              const Sample& start, double time, const trapezoidal::Settings& settings = {})
{
    const trapezoidal::Plan plan(particle, model, time - start.time, settings);
    trapezoidal::State state = plan.start(start);
    return plan.advance(state, surroundings, time);
}

/// Checks each sample's error against two tolerances, and the order in the steps between them.
void expectSecondOrder(const SphereProblem& p, Drag drag)
{
    const std::vector<SphereSample> expected = solveByDirectQuadrature(p);
    const bool history = p.kernel != "none";
    const Particle sphere = Particle::physical(p.density, p.diameter, p.fluidDensity, p.viscosity);
    const Model model{historyKernel(history ? p.kernel : "Basset"), drag, p.dropletFraction};
    const double path = (expected.back().sample.position - p.start.position).norm();

    const auto errorAndSteps = [&](double tolerance)
    {
        const trapezoidal::Plan plan(history ? sphere : sphere.withoutHistory(), model, p.duration,
                                     {tolerance});
        trapezoidal::State state = plan.start(p.start);
        Eigen::Array3d errors = Eigen::Array3d::Zero();
        for (const auto& [sample, diameter] : expected)
        {
            const Sample got = plan.advance(state, {p.flow, p.gravity}, sample.time);
            errors = errors.max(Eigen::Array3d((got.slip - sample.slip).norm() / sample.slip.norm(),
                                               (got.position - sample.position).norm() / path,
                                               std::abs(state.diameter() / diameter - 1)));
        }
        EXPECT_LT(errors.maxCoeff(), 3 * tolerance) << p.kernel << ": " << errors.transpose();
        return std::pair(errors.maxCoeff(), static_cast<double>(state.steps()));
    };
    const auto [coarseError, coarseSteps] = errorAndSteps(1e-4);
    const auto [fineError, fineSteps] = errorAndSteps(1e-6);
    EXPECT_GT(std::log(coarseError / fineError) / std::log(fineSteps / coarseSteps), 1.9)
        << p.kernel;
}

TEST(Trapezoidal, MatchesDirectQuadratureAtSecondOrderWithInitialSlip)
{
    const Sample thrown{2, {0.5, 0.3, 0}, {0.2, 0.1, 0.05}};
    expectSecondOrder({2500, 1e-3, 1000, 1e-3, "MeiAdrian", "sphereDrag", 0, flows::cellular(),
                       earthGravity, thrown, 0.1},
                      Drag::sphereDrag);
    expectSecondOrder({1, 1e-3, 1000, 1e-3, "DorganLoth", "SchillerNaumann", 0, flows::rotation(2),
                       earthGravity, thrown, 0.02},
                      Drag::schillerNaumann);
    expectSecondOrder({2500, 1e-3, 1000, 1e-3, "Parmar", "sphereDrag", 0, flows::cellular(),
                       earthGravity, thrown, 0.1},
                      Drag::sphereDrag);
}

TEST(Trapezoidal, GrowingDropMatchesDirectQuadrature)
{
    for (const char* kernel : {"none", "Basset", "MeiAdrian"})
    {
        expectSecondOrder({10,
                           6e-4,
                           1,
                           1e-5,
                           kernel,
                           "sphereDrag",
                           0.02,
                           flows::still(),
                           earthGravity,
                           {0, {0, 0, 0}, {0.1, 0, 0}},
                           0.3},
                          Drag::sphereDrag);
    }
}

TEST(Trapezoidal, HoldsItsToleranceForStiffLightAndHeavyParticles)
{
    for (const double beta : {0.0, 2.0, 1e4})
    {
        for (const double stokes : {1e-7, 1e-3, 10.0})
        {
            const Particle particle = Particle::dimensionless(beta, stokes);
            const Sample expected = exact::rotation(particle, slipping, noForce, 1, 3);
            const Sample got = stepTo(particle, {}, {flows::rotation(1)}, slipping, 3, {1e-5});
            EXPECT_LT(distance(got, expected), 5e-5) << beta << ' ' << stokes;
            EXPECT_LT((got.slip - expected.slip).norm(),
                      5e-5 * std::max(expected.slip.norm(), 1e-3))
                << beta << ' ' << stokes;
        }
    }
}

/// At the end, relative to the distance from the start, and in tolerances.
double displacementError(const Particle& particle, const Flow& flow, const Sample& start,
                         const Sample& exact)
{
    const Sample got = stepTo(particle, {}, {flow}, start, exact.time, {1e-4});
    return (got.position - exact.position).norm() / (exact.position - start.position).norm() / 1e-4;
}

TEST(Trapezoidal, HoldsItsToleranceOverManyOrbits)
{
    const Particle particle = Particle::dimensionless(1.1, 1e-3);
    const double time = 63 * M_PI;
    EXPECT_LT(displacementError(particle, flows::rotation(1), slipping,
                                exact::rotation(particle, slipping, noForce, 1, time)),
              5);
}

TEST(Trapezoidal, HoldsItsToleranceOverALongSlowTail)
{
    const Particle particle = Particle::dimensionless(1, 1e-5);
    const Sample start{0, {0, 0, 0}, {1, 0, 0}};
    EXPECT_LT(displacementError(particle, flows::still(), start,
                                exact::settling(particle, start, noForce, 7)),
              5);
}

TEST(Trapezoidal, HoldsItsToleranceForAHeavyParticleThatTheFlowHardlyMoves)
{
    const Particle particle = Particle::dimensionless(1000, 1);
    const Flow shaken = [](const Vector&, double t) {
        return FlowSample{{std::sin(3 * t), 0, 0}, Matrix::Zero(), {3 * std::cos(3 * t), 0, 0}};
    };
    EXPECT_LT(displacementError(particle, shaken, {}, follow(particle, {shaken}, {}, 1)), 5);
}

TEST(Trapezoidal, ReachesNewtonsTerminalSpeed)
{
    const Particle steel = Particle::physical(7800, 1e-2, 1000, 1e-3).withoutHistory();
    for (const auto& [drag, coefficient] :
         {std::pair(Drag::sphereDrag, 0.424), std::pair(Drag::schillerNaumann, 0.44)})
    {
        const Sample got =
            stepTo(steel, {historyKernel(), drag}, {flows::still(), earthGravity}, {}, 100);
        EXPECT_NEAR(-got.slip.y(), std::sqrt(4 * 6.8 * 9.81 * 1e-2 / (3 * coefficient)), 1e-6);
    }
}

TEST(Trapezoidal, GrowsByThePathOfAThrownStone)
{
    // Nearly free of drag, it rises by 1/2 and falls back, with a slip that is linear in time.
    const Particle stone = Particle::physical(1e9, 1, 1, 1e-3).withoutHistory();
    const trapezoidal::Plan plan(stone, {historyKernel(), Drag::stokes, 0.5}, 2);
    trapezoidal::State state = plan.start({0, {0, 0, 0}, {0, 1, 0}});
    plan.advance(state, {flows::still(), {0, -1, 0}}, 2);
    EXPECT_NEAR(state.diameter(), 1.25, 1e-6);
}

TEST(Trapezoidal, RestartingTheHistoryChainsTheExactSolution)
{
    const Vector sigma = glassBead.buoyancy() * earthGravity;
    Sample expected{1, {0, 0, 0}, {0.1, 0, 0}};
    const Sample got = stepTo(glassBead, {historyKernel(), Drag::stokes, 0, 0.01},
                              {flows::still(), earthGravity}, expected, 1.105);
    for (int n = 1; n <= 11; ++n)
    {
        expected = exact::settling(glassBead, expected, sigma, std::min(1 + 0.01 * n, 1.105));
    }
    EXPECT_LT((got.slip - expected.slip).norm(), 1e-5 * expected.slip.norm());
    EXPECT_LT((got.position - expected.position).norm(), 1e-5 * expected.position.norm());
}

TEST(Trapezoidal, FollowsAForceThatSwitchesOn)
{
    const Particle particle = Particle::dimensionless(2, 0.1);
    const BodyForce late = [](const Vector&, const Vector&, double t)
    { return Vector(t > 1, 0, 0); };
    EXPECT_LT(distance(stepTo(particle, {}, {flows::still(), noForce, late}, {}, 2),
                       exact::settling(particle, {1}, {1, 0, 0}, 2)),
              1e-6);
}

TEST(Trapezoidal, ResultDependsOnNeitherOutputTimesNorThreads)
{
    const trapezoidal::Plan plan(glassBead, {historyKernel("MeiAdrian"), Drag::sphereDrag}, 1,
                                 {1e-3});
    const Surroundings cells{flows::cellular(), earthGravity};
    const auto lastOf = [&](int outputs)
    {
        trapezoidal::State state = plan.start(slipping);
        Sample sample;
        for (int n = 0; n <= outputs; ++n)
        {
            sample = plan.advance(state, cells, 1.0 * n / outputs);
        }
        return sample;
    };
    Sample often;
    std::thread other([&] { often = lastOf(1000); });
    const Sample once = lastOf(1);
    other.join();
    EXPECT_EQ(distance(often, once), 0);
}

TEST(Trapezoidal, RefusesBadArguments)
{
    const Model wake{historyKernel("MeiAdrian")};
    const auto refusesPlan = [](const char* phrase, const Particle& particle, const Model& model,
                                double tolerance = 1e-3)
    { return refuses(phrase, [&] { trapezoidal::Plan(particle, model, 1, {tolerance}); }); };
    EXPECT_TRUE(refusesPlan("size", Particle::dimensionless(2, 1), wake));
    EXPECT_TRUE(refusesPlan("spheres only", Particle::physical(2, 1, 1, 1, 2), wake));
    EXPECT_TRUE(refusesPlan("tolerance", glassBead, wake, 1e-10));
    EXPECT_TRUE(refusesPlan("droplet fraction", glassBead, {historyKernel(), Drag::stokes, -1}));
    EXPECT_TRUE(refusesPlan("restarts", glassBead, {historyKernel(), Drag::stokes, 0, 0.0}));
    EXPECT_TRUE(
        refusesPlan("Faxen", glassBead.withFaxen(5e-4), {historyKernel(), Drag::stokes, 0.1}));
    EXPECT_TRUE(refuses("another radius", [] { glassBead.withRadius(1); }));

    const trapezoidal::Plan plan(glassBead, {}, 1, {1e-3});
    trapezoidal::State state = plan.start({});
    EXPECT_TRUE(refuses("duration", [&] { plan.advance(state, {flows::still()}, 2); }));
    EXPECT_TRUE(refuses("ascend", [&] { plan.advance(state, {flows::still()}, -1); }));
    EXPECT_TRUE(
        refuses("another plan",
                [&] { trapezoidal::Plan(glassBead, {}, 1).advance(state, {flows::still()}, 1); }));
}

TEST(Trapezoidal, NamesWhyAParticleCannotBeFollowed)
{
    const auto stops = [](const char* phrase, const Flow& flow, std::int64_t limit = 10'000'000)
    {
        return refuses<TrackingError>(phrase,
                                      [&]
                                      {
                                          stepTo(Particle::dimensionless(0, 0.1), {}, {flow},
                                                 slipping, 10, {1e-3, std::nullopt, limit});
                                      });
    };
    EXPECT_TRUE(stops("singularity", flows::pointVortex(2 * M_PI)));
    EXPECT_TRUE(stops("limit of 10 steps", flows::rotation(1), 10));
    EXPECT_TRUE(stops("not finite",
                      [](const Vector&, double t) {
                          return FlowSample{{t < 1 ? 0 : notANumber, 0, 0}};
                      }));
    EXPECT_TRUE(stops("contradict",
                      [](const Vector& x, double) {
                          return FlowSample{{-x.y(), x.x(), 0}};
                      }));
}

} // namespace
} // namespace libraryTest
