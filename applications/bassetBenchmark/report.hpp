#pragma once

#include <string>
#include <vector>

namespace bassetBenchmark
{

/// Such as "12.3 us".
std::string durationText(double seconds);

struct Curve
{
    std::string method;
    std::vector<double> errors;
    std::vector<double> seconds;
};

/// Writes errorAgainstWork.gp, which holds the data, and runs gnuplot on it.
void plotErrorAgainstWork(const std::vector<Curve>& curves, const std::string& folder);

} // namespace bassetBenchmark
