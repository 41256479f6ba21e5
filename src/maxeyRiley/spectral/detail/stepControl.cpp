#include "maxeyRiley/spectral/detail/stepControl.hpp"

#include "maxeyRiley/spectral/detail/lastStep.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxeyRiley::spectral::detail
{
namespace
{

using maxeyRiley::detail::stopAt;

constexpr double mostErrorToGrow = 0.7;

/// Fixed-point iteration converges if the step times the velocity gradient is below this.
constexpr double longestTurn = 6;

// A Newton step costs as much as dozens of others. So it is tried only now and then, and kept only
// where the solution is far smoother than the flow's rates suggest.
constexpr std::int64_t stepsBetweenNewtonTrials = 100;
constexpr double payingTurn = 50;

[[noreturn]] void reportStall(const Collocation& step, const SpectralState& state)
{
    const Sample& start = step.start();
    if ((start.position.cwiseAbs() + start.slip.cwiseAbs()).maxCoeff() > 1e290)
    {
        stopAt(start, StopReason::overflow, "the solution overflows");
    }
    if (step.fault())
    {
        step.checks().stopAtFault(*step.fault());
    }
    const double lapse = 256 * std::numeric_limits<double>::epsilon() * state.elapsed();
    step.checks().requireNoJump(
        start, maxeyRiley::detail::coasted(start, state.carrier + start.slip, lapse));
    maxeyRiley::detail::stopAtSingularity(start, state.gradient);
}

bool passesEndOfFlow(const Collocation& step, const StepOperators& operators,
                     const SpectralState& state, double target)
{
    return step.fault() && target < state.leg.end &&
           step.checks().endsAfter(target, step.start(), operators.length, *step.fault());
}

/// The step that ends the leg in spite of rounding. Infinite if there are no legs.
double restOfLeg(const SpectralState& state)
{
    const double end = state.leg.end - state.origin;
    const double rest = end - state.elapsed();
    return state.elapsed() + rest < end ? std::nextafter(rest, HUGE_VAL) : rest;
}

std::shared_ptr<const StepOperators> shortenedStep(const Scheme& scheme, const SpectralState& state,
                                                   Variable variable, double length)
{
    return state.leg.sharesMatrices ? scheme.operatorsOfLength(variable, length)
                                    : std::make_shared<StepOperators>(scheme, variable, length);
}

void stopAtNearFault(const Scheme& scheme, const Collocation& step, const SpectralState& state,
                     double target)
{
    // Soon after the release the path is no parabola.
    const Sample& start = step.start();
    if (step.fault()->time - start.time < state.elapsed() / 8)
    {
        const double back = state.stepLength / 16;
        const Vector velocity = state.carrier + start.slip;
        const Vector miss = interpolate(scheme, state, start.time - back).position -
                            (start.position - back * velocity);
        step.checks().stopAtNearFault(start, velocity, 2 / (back * back) * miss, *step.fault(),
                                      target);
    }
}

bool takePaperStep(const Scheme& scheme, Collocation& step, SpectralState& state, double target)
{
    const StepOperators& whole = scheme.operators(Variable::time, 0);
    const double rest = restOfLeg(state);
    const auto shortened =
        rest < 1.001 * whole.length ? shortenedStep(scheme, state, Variable::time, rest) : nullptr;
    const StepOperators& operators = shortened ? *shortened : whole;
    if (!step.iterate(operators))
    {
        if (!step.solveByNewton(operators))
        {
            if (passesEndOfFlow(step, operators, state, target))
            {
                return false;
            }
            if (step.fault())
            {
                step.checks().stopAtFault(*step.fault());
            }
            stopAt(step.start(), StopReason::notConverged,
                   "the paper grid's step is too long to converge");
        }
        ++state.newtonSteps;
    }
    step.commit();
    return true;
}

/// The release is a singularity, so no step may be longer than the time since then.
bool mayGrow(const Scheme& scheme, const SpectralState& state)
{
    return state.lastError < state.growBelow && state.stepLength <= state.stepStart &&
           state.level < scheme.highestLevel();
}

/// A jump in the forcing may be located to the last digits of the time. A flow that turns within
/// those digits is a singularity, where rounding would decide the path.
double shortestStep(const SpectralState& state)
{
    const double tick = std::numeric_limits<double>::epsilon() * state.elapsed();
    return (state.gradient * tick > 1e-6 ? 1e4 : 4) * tick;
}

/// How many halvings should bring an error above 1 down to it.
int halvings(const Scheme& scheme, Variable variable, double error)
{
    const double order = scheme.grid().size() * (variable == Variable::time ? 1 : 0.5);
    return 1 + static_cast<int>(std::min(std::log2(error) / order, 4.0));
}

int levelToTry(const Scheme& scheme, SpectralState& state)
{
    const auto last = static_cast<int>(state.level);
    if (state.steps == 0)
    {
        return std::min(last, scheme.firstLevel(state.gradient));
    }
    if (mayGrow(scheme, state))
    {
        return last + 1;
    }
    const double turn = state.stepLength * state.gradient;
    if (state.solver == Solver::newton && turn > longestTurn && turn < payingTurn)
    {
        state.newtonRefusedAt = state.steps;
        return last - 1 - std::ilogb(turn / longestTurn);
    }
    return last;
}

struct Attempt
{
    double error;
    bool byNewton;
};

Attempt attemptStep(Collocation& step, const StepOperators& operators, const Kink& kink,
                    SpectralState& state)
{
    const bool held = kink && step.solveOnKink(operators, kink);
    bool newton =
        !held && state.solver == Solver::newton && operators.length * state.gradient > longestTurn;
    bool solved = held || (!newton && step.iterate(operators));
    if (!newton && !solved && operators.length > state.stepLength &&
        state.steps >= state.newtonRefusedAt + stepsBetweenNewtonTrials)
    {
        newton = true;
        state.newtonRefusedAt = state.steps;
    }
    if (newton)
    {
        solved = step.solveByNewton(operators);
    }
    double error = solved ? step.error() : HUGE_VAL;
    if (error <= 1 && step.checks().isGrid())
    {
        // Past one half, a longer step would be refused.
        const double coarseness = step.coarseness();
        error = coarseness > 0.5 ? std::max({error, coarseness, mostErrorToGrow}) : error;
        error = error > 1 || step.staysOnGrid() ? error : HUGE_VAL;
    }
    return {std::isfinite(error) ? std::max(error, 1e-9) : 100, newton};
}

bool takeAdaptiveStep(const Scheme& scheme, Collocation& step, SpectralState& state, double target)
{
    const Variable variable = scheme.variableOfStep(state, state.steps);
    double refusedError = 0;
    Kink kink = state.kink;
    const double rest = restOfLeg(state);
    int level = levelToTry(scheme, state);
    for (level = rest < HUGE_VAL ? std::min(level, scheme.levelAbove(rest)) : level;
         level >= Scheme::lowestLevel; level -= halvings(scheme, variable, refusedError))
    {
        const StepOperators& whole = scheme.operators(variable, level);
        if (whole.length < std::min(shortestStep(state), rest))
        {
            break;
        }

        // A leg ends with two equal steps, where one would leave a scrap.
        const auto shortened =
            rest < 2 * whole.length
                ? shortenedStep(scheme, state, variable, rest <= whole.length ? rest : rest / 2)
                : nullptr;
        const StepOperators& operators = shortened ? *shortened : whole;
        const auto [error, byNewton] = attemptStep(step, operators, kink, state);
        if (error <= 1)
        {
            step.commit();
            state.level = level;
            state.lastError = error;
            state.solver = byNewton ? Solver::newton : Solver::iteration;
            state.newtonSteps += byNewton ? 1 : 0;

            // After a rejected step, try its length again only once the error has fallen by the
            // factor by which it failed. That threshold rises each step, in case it is too strict.
            state.growBelow = refusedError > 0 && variable == Variable::time
                                  ? error / std::min(2 * refusedError, 1e4)
                                  : std::min(1.25 * state.growBelow, mostErrorToGrow);
            return true;
        }
        if (passesEndOfFlow(step, operators, state, target))
        {
            return false;
        }
        ++state.rejectedSteps;
        refusedError = error;
        if (step.fault() && step.checks().isGrid())
        {
            stopAtNearFault(scheme, step, state, target);
            kink = kink ? kink : findLid(step.checks(), step.start(), *step.fault());
            level =
                std::min(level, scheme.levelAbove(std::max(step.fault()->time - step.start().time,
                                                           operators.times[1])));
        }
        if (!kink)
        {
            kink = findKink(step.checks(), step.start(), state.carrier + step.start().slip,
                            operators.length, state.peakSlip);
        }
    }
    reportStall(step, state);
}

} // namespace

bool takeStep(const Scheme& scheme, Collocation& step, SpectralState& state, double target)
{
    return (scheme.settings().paperGrid ? takePaperStep : takeAdaptiveStep)(scheme, step, state,
                                                                            target);
}

} // namespace maxeyRiley::spectral::detail
