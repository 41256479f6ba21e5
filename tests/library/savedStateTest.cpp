// BASSET_DAMAGE_TRIALS sets how many damaged states are tried, for a run under the sanitizers.
#include "bothSteppers.hpp"

#include <cstdlib>
#include <random>
#include <sstream>

namespace libraryTest::savedStateTest
{

const Particle bead = Particle::physical(2500, 1e-3, 1000, 1e-3);
const Surroundings cells{flows::cellular(), {0, -9.81, 0}};

template<class AnyPlan, class AnyState>
std::string textOf(const AnyPlan& plan, const AnyState& state)
{
    std::ostringstream out;
    plan.save(state, out);
    return out.str();
}

template<class AnyPlan>
auto stateOf(const AnyPlan& plan, const std::string& text)
{
    std::istringstream in(text);
    return plan.load(in);
}

int trials()
{
    const char* asked = std::getenv("BASSET_DAMAGE_TRIALS");
    return asked != nullptr ? std::stoi(asked) : 300;
}

std::string damaged(std::string text, std::mt19937& random)
{
    // The structure is at the ends.
    const std::size_t near = random() % 48;
    const std::size_t at =
        std::array{near, text.size() - 1 - near, random() % text.size()}[random() % 3];
    const auto letter =
        static_cast<char>(random() % 2 == 0 ? random() : "0123456789abcdef "[random() % 17]);
    switch (random() % 4)
    {
    case 0:
        return text.insert(at, 1, letter);
    case 1:
        return text.erase(at, 1 + random() % 16);
    case 2:
        return text.substr(0, at);
    default:
        return text.replace(at, 1, 1, letter);
    }
}

using SavedState = BothSteppers;
INSTANTIATE_TEST_SUITE_P(, SavedState, eachStepper);

TEST_P(SavedState, IsReadWholeOrRefusedAfterRandomDamage)
{
    withPlan(bead, 1, 1e-2,
             [&](const auto& plan)
             {
                 auto state = plan.start(slipping);
                 plan.advance(state, cells, 0.5);
                 const std::string whole = textOf(plan, state);
                 std::mt19937 random(1);
                 int refusals = 0;
                 for (int trial = 0; trial < trials(); ++trial)
                 {
                     try
                     {
                         EXPECT_EQ(textOf(plan, stateOf(plan, damaged(whole, random))), whole);
                     }
                     catch (const std::invalid_argument& error)
                     {
                         EXPECT_NE(std::string(error.what()).find("state"), std::string::npos);
                         ++refusals;
                     }
                 }
                 EXPECT_GT(refusals, 0.9 * trials());
             });
}

TEST_P(SavedState, AfterAnInterruptContinuesAsIfThereWasNone)
{
    std::atomic<bool> interrupt = false;
    const Surroundings impatient{[&](const Vector& x, double t)
                                 {
                                     interrupt = t > 0.2;
                                     return cells.flow(x, t);
                                 },
                                 cells.gravity};
    withPlan(bead, 5, 1e-4,
             [&](const auto& plan)
             {
                 auto state = plan.start(slipping);
                 EXPECT_TRUE(refuses<TrackingError>(
                     "interrupted", [&] { plan.advance(state, impatient, 5, &interrupt); }));
                 auto loaded = stateOf(plan, textOf(plan, state));
                 EXPECT_EQ(distance(plan.advance(loaded, cells, 5),
                                    outcomeOf(plan, cells, slipping, {5}).last()),
                           0);
             });
}

TEST(TrapezoidalState, ContinuesBitForBitInANewPlanWithEveryKernel)
{
    for (const std::string& kernel : historyKernelNames())
    {
        const trapezoidal::Model model{historyKernel(kernel), trapezoidal::Drag::sphereDrag, 0.01};
        const trapezoidal::Plan plan(bead, model, 1, {1e-3});
        const trapezoidal::Plan other(bead, model, 1, {1e-3});
        const Sample expected = outcomeOf(plan, cells, slipping, {1}).last();
        for (const double pause : {0.0, 1e-7, 0.3, 1.0})
        {
            trapezoidal::State state = plan.start(slipping);
            plan.advance(state, cells, pause);
            trapezoidal::State loaded = stateOf(other, textOf(plan, state));
            EXPECT_EQ(loaded.diameter(), state.diameter());
            EXPECT_EQ(distance(other.advance(loaded, cells, 1), expected), 0) << kernel << pause;
        }
    }
}

TEST(TrapezoidalState, IsRefusedByAnotherPlan)
{
    const trapezoidal::Plan plan(bead, {}, 1, {1e-2});
    const std::string text = textOf(plan, plan.start(slipping));
    const trapezoidal::Model dragged{historyKernel(), trapezoidal::Drag::sphereDrag};
    EXPECT_TRUE(refuses("another model",
                        [&] { stateOf(trapezoidal::Plan(bead, dragged, 1, {1e-2}), text); }));
    EXPECT_TRUE(refuses("another duration",
                        [&] { stateOf(trapezoidal::Plan(bead, {}, 1.01, {1e-2}), text); }));
    EXPECT_TRUE(refuses("other stepper", [&] { stateOf(spectral::Plan(bead), text); }));
}

} // namespace libraryTest::savedStateTest
