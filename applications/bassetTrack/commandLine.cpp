#include "numbers.hpp"
#include "options.hpp"

#include "maxeyRiley/history/detail/kernelTable.hpp"
#include "parseArguments.hpp"

#include <cctype>

namespace bassetTrack
{
namespace
{

constexpr const char* examples = R"(Examples:
  A particle in solid-body rotation:
    bassetTrack --flow rotation --omega=1 --beta 3 --stokes 0.3 --position=1,0 --slip=0.1,0 --times 0.01,1,10 --tolerance 1e-10 --stats
  The exact slip of a relaxing particle, over eight decades:
    bassetTrack --beta 5 --stokes 1 --slip=1,0 --log-times 1e-4,1e4,81 --method exact
  A grain of sand settling in water, in SI units:
    bassetTrack --density 2650 --diameter 50e-6 --fluid-density 1000 --viscosity 1e-3 --gravity=0,-9.81 --linear-times 0,0.01,11 --velocity
  A glass bead that reaches Re = 150:
    bassetTrack --density 2500 --diameter 1e-3 --fluid-density 1000 --viscosity 1e-3 --gravity=0,-9.81 --kernel Parmar --drag sphereDrag --linear-times 0,0.2,11
  A clean bubble rising in oil:
    bassetTrack --density 1.2 --diameter 1e-3 --fluid-density 900 --viscosity 0.1 --gravity=0,-9.81 --kernel GalindoGerbeth --viscosity-ratio 0 --linear-times 0,0.1,11
  A grain that settles onto a floor, in a shear flow:
    bassetTrack --flow couette --shear 10 --density 2650 --diameter 50e-6 --fluid-density 1000 --viscosity 1e-3 --gravity=0,-9.81 --wall-normal=0,1 --position=0,2e-4 --linear-times 0,0.2,11 --velocity
  The paper's own grid:
    bassetTrack --beta 5 --stokes 1 --slip=1,0 --times 1,2 --method paper --modes 50 --nodes 20 --step 0.1
  Many particles, from a file with the header x,y,z,qx,qy,qz:
    bassetTrack --flow synthetic --seed 7 --beta 10 --stokes 0.05 --particles starts.csv --times 5 --tolerance 1e-6

Exit status: 0 on success, 1 if a particle could not be followed, 2 on bad input.)";

/// Adds options under one heading of the help. CLI11's own conversion rounds twice and takes NaN.
class OptionGroup
{
public:
    OptionGroup(CLI::App& app, std::string heading) : app_(app), heading_(std::move(heading)) {}

    void add(const std::string& name, Numbers& target, const char* shape, const char* help)
    {
        addText(name, shape, help,
                [name, &target](const std::string& text) { target = parseNumbers(name, text); });
    }

    void add(const std::string& name, Number& target, const char* help)
    {
        addText(name, "NUMBER", help,
                [name, &target](const std::string& text)
                {
                    target = parseNumber(text);
                    if (!target)
                    {
                        throw std::invalid_argument(name + ": '" + text +
                                                    "' is not a finite number");
                    }
                });
    }

    void add(const std::string& name, std::string& target, const char* shape, const char* help)
    {
        addText(name, shape, help,
                [name, &target](const std::string& text)
                {
                    if (text.empty())
                    {
                        throw std::invalid_argument(name + " is empty");
                    }
                    target = text;
                });
    }

    void add(const std::string& name, bool& target, const std::string& help)
    {
        app_.add_flag(name, target, help)->group(heading_);
    }

private:
    void addText(const std::string& name, const char* shape, const char* help,
                 const std::function<void(const std::string&)>& store)
    {
        app_.add_option_function<std::string>(name, store, help)->type_name(shape)->group(heading_);
    }

    CLI::App& app_;
    std::string heading_;
};

void addFlowOptions(OptionGroup group, Options& o)
{
    group.add("--flow", o.flow, "NAME",
              "still (default), oscillating, couette, rotation, pointVortex, cellular, synthetic");
    group.add("--frequency", o.frequency, "W,...",
              "oscillating: the force along y is the sum of A sin(W t + P) (1)");
    group.add("--amplitude", o.amplitude, "A,...", "oscillating: one for each frequency (1)");
    group.add("--phase", o.phase, "P,...", "oscillating: one for each frequency (0)");
    group.add("--shear", o.shear, "couette: u = (shear y, 0) (1)");
    group.add("--omega", o.omega, "rotation: u = omega (-y, x) (1)");
    group.add("--circulation", o.circulation,
              "pointVortex: u = circulation (-y, x)/(2 pi r^2) (2 pi)");
    group.add("--seed", o.seed, "synthetic: picks the random modes (1)");
    group.add("--fourier-modes", o.fourierModes, "synthetic: how many there are (32)");
    group.add("--max-wavenumber", o.maxWavenumber, "synthetic: the top of the spectrum (4)");
    group.add("--unsteadiness", o.unsteadiness, "synthetic: a mode's frequency over k^(2/3) (0.5)");
    group.add("--gravity", o.gravity, "X,Y[,Z]", "The acceleration of gravity");
    group.add("--sigma", o.sigma, "Y|X,Y[,Z]", "A constant force over the mass with added mass");
}

void addParticleOptions(OptionGroup group, Options& o)
{
    group.add("--beta", o.beta, "The particle's density over the fluid's");
    group.add("--stokes", o.stokes, "S = a^2/(3 nu T)");
    group.add("--density", o.density, "The particle's, in kg/m^3");
    group.add("--diameter", o.diameter, "At the equator, in m");
    group.add("--fluid-density", o.fluidDensity, "In kg/m^3");
    group.add("--viscosity", o.viscosity, "The dynamic one, in Pa s");
    group.add("--aspect-ratio", o.aspectRatio,
              "Of a spheroid moving along its axis; 0 is a disk (1)");
    group.add("--no-history", o.noHistory, "Leave out the history force");
    group.add("--faxen", o.faxen, "Add Faxen's correction");
    group.add("--radius", o.radius,
              "With --beta and --stokes, in the flow's units: for --faxen, Re, growth and a wall");
}

/// "slipLength" gives "--slip-length".
std::string flagOf(const std::string& keyword)
{
    std::string flag = "--";
    for (const char letter : keyword)
    {
        flag += std::isupper(letter) != 0 ? "-" : "";
        flag += static_cast<char>(std::tolower(letter));
    }
    return flag;
}

void addModelOptions(OptionGroup group, Options& o)
{
    namespace library = maxeyRiley::detail;
    group.add("--kernel", o.kernel, "NAME",
              (library::kernelList() + ", or none, which is --no-history (Basset)").c_str());
    group.add("--drag", o.drag, "NAME", "Stokes (default), SchillerNaumann, sphereDrag");
    group.add(
        "--viscosity-ratio", o.viscosityRatio,
        "A clean bubble's or drop's viscosity over the fluid's: sets its drag, and GalindoGerbeth");
    for (const maxeyRiley::KernelParameter& parameter : library::allKernelParameters())
    {
        // The sphere's two ratios come from the options above.
        const std::string& name = parameter.name;
        if (name != library::viscosityRatioName && name != library::densityRatioName)
        {
            group.add(flagOf(name), o.kernelParameters[name],
                      (library::kernelList(name) + ": " + parameter.meaning).c_str());
        }
    }
    group.add("--droplet-fraction", o.dropletFraction,
              "Grow by sweeping up droplets of this volume fraction; adds the diameter, as d");
    group.add("--history-restart", o.historyRestart,
              "Forget the history at this interval, as the paper does. For comparison only");
}

void addWallOptions(OptionGroup group, Options& o)
{
    group.add("--wall-normal", o.wallNormal, "X,Y[,Z]", "Adds the wall. It points into the fluid");
    group.add("--wall-point", o.wallPoint, "X,Y[,Z]", "Any on the wall (0,0,0)");
    group.add("--wall-velocity", o.wallVelocity, "X,Y[,Z]", "Along the wall (0,0,0)");
    group.add("--contact-gap", o.contactGap, "In radii: where the surfaces touch (0.01)");
    group.add("--contact", o.contact, "NAME",
              "rebound (default), and then rest and slide; or stop, which ends the rows");
    group.add("--restitution", o.restitution, "rebound: the dry one (0.97)");
}

void addStartOptions(OptionGroup group, Options& o)
{
    group.add("--position", o.position, "X,Y[,Z]", "(0,0,0)");
    group.add("--slip", o.slip, "X,Y[,Z]", "The particle's velocity less the fluid's (0,0,0)");
    group.add("--start-time", o.startTime, "(0)");
    group.add("--particles", o.particles, "FILE",
              "Many starts, as a table with the columns x,y and any of id,z, qx,qy,qz or vx,vy,vz, "
              "t, and density,diameter or beta,stokes,radius; or OpenFOAM's positionsFile");
    group.add("--ignore-columns", o.ignoreColumns, "NAME,...",
              "Of that table, as its header spells them");
    group.add("--restart", o.restart, "FILE", "Continue, bit for bit, what --save wrote");
}

void addOutputOptions(OptionGroup group, Options& o)
{
    group.add("--times", o.times, "T,...", "The times to print, ascending");
    group.add("--linear-times", o.linearTimes, "FROM,TO,COUNT", "Evenly spaced times");
    group.add("--log-times", o.logTimes, "FROM,TO,COUNT", "Times in a constant ratio");
    group.add("--velocity", o.velocity, "Add the particle's velocity, as vx,vy,vz");
    group.add("--stats", o.stats, "Print the steps and the calls of the flow on standard error");
    group.add("--save", o.save, "FILE", "Save each particle's state at the last time");
}

void addMethodOptions(OptionGroup group, Options& o)
{
    group.add("--method", o.method, "NAME",
              "spectral (default), trapezoidal, paper, exact, longTime");
    group.add("--tolerance", o.tolerance,
              "From 1e-13 to 0.1 (1e-10); trapezoidal: from 1e-9 to 0.01 (1e-6)");
    group.add("--max-step", o.maxStep, "spectral, trapezoidal: the longest step");
    group.add("--step-limit", o.stepLimit, "Give up after so many steps between two times (1e7)");
    group.add("--modes", o.modes, "paper: N, the modes in k (50)");
    group.add("--nodes", o.nodes, "paper: L, the nodes in a step (20)");
    group.add("--step", o.step, "paper: the fixed step (0.1)");
    group.add("--threads", o.threads, "(all cores)");
}

} // namespace

std::optional<Options> parseCommandLine(int argc, char** argv)
{
    CLI::App app("Follows particles under the Maxey-Riley equation, with the history force, and "
                 "prints t,x,y,z,qx,qy,qz as CSV.\nDefaults are in parentheses.",
                 "bassetTrack");
    app.footer(examples);
    app.get_formatter()->column_width(32);

    Options options;
    addFlowOptions({app, "Flow and forces"}, options);
    addParticleOptions({app, "Particle (--beta and --stokes, or the four SI values)"}, options);
    addModelOptions(
        {app, "Finite Reynolds number, bubbles and growth (these select --method trapezoidal)"},
        options);
    addWallOptions({app, "A plane no-slip wall (this selects --method trapezoidal)"}, options);
    addStartOptions({app, "Start"}, options);
    addOutputOptions({app, "Output"}, options);
    addMethodOptions({app, "Method"}, options);
    if (!applications::parseArguments(app, argc, argv))
    {
        return std::nullopt;
    }
    return options;
}

} // namespace bassetTrack
