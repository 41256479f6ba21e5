#pragma once

#include <functional>
#include <vector>

namespace bassetBenchmark
{

/// Work that can be done over and over. Its time is divided by `items`.
struct Task
{
    std::function<void()> run;
    double items = 1;
};

enum class Clock
{
    processor,
    wall
};

/// Times the tasks in turn, round after round, so that a change in the machine's load strikes all.
std::vector<double> medianSeconds(const std::vector<Task>& tasks, Clock clock = Clock::processor);

} // namespace bassetBenchmark
