#include "numbers.hpp"
#include "process.hpp"
#include "tracker.hpp"

#include "maxeyRiley/batch/plans.hpp"

#include <cmath>
#include <sstream>

namespace bassetTrack
{
namespace
{

namespace batch = maxeyRiley::detail;

batch::Method makeMethod(const Options& o, double duration)
{
    batch::Method method;
    method.tolerance = o.tolerance;
    method.maxStep = o.maxStep;
    if (o.stepLimit)
    {
        method.stepLimit = wholeNumber("--step-limit", *o.stepLimit, 1, 1'000'000'000'000'000);
    }
    if (o.method == "paper")
    {
        maxeyRiley::spectral::PaperGrid& grid = method.paperGrid.emplace();
        grid.modes =
            static_cast<int>(wholeNumber("--modes", o.modes.value_or(grid.modes), 2, 2000));
        grid.nodes = static_cast<int>(wholeNumber("--nodes", o.nodes.value_or(grid.nodes), 3, 64));
        grid.step = o.step.value_or(grid.step);
    }
    if (o.method == "trapezoidal")
    {
        method.stepper = batch::Stepper::trapezoidal;
        method.model = makeModel(o);
        method.duration = duration;
    }
    return method;
}

std::unique_ptr<batch::Trajectory> resume(const batch::AnyPlan& plan, const Start& start)
{
    std::istringstream saved(start.savedState);
    auto trajectory = plan.load(saved);
    if (std::string rest; saved >> rest)
    {
        throw std::invalid_argument("the saved state is damaged: other text follows it");
    }
    return trajectory;
}

} // namespace

maxeyRiley::trapezoidal::Model makeModel(const Options& o)
{
    try
    {
        auto model = batch::modelNamed(o.kernel.empty() ? "Basset" : o.kernel,
                                       o.drag.empty() ? "Stokes" : o.drag, o.viscosityRatio,
                                       o.kernelValues());
        model.dropletFraction = o.dropletFraction.value_or(0);
        model.historyRestart = o.historyRestart;
        return model;
    }
    catch (const std::invalid_argument& error)
    {
        const std::string cause = error.what();
        throw std::invalid_argument(cause.rfind("drag:", 0) == 0 ? "--" + cause
                                                                 : cause + "; see --help");
    }
}

double plannedDuration(const Options& o, const std::vector<Start>& starts, double lastTime)
{
    double run = 0;
    for (const Start& start : starts)
    {
        run = std::max(run, lastTime - start.sample.time);
    }
    run = run > 0 ? run : 1;
    // The modes depend on the duration. Coarse steps give a run and its parts the same modes, but
    // the finest tolerances have none to spare.
    const double coarse = std::pow(1e6, std::ceil(std::log10(1e3 * run) / 6));
    const double least = o.save.empty() ? run : 1e3 * run;
    return o.tolerance.value_or(1) < 1e-8 ? least : std::max(run, std::min(coarse, 1e30));
}

Tracker steppingTracker(const Options& o, const Problem& problem, const std::vector<Start>& starts,
                        const Numbers& times)
{
    const auto plans = std::make_shared<batch::Plans>(makeMethod(o, problem.duration));
    plans->of(makeParticle(o, starts.front().own.get())); // Refuses bad settings before any output.

    return [plans, &problem, &times, grows = o.dropletFraction.has_value(),
            save = !o.save.empty()](const maxeyRiley::Particle& particle, const Start& start,
                                    const Observer& observe, Outcome& outcome)
    {
        const auto plan = plans->of(particle);
        outcome.gridWarning = plan->warning();
        const auto trajectory = start.savedState.empty()
                                    ? plan->start(firstSample(particle, problem, start))
                                    : resume(*plan, start);
        // The plan refuses a time that a restarted particle has passed.
        const bool waits = trajectory->tally().steps == 0;
        auto time = waits ? std::lower_bound(times.begin(), times.end(), trajectory->time())
                          : times.begin();
        try
        {
            for (; time != times.end(); ++time)
            {
                const maxeyRiley::Sample sample =
                    trajectory->advance(problem.surroundings, *time, interrupted());
                observe(sample, grows ? Number(trajectory->diameter()) : std::nullopt);
            }
        }
        catch (...)
        {
            outcome.tally = trajectory->tally();
            throw;
        }
        outcome.tally = trajectory->tally();
        if (save)
        {
            std::ostringstream saved;
            trajectory->save(saved);
            outcome.savedState = saved.str();
        }
    };
}

} // namespace bassetTrack
