#include "maxeyRiley/spectral/detail/stepControl.hpp"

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

[[noreturn]] void reportStall(const Collocation& step, const Progress& progress)
{
    const Sample& start = step.start();
    if ((start.position.cwiseAbs() + start.slip.cwiseAbs()).maxCoeff() > 1e290)
    {
        stopAt(start, StopReason::overflow, "the solution overflows");
    }
    if (step.fault())
    {
        step.watch().stopAtFault(*step.fault());
    }
    const double lapse =
        256 * std::numeric_limits<double>::epsilon() * (progress.stepStart + progress.stepLength);
    step.watch().requireNoJump(
        start, maxeyRiley::detail::coasted(start, progress.carrier + start.slip, lapse));
    maxeyRiley::detail::stopAtSingularity(start, progress.gradient);
}

bool passesEndOfFlow(const Collocation& step, const StepOperators& operators, double target)
{
    return step.fault() &&
           step.watch().endsAfter(target, step.start(), operators.length, *step.fault());
}

bool takePaperStep(const Scheme& scheme, Collocation& step, Progress& progress, double target)
{
    const StepOperators& operators = scheme.operators(Variable::time, 0);
    if (!step.iterate(operators))
    {
        if (!step.solveByNewton(operators))
        {
            if (passesEndOfFlow(step, operators, target))
            {
                return false;
            }
            if (step.fault())
            {
                step.watch().stopAtFault(*step.fault());
            }
            stopAt(step.start(), StopReason::notConverged,
                   "the paper grid's step is too long to converge");
        }
        ++progress.newtonSteps;
    }
    step.commit();
    return true;
}

/// The release is a singularity, so no step may be longer than the time since then.
bool mayGrow(const Scheme& scheme, const Progress& progress)
{
    return progress.lastError < progress.growBelow && progress.stepLength <= progress.stepStart &&
           progress.level < scheme.highestLevel();
}

/// A jump in the forcing may be located to the last digits of the time. A flow that turns within
/// those digits is a singularity, where rounding would decide the path.
double shortestStep(const Progress& progress)
{
    const double tick =
        std::numeric_limits<double>::epsilon() * (progress.stepStart + progress.stepLength);
    return (progress.gradient * tick > 1e-6 ? 1e4 : 4) * tick;
}

/// How many halvings should bring an error above 1 down to it.
int halvings(const Scheme& scheme, Variable variable, double error)
{
    const double order = scheme.grid().size() * (variable == Variable::time ? 1 : 0.5);
    return 1 + static_cast<int>(std::min(std::log2(error) / order, 4.0));
}

int levelToTry(const Scheme& scheme, Progress& progress)
{
    const auto last = static_cast<int>(progress.level);
    if (progress.steps == 0)
    {
        return std::min(last, scheme.firstLevel(progress.gradient));
    }
    if (mayGrow(scheme, progress))
    {
        return last + 1;
    }
    const double turn = progress.stepLength * progress.gradient;
    if (progress.solver == Solver::newton && turn > longestTurn && turn < payingTurn)
    {
        progress.newtonRefusedAt = progress.steps;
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
                    Progress& progress)
{
    const bool held = kink && step.solveOnKink(operators, kink);
    bool newton = !held && progress.solver == Solver::newton &&
                  operators.length * progress.gradient > longestTurn;
    bool solved = held || (!newton && step.iterate(operators));
    if (!newton && !solved && operators.length > progress.stepLength &&
        progress.steps >= progress.newtonRefusedAt + stepsBetweenNewtonTrials)
    {
        newton = true;
        progress.newtonRefusedAt = progress.steps;
    }
    if (newton)
    {
        solved = step.solveByNewton(operators);
    }
    double error = solved ? step.error() : HUGE_VAL;
    if (error <= 1 && step.watch().isGrid())
    {
        // Past one half, a longer step would be refused.
        const double coarseness = step.coarseness();
        error = coarseness > 0.5 ? std::max({error, coarseness, mostErrorToGrow}) : error;
        error = error > 1 || step.staysOnGrid() ? error : HUGE_VAL;
    }
    return {std::isfinite(error) ? std::max(error, 1e-9) : 100, newton};
}

bool takeAdaptiveStep(const Scheme& scheme, Collocation& step, Progress& progress, double target)
{
    const Variable variable = scheme.variableOfStep(progress.steps);
    double refusedError = 0;
    Kink kink = progress.kink;
    for (int level = levelToTry(scheme, progress); level >= Scheme::lowestLevel;
         level -= halvings(scheme, variable, refusedError))
    {
        const StepOperators& operators = scheme.operators(variable, level);
        if (operators.length < shortestStep(progress))
        {
            break;
        }
        const auto [error, byNewton] = attemptStep(step, operators, kink, progress);
        if (error <= 1)
        {
            step.commit();
            progress.level = level;
            progress.lastError = error;
            progress.solver = byNewton ? Solver::newton : Solver::iteration;
            progress.newtonSteps += byNewton ? 1 : 0;

            // After a refusal, wait until the error has fallen as far as the longer step's must.
            // The bar eases with every step, in case that has misjudged the longer step.
            progress.growBelow = refusedError > 0 && variable == Variable::time
                                     ? error / std::min(2 * refusedError, 1e4)
                                     : std::min(1.25 * progress.growBelow, mostErrorToGrow);
            return true;
        }
        if (passesEndOfFlow(step, operators, target))
        {
            return false;
        }
        ++progress.rejectedSteps;
        refusedError = error;
        if (!kink)
        {
            kink = findKink(step.watch(), step.start(), progress.carrier + step.start().slip,
                            operators.length, progress.peakSlip);
        }
    }
    reportStall(step, progress);
}

} // namespace

bool takeStep(const Scheme& scheme, Collocation& step, Progress& progress, double target)
{
    return (scheme.settings().paperGrid ? takePaperStep : takeAdaptiveStep)(scheme, step, progress,
                                                                            target);
}

} // namespace maxeyRiley::spectral::detail
