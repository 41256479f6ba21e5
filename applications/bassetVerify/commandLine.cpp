#include "options.hpp"

#include "parseArguments.hpp"

#include <cmath>

namespace bassetVerify
{

std::optional<Options> parseCommandLine(int argc, char** argv)
{
    CLI::App app("Checks the steppers and the OpenFOAM plugin's step against exact solutions, "
                 "the kernels against direct quadrature and inverse transforms, and the wall "
                 "against theory and resolved flow.",
                 "bassetVerify");
    app.footer(R"(Examples:
  bassetVerify
  bassetVerify --openfoam          (proves an installation)
  bassetVerify --plot figures
  bassetVerify --perturb 1e-4      (must fail)

Exit status: 0 if every check passes, 1 if one fails, 2 on any other error.)");

    Options options;
    app.add_flag("--openfoam", options.openfoam,
                 "Also run cases through your own OpenFOAM, with the plugin");
    app.add_option("--plot", options.plot, "Draw DIR/convergence.png, with gnuplot")
        ->type_name("DIR");
    app.add_option("--perturb", options.perturbation,
                   "Make the steppers' Stokes number wrong by this share, to see the checks fail");
    if (!applications::parseArguments(app, argc, argv))
    {
        return std::nullopt;
    }
    if (!(std::abs(options.perturbation) <= 0.5))
    {
        throw std::invalid_argument("--perturb must be from -0.5 to 0.5");
    }
    return options;
}

} // namespace bassetVerify
