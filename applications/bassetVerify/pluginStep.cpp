#include "methods.hpp"

#include "maxeyRiley/detail/forcing.hpp"
#include "maxeyRiley/history/sphereHistory.hpp"

#include <cmath>

namespace bassetVerify
{
namespace
{

using maxeyRiley::Sample;
using maxeyRiley::Vector;
using maxeyRiley::detail::SphereHistory;
using maxeyRiley::detail::SubStep;
using maxeyRiley::detail::Vector3;

Vector3 toVector3(const Vector& v)
{
    return {v.x(), v.y(), v.z()};
}

Vector toVector(const Vector3& v)
{
    return {v.x, v.y, v.z};
}

/// The sub-step of a unit mass, whose history has begun.
Sample takeSubStep(const Case& known, SphereHistory& history, const Sample& from, double time)
{
    const auto forcing = [&](const Sample& at)
    {
        return maxeyRiley::detail::forcing(known.particle, known.surroundings, at,
                                           known.surroundings.flow(at.position, at.time));
    };
    const double h = time - from.time;
    const SubStep step(toVector3(from.slip), known.particle.alpha() * h, history.law().coefficient,
                       history.memory());

    const auto before = forcing(from);
    Sample to{time, from.position, from.slip};
    SubStep::Shape change;
    for (int iteration = 0; iteration < 4; ++iteration)
    {
        const auto after = forcing(to);
        change = step.solve({toVector3(h / 2 * (before.force + after.force)),
                             toVector3(h * (after.force - before.force))});
        to.slip = from.slip + toVector(change.atEnd());
        to.position =
            from.position + h * (before.carrier + from.slip) +
            toVector(SubStep::departure(h, toVector3(after.carrier - before.carrier), change));
    }
    history.end(change);
    return to;
}

/// Steps that are even in sqrt(t) meet the exact solution's samples.
std::vector<Sample> followWithSteps(const Case& known, SphereHistory& history, int steps)
{
    std::vector<double> modes(history.modes()->stateSize());
    Sample sample = known.exact.front();
    std::vector<Sample> computed{sample};
    for (int n = 1; n <= steps; ++n)
    {
        const double share = static_cast<double>(n) / steps;
        const double time = known.exact.back().time * share * share;
        history.begin(modes.data(), time - sample.time, {known.particle.gamma(), 0},
                      n == 1 ? toVector3(sample.slip) : Vector3{});
        sample = takeSubStep(known, history, sample, time);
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
    SphereHistory history({{1e-9, 10}, 1e-9}, maxeyRiley::historyKernel());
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
