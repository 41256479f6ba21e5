// Times the step that the OpenFOAM force calls.
#include "comparisons.hpp"
#include "forceError.hpp"
#include "maxeyRiley/history/subStep.hpp"
#include "timing.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>
#include <random>

namespace bassetBenchmark
{
namespace
{

using maxeyRiley::HistoryKernel;
using maxeyRiley::HistoryStep;

// The force's defaults, with dt = 1.
constexpr double defaultTolerance = 1e-3;
constexpr std::size_t longestRun = 125'000;

constexpr std::size_t fewParticles = 16;
constexpr std::size_t manyParticles = 100'000;
constexpr std::size_t mostStateBytes = 400'000'000;

/// A steady rise keeps every mode away from subnormal numbers.
constexpr Triple steadyChange{1e-3, -2e-3, 3e-3};

HistoryStep forceStep(double tolerance = defaultTolerance)
{
    return HistoryStep(maxeyRiley::HistoryModes({1.0 / 8, longestRun}, tolerance));
}

Task bassetSweep(std::size_t particles, double tolerance = defaultTolerance)
{
    HistoryStep step = forceStep(tolerance);
    const std::size_t size = step.modes().stateSize();
    return {[=, states = AlignedNumbers(particles * size)]() mutable
            {
                for (std::size_t i = 0; i < particles; ++i)
                {
                    double* state = states.data() + i * size;
                    auto integral = step.integral(state, {}, 1);
                    benchmark::DoNotOptimize(integral);
                    step.advance(state, {}, steadyChange, 1);
                }
            },
            static_cast<double>(particles)};
}

/// Millimetre spheres in water, at Reynolds numbers from 0.1 to 300 in no order. Each takes a step
/// of 1 ms in OpenFOAM's four sub-steps.
Task subStepSweep(std::size_t particles, const HistoryKernel& kernel)
{
    using namespace maxeyRiley::detail;
    constexpr double dt = 1e-3;
    std::mt19937 random(1);
    std::uniform_real_distribution<double> exponent(std::log(0.1), std::log(300));
    std::vector<Conditions> spheres(particles);
    for (Conditions& sphere : spheres)
    {
        sphere = {1e-3, 1e3, 1e-3, std::exp(exponent(random))};
    }
    const auto step = std::make_shared<SubStep>(
        maxeyRiley::HistoryModes({dt / 8, dt * longestRun}, defaultTolerance, kernel), kernel);
    const std::size_t size = step->modes().stateSize();
    return {[=, states = AlignedNumbers(particles * size),
             motions = std::vector<Motion>(particles)]() mutable
            {
                const Halves carrier = halves(steadyChange);
                for (std::size_t i = 0; i < particles; ++i)
                {
                    const Halves last = halves(motions[i].velocity);
                    const Halves velocity{last.xy + carrier.xy, last.z0 + carrier.z0};
                    step->openStep(motions[i], states.data() + i * size, carrier, 0.3 * dt,
                                   spheres[i], dt);
                    for (const double next : {0.3 * dt, 0.3 * dt, 0.1 * dt})
                    {
                        step->end(velocity, next);
                        step->goOn(carrier, next, spheres[i]);
                    }
                    step->end(velocity, 0);
                    step->save(motions[i]);
                }
            },
            static_cast<double>(4 * particles)};
}

Task windowSweep(VanHinsberg method, std::size_t particles)
{
    const std::size_t size = method.stateSize();
    return {[=, states = AlignedNumbers(particles * size)]() mutable
            {
                for (std::size_t i = 0; i < particles; ++i)
                {
                    double* state = states.data() + i * size;
                    auto integral = method.integral(state);
                    benchmark::DoNotOptimize(integral);
                    method.advance(state, steadyChange);
                }
                method.finishStep();
            },
            static_cast<double>(particles)};
}

/// A braced list would copy the states.
std::vector<double> timePair(Task first, Task second)
{
    std::vector<Task> tasks;
    tasks.push_back(std::move(first));
    tasks.push_back(std::move(second));
    return medianSeconds(tasks);
}

std::string particlesText(std::size_t particles)
{
    return std::to_string(particles) + " particles";
}

} // namespace

void compareWithVanHinsberg()
{
    const HistoryStep step = forceStep();
    std::printf("\nvan Hinsberg's step over the force's (%zu numbers a particle), at equal error\n",
                step.modes().stateSize());
    for (const ForceError& measure :
         {ForceError::afterRise(longestRun), ForceError::afterRise(1000),
          ForceError::inOscillation(100, 1000)})
    {
        const double error = measure.of(responseOf(step, measure.steps()));
        const auto [tail, window] = shortestWindow(measure, error);
        const VanHinsberg method(*tail, window, 1);
        std::printf("  %s: errors %.2e and %.2e; window %zu, %s tail\n", measure.name().c_str(),
                    measure.of(responseOf(method, measure.steps())), error, window, tail->name);

        const std::size_t thatFit = mostStateBytes / (sizeof(double) * method.stateSize());
        for (const std::size_t particles : {fewParticles, manyParticles})
        {
            const auto seconds =
                timePair(windowSweep(method, std::min(particles, thatFit)), bassetSweep(particles));
            printRatio(particlesText(particles), seconds[0], seconds[1], Bound::atLeast, 3);
        }
        if (thatFit < manyParticles)
        {
            std::printf("    (van Hinsberg's with %zu, which fill %zu MB)\n", thatFit,
                        mostStateBytes / 1'000'000);
        }
    }
}

void compareKernels()
{
    const HistoryKernel& meiAdrian = maxeyRiley::historyKernel("MeiAdrian");
    std::printf("\nThe force's sub-step with MeiAdrian's kernel over that with Basset's\n");
    for (const std::size_t particles : {fewParticles, manyParticles})
    {
        const auto seconds = timePair(subStepSweep(particles, meiAdrian),
                                      subStepSweep(particles, maxeyRiley::historyKernel()));
        printRatio(particlesText(particles), seconds[0], seconds[1], Bound::atMost, 1.5);
    }
}

Panel forcePanel()
{
    const ForceError measure = ForceError::afterRise(longestRun);
    Curve modes{"the force's step", {}, {}};
    std::vector<Task> tasks;
    for (const double tolerance : {defaultTolerance, 1e-5, 1e-7})
    {
        modes.errors.push_back(measure.of(responseOf(forceStep(tolerance), longestRun)));
        tasks.push_back(bassetSweep(fewParticles, tolerance));
    }
    modes.seconds = medianSeconds(tasks, plotRounds);

    Curve windows{"van Hinsberg", {}, {}};
    tasks.clear();
    for (const std::size_t window : {6, 22, 86, 342, 1366, 5462, 21846})
    {
        double least = HUGE_VAL;
        for (const ExponentialTail& tail : publishedTails())
        {
            least = std::min(least, measure.of(VanHinsberg(tail, window, 1).weights(longestRun)));
        }
        windows.errors.push_back(least);
        tasks.push_back(windowSweep({publishedTails()[0], window, 1}, fewParticles));
    }
    windows.seconds = medianSeconds(tasks, plotRounds);
    return {"After " + measure.name(),
            "seconds a step",
            "relative error in the force",
            {modes, windows}};
}

} // namespace bassetBenchmark
