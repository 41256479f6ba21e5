// Times particles in the Bickley jet, known only on a grid.
#include "bickleyJet.hpp"
#include "comparisons.hpp"
#include "maxeyRiley/maxeyRiley.hpp"
#include "timing.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdio>

namespace bassetBenchmark
{
namespace
{

constexpr int jetParticles = 100;

struct Batch
{
    std::vector<maxeyRiley::Vector> ends;
    std::vector<double> evaluations;
};

template<class AnyPlan>
Batch runJet(const AnyPlan& plan, const maxeyRiley::Flow& flow)
{
    const maxeyRiley::Surroundings surroundings{flow};
    Batch batch;
    for (int i = 0; i < jetParticles; ++i)
    {
        auto state = plan.start(bickley::release(i, jetParticles));
        batch.ends.push_back(plan.advance(state, surroundings, bickley::duration).position);
        batch.evaluations.push_back(static_cast<double>(state.evaluations()));
    }
    return batch;
}

double median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

double medianDistance(const Batch& one, const Batch& other)
{
    std::vector<double> distances(one.ends.size());
    std::transform(one.ends.begin(), one.ends.end(), other.ends.begin(), distances.begin(),
                   [](const auto& a, const auto& b) { return (a - b).norm(); });
    return median(distances);
}

void timeSplines(const maxeyRiley::flows::Grid& grid)
{
    const auto call = [&]
    {
        for (int i = 0; i < jetParticles; ++i)
        {
            auto fluid = grid(bickley::release(i, jetParticles).position, 0.1 * i);
            benchmark::DoNotOptimize(fluid);
        }
    };
    std::printf("  a call of the grid: %s\n",
                durationText(medianSeconds({{call, jetParticles}})[0]).c_str());
}

} // namespace

void timeGrid()
{
    using namespace maxeyRiley;
    const Particle particle = Particle::dimensionless(1.5, 0.1);
    const flows::Grid grid = bickley::grid();
    const spectral::Plan fine(particle, {1e-10});
    const Batch reference = runJet(fine, grid);
    const Batch analytic = runJet(fine, flows::fromVelocity(bickley::velocity));
    std::printf("\nThe Bickley jet on 64 x 64 x 50 nodes: medians of %d particles\n", jetParticles);
    std::printf("  the interpolation's error in position: %.1e\n",
                medianDistance(reference, analytic));
    timeSplines(grid);

    std::vector<Task> tasks;
    std::vector<std::string> rows;
    const auto add = [&](const char* stepper, double tolerance, const auto& plan)
    {
        const Batch batch = runJet(plan, grid);
        std::array<char, 100> row{};
        std::snprintf(row.data(), row.size(), "%-22s %9.0e %9.1e %8.0f %8.0f", stepper, tolerance,
                      medianDistance(batch, reference), median(batch.evaluations),
                      *std::max_element(batch.evaluations.begin(), batch.evaluations.end()));
        rows.emplace_back(row.data());
        tasks.push_back({[plan, &grid] { runJet(plan, grid); }, jetParticles});
    };
    const double tolerance = spectral::defaultTolerance(grid);
    add("spectral, default", tolerance, spectral::Plan(particle, {tolerance}));
    add("spectral, bare Plan", tolerance, spectral::Plan(particle));
    add("spectral", 1e-6, spectral::Plan(particle, {1e-6}));
    add("trapezoidal, default", trapezoidal::defaultTolerance(grid),
        trapezoidal::Plan(particle, {}, bickley::duration));

    const std::vector<double> seconds = medianSeconds(tasks);
    std::printf("  %-22s %9s %9s %8s %8s %9s\n", "stepper", "tolerance", "error", "calls",
                "at most", "time");
    for (std::size_t i = 0; i < rows.size(); ++i)
    {
        std::printf("  %s %9s\n", rows[i].c_str(), durationText(seconds[i]).c_str());
    }
}

} // namespace bassetBenchmark
