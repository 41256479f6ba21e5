#include "bassetBenchmark/bickleyJet.hpp"
#include "bothSteppers.hpp"

#include <malloc.h>

#include <random>
#include <sstream>

namespace libraryTest::gridTest
{

using flows::Axis;
using flows::Grid;
using flows::VelocityField;
namespace bickley = bassetBenchmark::bickley;

/// With `warp` above zero, the nodes crowd towards the first.
Axis span(double first, double last, int count, double warp = 0)
{
    Axis axis;
    for (int i = 0; i < count; ++i)
    {
        const double share = static_cast<double>(i) / (count - 1);
        axis.nodes.push_back(first + (last - first) * share * (1 - warp + warp * share));
    }
    return axis;
}

Grid sampled(const VelocityField& field, const std::vector<Axis>& space, const Axis& time = {{0}})
{
    std::vector<std::vector<double>> values(space.size());
    for (const double t : time.nodes)
    {
        for (const double z : space.size() == 3 ? space[2].nodes : std::vector{0.0})
        {
            for (const double y : space[1].nodes)
            {
                for (const double x : space[0].nodes)
                {
                    const Vector u = field({x, y, z}, t);
                    for (std::size_t i = 0; i < values.size(); ++i)
                    {
                        values[i].push_back(u.data()[i]);
                    }
                }
            }
        }
    }
    return {space, {values.begin(), values.end()}, time};
}

Vector waves(const Vector& x, double t)
{
    return {std::sin(x.x() + t) * std::cos(x.y()), std::cos(x.x() - x.y()), 0};
}

Vector wind(const Vector& /*position*/, double /*time*/)
{
    return {1, 0.5, 0};
}

const Particle grain = Particle::dimensionless(3, 0.1);

TEST(Grid, IsExactForALinearFieldUpToItsCorners)
{
    const Matrix gradient{{1, 2, -3}, {0.5, -1, 4}, {2, 7, 0.25}};
    const Vector drift(0.3, -2, 1);
    const auto field = [&](const Vector& x, double t) -> Vector
    { return gradient * x + t * drift; };
    for (const int count : {2, 3, 4, 5, 9})
    {
        const Grid grid =
            sampled(field, {span(-1, 2, count, 0.7), span(3, 1, count + 1), span(1, 0, count, 0.5)},
                    span(5, 6, count, 0.6));
        for (const Vector& x : {Vector(-1, 1, 0), Vector(2, 3, 1), Vector(0.3, 2.9, 0.01)})
        {
            for (const double t : {5.0, 5.37, 6.0})
            {
                const FlowSample fluid = grid(x, t);
                EXPECT_LT((fluid.velocity - field(x, t)).norm() +
                              (fluid.gradient - gradient).norm() +
                              (fluid.timeDerivative - drift).norm(),
                          1e-11)
                    << count;
            }
        }
    }
}

TEST(Grid, IsExactForACubicWithItsDerivatives)
{
    const auto field = [](const Vector& x, double t)
    { return Vector(std::pow(x.x() * t, 3), x.x() * std::pow(x.y(), 3), 0); };
    const Grid grid = sampled(field, {span(0, 3, 7, 0.5), span(2, 0, 6)}, span(0, 4, 5, 0.3));
    const FlowSample fluid = grid({2, 0.5, 77}, 0.5);
    EXPECT_LT((fluid.velocity - Vector(1, 0.25, 0)).norm(), 1e-12);
    EXPECT_LT((fluid.gradient - Matrix{{1.5, 0, 0}, {0.125, 1.5, 0}, {0, 0, 0}}).norm(), 1e-11);
    EXPECT_LT((fluid.timeDerivative - Vector(6, 0, 0)).norm(), 1e-11);
}

TEST(Grid, IsOfFourthOrderOnPeriodicAxesAndKnowsItsError)
{
    const auto rmsError = [](int cells, bool repeatsFirstNode)
    {
        Axis even = span(0, 2 * M_PI, cells + 1);
        Axis uneven = span(2 * M_PI, 0, cells + 1, 0.2);
        for (Axis* axis : {&even, &uneven})
        {
            axis->period = 2 * M_PI;
            axis->nodes.resize(repeatsFirstNode ? cells + 1 : cells);
        }
        const Grid grid = sampled(waves, {even, uneven}, even);
        std::mt19937 random(1);
        std::uniform_real_distribution<double> far(-50, 50);
        double sum = 0;
        for (int i = 0; i < 1000; ++i)
        {
            const Vector x{far(random), far(random), 0};
            const double t = far(random);
            sum += (grid(x, t).velocity - waves(x, t)).squaredNorm() / 1000;
        }
        EXPECT_NEAR(std::log2(grid.interpolationError() / std::sqrt(sum / 0.75)), 0, 1);
        return std::sqrt(sum);
    };
    EXPECT_NEAR(std::log2(rmsError(16, false) / rmsError(32, false)), 4, 0.2);
    EXPECT_NEAR(rmsError(16, true), rmsError(16, false), 1e-12);
}

TEST(Grid, AGapSpoilsOnlyItsNeighbourhood)
{
    const auto holed = [](const Vector& x, double t) -> Vector {
        return (x - Vector(2, 2, 0)).norm() < 0.25 && t == 1 ? Vector(notANumber, 0, 0)
                                                             : waves(x, t);
    };
    const Axis axis = span(0, 4, 41);
    const Grid grid = sampled(holed, {axis, axis}, span(0, 2, 21));
    const auto error = [&](double x, double t) {
        return (grid({x, 2.03, 0}, t).velocity - waves({x, 2.03, 0}, t)).norm();
    };
    EXPECT_TRUE(std::isnan(error(2.25, 0.95)));
    EXPECT_LT(error(2.35, 0.95), 1e-3);
    EXPECT_LT(error(2.05, 0.85), 1e-3);
    EXPECT_LT(error(2.85, 0.95), 1e-6);
}

TEST(Grid, HoldsLittleMoreThanItsData)
{
    const auto heap = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    const auto holed = [](const Vector& x, double t) -> Vector
    { return x.x() < 0.1 ? Vector::Constant(notANumber) : waves(x, t); };
    const Axis axis = span(0, 1, 40);
    const double before = heap();
    const Grid grid = sampled(holed, {axis, axis}, axis);
    const std::vector<Flow> copies(3, grid);
    EXPECT_LT(heap() - before, 1.1 * 40 * 40 * 40 * 2 * sizeof(double));
}

TEST(Grid, RefusesBadData)
{
    const auto refusesGrid = [](const char* phrase, const Axis& x, const std::vector<double>& u) {
        return refuses(phrase, [&] { Grid({x, {{0, 1}}}, {u, u}); });
    };
    const std::vector<double> six{1, 2, 3, 4, 5, 6};
    EXPECT_TRUE(refusesGrid("sorted", {{0, 2, 1}}, six));
    EXPECT_TRUE(refusesGrid("no repeats", {{0, 1, 1}}, six));
    EXPECT_TRUE(refusesGrid("finite", {{0, 1, notANumber}}, six));
    EXPECT_TRUE(refusesGrid("two nodes", {{0}}, {1, 2}));
    EXPECT_TRUE(refusesGrid("2 x 2 nodes", {{0, 1}}, six));
    EXPECT_TRUE(refusesGrid("period cannot be", {{0, 1, 2}, 1.5}, six));
    EXPECT_TRUE(refusesGrid("ends differ", {{0, 1, 2}, 2}, six));
    EXPECT_TRUE(refusesGrid("with NaN", {{0, 1}}, {1, 2, 9.97e36, 4}));
    EXPECT_TRUE(refusesGrid("all the grid's", {{0, 1}}, std::vector(4, notANumber)));
    EXPECT_TRUE(refuses("a component", [&] { Grid({{{0, 1, 2}}, {{0, 1}}}, {six}); }));
}

TEST(Grid, DefaultStepsOnTheBickleyJetAreCheapAndBelowTheInterpolationsError)
{
    const Particle particle = Particle::dimensionless(1.5, 0.1);
    const Surroundings grid{bickley::grid()};
    const Surroundings analytic{flows::fromVelocity(bickley::velocity)};
    const spectral::Plan plan(particle);
    const spectral::Plan fine(particle, {1e-7});
    std::vector<double> shares;
    for (int i = 0; i < 30; ++i)
    {
        const Sample start = bickley::release(i, 30);
        const Outcome got = outcomeOf(plan, grid, start, {bickley::duration});
        const Vector converged = outcomeOf(fine, grid, start, {bickley::duration}).last().position;
        const Vector exact = outcomeOf(fine, analytic, start, {bickley::duration}).last().position;
        EXPECT_LE(got.evaluations, 2000);
        shares.push_back((got.last().position - converged).norm() / (converged - exact).norm());
    }
    std::sort(shares.begin(), shares.end());
    EXPECT_LT(shares[26], 0.1);
}

using OnAGrid = BothSteppers;
INSTANTIATE_TEST_SUITE_P(, OnAGrid, eachStepper);

TEST_P(OnAGrid, FollowsRotationToTheLastSnapshotAndNoFurther)
{
    const auto rotation = [](const Vector& x, double) { return Vector(-x.y(), x.x(), 0); };
    const Grid grid = sampled(rotation, {span(-3, 3, 9, 0.4), span(3, -3, 8)}, {{0, 0.5, 2, 3.3}});
    const Outcome outcome = run(grain, {grid}, slipping, {3.3, 3.4});
    ASSERT_EQ(outcome.reason(), "outsideTimes");
    EXPECT_NEAR(outcome.path.stop->time(), 3.3, 1e-6);
    EXPECT_LT(
        distance(outcome.path.samples.at(0), exact::rotation(grain, slipping, noForce, 1, 3.3)),
        isSpectral() ? 1e-9 : 1e-5);
    EXPECT_EQ(run(grain, {grid}, {-1}, {1}).reason(), "outsideTimes");
}

TEST_P(OnAGrid, StopsAtTheEdge)
{
    const Grid grid = sampled(wind, {span(0, 4, 9), span(0, 1, 5)});
    const Outcome outcome = run(grain, {grid}, {0, {0, 0.25, 0}}, {1.49, 1.51});
    ASSERT_EQ(outcome.reason(), "leftGrid");
    EXPECT_EQ(outcome.path.samples.size(), 1);
    EXPECT_NEAR(outcome.path.stop->time(), 1.5, 1e-6);
    EXPECT_LT((outcome.path.stop->position() - Vector(1.5, 1, 0)).norm(), 1e-6);
    EXPECT_EQ(run(grain, {grid}, {0, {-1, 0.5, 0}}, {1}).reason(), "leftGrid");
}

TEST_P(OnAGrid, StopsAtTheCornerOfAnIslandAndPassesBesideIt)
{
    const auto sea = [](const Vector& x, double t) -> Vector
    { return x.x() == 60 && x.y() == 30 ? Vector::Constant(notANumber) : wind(x, t); };
    const Grid grid = sampled(sea, {span(0, 128, 129), span(0, 64, 65)});
    const Outcome grazing = run(grain, {grid}, {0, {0, 1.49, 0}}, {100});
    ASSERT_EQ(grazing.reason(), "missingData");
    EXPECT_LT((grazing.path.stop->position() - Vector(59, 30.99, 0)).norm(), 1e-6);
    EXPECT_LT(distance(run(grain, {grid}, {0, {0, 1.51, 0}}, {100}).last(), {0, {100, 51.51, 0}}),
              1e-10);
}

TEST_P(OnAGrid, PassesThroughAPeriodicBoundary)
{
    const Grid grid = sampled(wind, {{{0, 1, 2}, 3}, {{0, 1, 2}, 2}});
    EXPECT_LT(distance(run(grain, {grid}, {}, {20}).last(), {0, {20, 10, 0}}), 1e-10);
}

TEST_P(OnAGrid, NoiseInTheDataStopsNoParticle)
{
    std::mt19937 random(2);
    std::uniform_real_distribution<double> noise(-0.3, 0.3);
    const auto measured = [&](const Vector& x, double t) -> Vector {
        return waves(x, t) + Vector{noise(random), noise(random), 0};
    };
    Axis axis = span(0, 6, 24);
    axis.period = 2 * M_PI;
    const Grid grid = sampled(measured, {axis, axis}, span(0, 5, 6));
    for (const double beta : {0.0, 1.0, 100.0})
    {
        EXPECT_EQ(run(Particle::dimensionless(beta, 0.05), {grid}, slipping, {5}).reason(), "none");
    }
}

TEST(Grid, InsideAnotherCallableStillTellsWhyAParticleStops)
{
    const auto island = [](const Vector& x, double)
    { return Vector(x.x() == 5 && x.y() == 8 ? notANumber : 1, 0, 0); };
    const Grid grid = sampled(island, {span(0, 10, 11), span(0, 10, 11)}, span(0, 20, 2));
    const Flow doubled = [&](const Vector& x, double t)
    {
        const FlowSample fluid = grid(x, t);
        return FlowSample{2 * fluid.velocity, 2 * fluid.gradient, 2 * fluid.timeDerivative};
    };
    const auto reasonFrom = [&](const Sample& start)
    { return outcomeOf(spectral::Plan(grain), {doubled}, start, {30}).reason(); };
    EXPECT_EQ(reasonFrom({0, {1, 2, 0}}), "leftGrid");
    EXPECT_EQ(reasonFrom({0, {3.9, 8, 0}}), "missingData");
    EXPECT_EQ(reasonFrom({19, {1, 2, 0}}), "outsideTimes");
}

TEST(Grid, TheForcesSurviveARestart)
{
    const Surroundings surroundings{sampled(waves, {span(-9, 9, 30), span(-9, 9, 30)})};
    const spectral::Plan plan(Particle::dimensionless(0.9, 1e-6));
    spectral::State state = plan.start({0, {1, 0.5, 0}});
    plan.advance(state, surroundings, 2);
    std::stringstream saved;
    plan.save(state, saved);
    spectral::State loaded = plan.load(saved);
    EXPECT_EQ(plan.forces(loaded, surroundings).history, plan.forces(state, surroundings).history);
}

} // namespace libraryTest::gridTest
