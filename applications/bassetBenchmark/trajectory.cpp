// Times whole trajectories of a particle that is released with slip in solid-body rotation.
#include "comparisons.hpp"
#include "maxeyRiley/maxeyRiley.hpp"
#include "timing.hpp"

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstdio>

namespace bassetBenchmark
{
namespace
{

using maxeyRiley::Sample;

/// R = 7/9 and S = 0.3, from time 0 to 1.
struct RotationCase
{
    maxeyRiley::Particle particle = maxeyRiley::Particle::dimensionless(2.0 / 3, 0.3);
    maxeyRiley::Surroundings surroundings{maxeyRiley::flows::rotation(1)};
    Sample start{0, {1, 0, 0}, {0.1, 0, 0}};
};

/// The largest relative error in position, at evenly spaced times.
template<class AnyPlan>
double errorOf(const AnyPlan& plan)
{
    constexpr int checks = 64;
    const auto [particle, surroundings, start] = RotationCase{};
    auto state = plan.start(start);
    double largest = 0;
    for (int check = 1; check <= checks; ++check)
    {
        const Sample got = plan.advance(state, surroundings, static_cast<double>(check) / checks);
        const Sample exact = maxeyRiley::exact::rotation(particle, start, {0, 0, 0}, 1, got.time);
        const double error = (got.position - exact.position).norm() / exact.position.norm();
        largest = std::isnan(error) ? HUGE_VAL : std::max(largest, error);
    }
    return largest;
}

template<class AnyPlan>
Task taskOf(const AnyPlan& plan)
{
    return {[plan, problem = RotationCase{}]
            {
                auto state = plan.start(problem.start);
                Sample sample = plan.advance(state, problem.surroundings, 1);
                benchmark::DoNotOptimize(sample);
            }};
}

/// Prints a row for each setting. A plan builds its matrices as they are needed, so it is timed
/// with its first particle.
template<class PlanFor>
Curve curveOf(const char* name, const std::vector<double>& settings, const PlanFor& planFor)
{
    Curve curve{name, {}, {}};
    for (const double setting : settings)
    {
        const auto plan = planFor(setting);
        const auto seconds =
            medianSeconds({taskOf(plan), {[&] { taskOf(planFor(setting)).run(); }}});
        curve.errors.push_back(errorOf(plan));
        curve.seconds.push_back(seconds[0]);
        std::printf("  %-22s %9.2g %9.1e %9s %9s\n", name, setting, curve.errors.back(),
                    durationText(seconds[0]).c_str(), durationText(seconds[1]).c_str());
    }
    return curve;
}

} // namespace

std::vector<Curve> compareSteppers()
{
    using namespace maxeyRiley;
    const Particle particle = RotationCase{}.particle;
    std::printf("\nSolid-body rotation. The setting is the tolerance, or the paper's step\n");
    std::printf("  %-22s %9s %9s %9s %9s\n", "stepper", "setting", "error", "time", "new plan");

    // Plans of equal durations would share the fit of their modes.
    double duration = 1;
    return {curveOf("spectral", {1e-2, 1e-4, 1e-6, 1e-8, 1e-10},
                    [&](double tolerance) { return spectral::Plan(particle, {tolerance}); }),
            curveOf("trapezoidal", {1e-2, 1e-4, 1e-6, 1e-8},
                    [&](double tolerance)
                    { return trapezoidal::Plan(particle, {}, duration += 1e-9, {tolerance}); }),
            curveOf("the paper's grid", {1, 1.0 / 4, 1.0 / 16, 1.0 / 64},
                    [&](double step)
                    {
                        spectral::Settings settings;
                        settings.paperGrid.emplace().step = step;
                        return spectral::Plan(particle, settings);
                    })};
}

} // namespace bassetBenchmark
