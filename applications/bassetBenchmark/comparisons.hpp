#pragma once

#include "report.hpp"

namespace bassetBenchmark
{

/// Returns each stepper's error against its time.
std::vector<Curve> compareSteppers();

void timeGrid();
void compareThreads();

} // namespace bassetBenchmark
