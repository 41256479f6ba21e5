#include "batch.hpp"
#include "method.hpp"
#include "numbers.hpp"
#include "optionChecks.hpp"
#include "outputTimes.hpp"
#include "particlesFile.hpp"
#include "process.hpp"
#include "restartFile.hpp"

#include <iostream>

namespace bassetTrack
{
namespace
{

std::vector<Start> readStarts(const Options& o, Problem& problem)
{
    refuseUnless(o.restart.empty(), "without --restart",
                 {{"--position", !o.position.empty()},
                  {"--slip", !o.slip.empty()},
                  {"--start-time", o.startTime.has_value()},
                  {"--particles", !o.particles.empty()}});
    refuseUnless(o.particles.empty(), "without --particles", {{"--position", !o.position.empty()}});
    refuseUnless(!o.particles.empty(), "with --particles",
                 {{"--ignore-columns", !o.ignoreColumns.empty()}});
    if (!o.restart.empty())
    {
        return readRestart(o.restart, problem);
    }
    const maxeyRiley::Sample sample{o.startTime.value_or(0), toVector("--position", o.position),
                                    toVector("--slip", o.slip)};
    if (!o.particles.empty())
    {
        return readParticles(o, sample);
    }
    std::vector<Start> lone(1);
    lone[0].sample = sample;
    return lone;
}

/// A particle with a release time of its own just has no rows before it.
void checkReleases(const Options& o, const std::vector<Start>& starts, const Numbers& times)
{
    const double common = o.startTime.value_or(0);
    const auto isCommon = [&](const Start& start) { return start.sample.time == common; };
    if (times.front() < common && std::all_of(starts.begin(), starts.end(), isCommon))
    {
        std::string message = "the time ";
        appendNumber(message, times.front());
        appendNumber(message += " is before the start, at ", common);
        throw std::invalid_argument(message);
    }
    const auto isLate = [&](const Start& start) { return start.sample.time > times.back(); };
    if (const auto late = std::count_if(starts.begin(), starts.end(), isLate))
    {
        warn(std::to_string(late) + " of the particles are released after the last time, and so "
                                    "have no rows");
    }
}

int run(Options options)
{
    secureStandardStreams();
    maxeyRiley::detail::Method method = makeMethod(options);
    Problem problem = makeProblem(options);
    const Numbers times = outputTimes(options);
    const std::vector<Start> starts = readStarts(options, problem);
    if (options.restart.empty())
    {
        checkReleases(options, starts, times);
        problem.duration = plannedDuration(options, starts, times.back());
    }
    method.duration = problem.duration;
    const std::size_t failed = trackAll(options, problem, method, starts, times);
    if (failed > 0 && starts.size() > 1)
    {
        std::cerr << "bassetTrack: " << failed << " of " << starts.size() << " particles failed\n";
    }
    return failed > 0 ? 1 : 0;
}

} // namespace
} // namespace bassetTrack

int main(int argc, char** argv)
{
    try
    {
        const auto options = bassetTrack::parseCommandLine(argc, argv);
        return options ? bassetTrack::run(*options) : 0;
    }
    catch (const std::exception& error)
    {
        std::cerr << "bassetTrack: error: " << error.what() << '\n';
        return 2;
    }
}
