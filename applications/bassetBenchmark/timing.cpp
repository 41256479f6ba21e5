#include "timing.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>

namespace bassetBenchmark
{
namespace
{

constexpr double secondsInARepeat = 0.02;
constexpr int rounds = 9;

class TimeCollector final : public benchmark::BenchmarkReporter
{
public:
    TimeCollector(std::size_t tasks, Clock clock) : seconds_(tasks), clock_(clock) {}

    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override
    {
        const Run& run = runs.front();
        const double total =
            clock_ == Clock::wall ? run.real_accumulated_time : run.cpu_accumulated_time;
        seconds_.at(run.family_index).push_back(total / static_cast<double>(run.iterations));
    }

    double median(std::size_t task)
    {
        std::vector<double>& seconds = seconds_[task];
        std::sort(seconds.begin(), seconds.end());
        return seconds.at(seconds.size() / 2);
    }

private:
    std::vector<std::vector<double>> seconds_;
    Clock clock_;
};

} // namespace

std::vector<double> medianSeconds(const std::vector<Task>& tasks, Clock clock)
{
    for (const Task& task : tasks)
    {
        const auto repeat = [&task](benchmark::State& state)
        {
            while (state.KeepRunning())
            {
                task.run();
            }
        };
        auto* registered = benchmark::RegisterBenchmark("task", repeat)->MinTime(secondsInARepeat);
        if (clock == Clock::wall)
        {
            registered->UseRealTime();
        }
    }
    TimeCollector collector(tasks.size(), clock);
    for (int round = 0; round < rounds; ++round)
    {
        benchmark::RunSpecifiedBenchmarks(&collector, "all");
    }
    benchmark::ClearRegisteredBenchmarks();

    std::vector<double> medians(tasks.size());
    for (std::size_t i = 0; i < tasks.size(); ++i)
    {
        medians[i] = collector.median(i) / tasks[i].items;
    }
    return medians;
}

} // namespace bassetBenchmark
