#include "methods.hpp"
#include "openfoam/checks.hpp"
#include "options.hpp"
#include "report.hpp"
#include "wallCases.hpp"

#include <algorithm>
#include <iostream>

namespace bassetVerify
{
namespace
{

int verify(const Options& options)
{
    const std::vector<Case> cases = exactCases(options.perturbation);
    std::vector<Check> checks;
    for (const std::vector<Check>& more :
         {checkSpectralStepper(cases), checkPluginStep(cases), checkTrapezoidalStepper(cases),
          checkKernels(options.perturbation), checkWall(options.perturbation)})
    {
        checks.insert(checks.end(), more.begin(), more.end());
    }
    if (options.openfoam)
    {
        const std::vector<Check> more = checkOpenFOAM(options.perturbation);
        checks.insert(checks.end(), more.begin(), more.end());
    }
    const bool passed = printTable(checks);
    if (!options.plot.empty())
    {
        const auto isSingle = [](const Check& check) { return !check.hasOrder(); };
        checks.erase(std::remove_if(checks.begin(), checks.end(), isSingle), checks.end());
        plotConvergence(checks, options.plot);
    }
    return passed ? 0 : 1;
}

} // namespace
} // namespace bassetVerify

int main(int argc, char** argv)
{
    try
    {
        const auto options = bassetVerify::parseCommandLine(argc, argv);
        return options ? bassetVerify::verify(*options) : 0;
    }
    catch (const std::exception& error)
    {
        std::cerr << "bassetVerify: error: " << error.what() << '\n';
        return 2;
    }
}
