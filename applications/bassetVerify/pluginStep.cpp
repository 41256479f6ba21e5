#include "methods.hpp"

#include "maxeyRiley/detail/forcing.hpp"
#include "maxeyRiley/history/subStep.hpp"

#include <cmath>

namespace bassetVerify
{
namespace
{

using maxeyRiley::Sample;
using maxeyRiley::Vector;
using maxeyRiley::detail::Halves;
using maxeyRiley::detail::SubStep;

Halves toHalves(const Vector& vector)
{
    return maxeyRiley::detail::halves(
        maxeyRiley::detail::Triple{vector.x(), vector.y(), vector.z()});
}

/// The trapezoidal rule for all but the history, whose sub-step has begun.
Sample trapezoidalStep(const Case& known, const SubStep& history, const Sample& from, double time)
{
    const auto forcing = [&](const Sample& at)
    {
        return maxeyRiley::detail::forcing(known.particle, known.surroundings, at,
                                           known.surroundings.flow(at.position, at.time));
    };
    const double dt = time - from.time;
    const double alpha = known.particle.alpha();
    const Halves force = history.knownForce();
    const Vector resistance =
        dt * (alpha * from.slip - Vector(force.xy[0], force.xy[1], force.z0[0]));
    const double inertia = 1 + dt * alpha / 2 + history.addedMass();

    const auto before = forcing(from);
    Sample to{time, from.position, from.slip};
    for (int iteration = 0; iteration < 4; ++iteration)
    {
        const auto after = forcing(to);
        to.slip = from.slip + (dt / 2 * (before.force + after.force) - resistance) / inertia;
        to.position =
            from.position + dt / 2 * (before.carrier + after.carrier + from.slip + to.slip);
    }
    return to;
}

/// Steps that are even in sqrt(t) keep the second order in spite of the start.
std::vector<Sample> followWithSteps(const Case& known, SubStep& history, int steps)
{
    // To the sub-step this is a unit mass in still fluid, with gamma as the force's coefficient.
    const maxeyRiley::detail::Conditions conditions{
        1, 1, std::pow(known.particle.gamma() / (1.5 * M_PI), 2), 0};
    const Halves still = toHalves(Vector::Zero());
    std::vector<double> modes(history.modes().stateSize());
    Sample sample = known.exact.front();
    std::vector<Sample> computed{sample};
    for (int n = 1; n <= steps; ++n)
    {
        const double share = static_cast<double>(n) / steps;
        const double time = known.exact.back().time * share * share;
        if (n == 1)
        {
            history.begin({}, modes.data(), still, time - sample.time, conditions);
            // The first step is too short to need the correction for a finite inertia.
            history.addJump(toHalves(sample.slip), conditions, HUGE_VAL);
        }
        else
        {
            history.goOn(still, time - sample.time, conditions);
        }
        sample = trapezoidalStep(known, history, sample, time);
        history.end(toHalves(sample.slip), 0);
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
    SubStep history({{1e-9, 10}, 1e-9}, maxeyRiley::historyKernel());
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
