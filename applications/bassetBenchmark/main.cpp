#include "comparisons.hpp"

#include <benchmark/benchmark.h>

#include <cstdio>
#include <filesystem>
#include <stdexcept>

namespace bassetBenchmark
{
namespace
{

constexpr const char* usage = R"(Measures the error and the time of the library's steppers.
Usage: bassetBenchmark [--plot DIR]

  --plot DIR   Also draw DIR/errorAgainstWork.png, with gnuplot

Run it on an idle machine. Exit status: 0, or 2 on an error.
)";

void run(const std::vector<std::string>& arguments)
{
    if (arguments.size() == 1 && (arguments[0] == "--help" || arguments[0] == "-h"))
    {
        std::printf("%s", usage);
        return;
    }
    const bool plot = arguments.size() == 2 && arguments[0] == "--plot";
    if (!plot && !arguments.empty())
    {
        throw std::invalid_argument("the only option is --plot DIR; see --help");
    }
    if (plot)
    {
        std::filesystem::create_directories(arguments[1]);
    }

    std::printf("Processor time a particle: medians of repeats that alternate\n");
    const std::vector<Curve> curves = compareSteppers();
    timeGrid();
    compareThreads();
    if (plot)
    {
        plotErrorAgainstWork(curves, arguments[1]);
    }
}

} // namespace
} // namespace bassetBenchmark

int main(int argc, char** argv)
{
    try
    {
        // Google Benchmark's own options would upset the alternation, so it sees none.
        int programOnly = 1;
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        benchmark::Initialize(&programOnly, argv);
        bassetBenchmark::run(arguments);
        return 0;
    }
    catch (const std::exception& error)
    {
        std::fprintf(stderr, "bassetBenchmark: error: %s\n", error.what());
        return 2;
    }
}
