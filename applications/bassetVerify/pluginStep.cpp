#include "methods.hpp"

#include "maxeyRiley/history/detail/hostedStep.hpp"
#include "maxeyRiley/tracking/forcing.hpp"
#include "maxeyRiley/tracking/vectors.hpp"

#include <cmath>

namespace bassetVerify
{
namespace
{

using maxeyRiley::Sample;
using maxeyRiley::detail::History;
using maxeyRiley::detail::ParticleMemory;
using maxeyRiley::detail::SubStep;
using maxeyRiley::detail::toVector;
using maxeyRiley::detail::toVector3;

/// The sub-step of a unit mass.
Sample takeSubStep(const Case& known, History& history, ParticleMemory memory, const Sample& from,
                   double time)
{
    const auto forcing = [&](const Sample& at)
    {
        return maxeyRiley::detail::forcing(known.particle, known.surroundings, at,
                                           known.surroundings.flow(at.position, at.time));
    };
    const double h = time - from.time;
    const auto before = forcing(from);
    History::Step step(history, memory,
                       {h, toVector3(before.carrier + from.slip), toVector3(before.carrier)},
                       {1, known.particle.gamma() / (1.5 * M_PI)});
    const SubStep equation = step.equation(known.particle.alpha(), 1);

    Sample to{time, from.position, from.slip};
    SubStep::Shape change;
    for (int iteration = 0; iteration < 4; ++iteration)
    {
        const auto after = forcing(to);
        change = equation.solve({toVector3(h / 2 * (before.force + after.force)),
                                 toVector3(h * (after.force - before.force))});
        to.slip = from.slip + toVector(change.atEnd());
        to.position =
            from.position + h * (before.carrier + from.slip) +
            toVector(SubStep::departure(h, toVector3(after.carrier - before.carrier), change));
    }
    std::move(step).end(change, toVector3(forcing(to).carrier));
    return to;
}

/// Steps that are even in sqrt(t) meet the exact solution's samples.
std::vector<Sample> followWithSteps(const Case& known, History& history, int steps)
{
    std::vector<double> modes(history.stateSize());
    maxeyRiley::detail::HistoryRecord record;
    Sample sample = known.exact.front();
    std::vector<Sample> computed{sample};
    for (int n = 1; n <= steps; ++n)
    {
        const double share = static_cast<double>(n) / steps;
        const double time = known.exact.back().time * share * share;
        sample = takeSubStep(known, history, {&record, modes.data(), modes.size()}, sample, time);
        if (n % (steps / sampleIntervals) == 0)
        {
            computed.push_back(sample);
        }
    }
    return computed;
}

} // namespace

std::vector<Check> checkPluginStep(const std::vector<Case>& cases)
{
    History history({{1e-9, 10}, 1e-9});
    std::vector<Check> checks;
    for (const Case& known : cases)
    {
        if (known.particle.gamma() == 0)
        {
            continue;
        }
        Check check{"plugin step", known.name, "steps", {}, 1.8};
        for (const int steps : {500, 1000, 2000, 4000, 8000})
        {
            const double work = steps;
            check.runs.push_back(
                {work, known.errorOf(followWithSteps(known, history, steps)), 100 / (work * work)});
        }
        checks.push_back(check);
    }
    return checks;
}

} // namespace bassetVerify
