#include "comparisons.hpp"
#include "maxeyRiley/history/instructionSet.hpp"
#include "timing.hpp"

#include <benchmark/benchmark.h>

#include <cstdio>
#include <filesystem>
#include <stdexcept>

namespace bassetBenchmark
{
namespace
{

constexpr const char* usage = R"(Times the library against published methods, at equal error.
Usage: bassetBenchmark [--plot DIR]

  --plot DIR   Also draw DIR/errorAgainstWork.png, with gnuplot

Run it on an idle machine. Exit status: 0, even if a target is missed; 2 on an error.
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

    std::printf("Medians of %d alternating repeats, in processor time a particle, with %s\n",
                comparisonRounds,
                maxeyRiley::instructionSetName(maxeyRiley::availableInstructionSets().back()));
    compareWithVanHinsberg();
    compareKernels();
    compareWithDaitche();
    timeSpectralStepper();
    compareThreads();
    if (plot)
    {
        plotErrorAgainstWork({forcePanel(), trajectoryPanel()}, arguments[1]);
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
