#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bassetTrack
{

using Number = std::optional<double>;
using Numbers = std::vector<double>;

/// What may differ from one particle of a batch to the next.
struct ParticleValues
{
    Number beta, stokes, radius;
    Number density, diameter;
};

/// Their names as columns and as options, in the order of a restart file.
constexpr std::array<std::pair<const char*, Number ParticleValues::*>, 5> particleValueNames{
    {{"beta", &ParticleValues::beta},
     {"stokes", &ParticleValues::stokes},
     {"radius", &ParticleValues::radius},
     {"density", &ParticleValues::density},
     {"diameter", &ParticleValues::diameter}}};

/// The command line as given. What was left out is empty.
struct Options : ParticleValues
{
    std::string flow = "still";
    Number shear, omega, circulation;
    Numbers frequency, amplitude, phase;
    Number seed, fourierModes, maxWavenumber, unsteadiness;
    Numbers sigma, gravity;

    Number fluidDensity, viscosity;
    Number aspectRatio;
    bool noHistory = false;
    bool faxen = false;

    std::string kernel, drag;
    Number viscosityRatio, dropletFraction, historyRestart;
    std::map<std::string, Number> kernelParameters; ///< By the kernels' names for them.

    Numbers wallNormal, wallPoint, wallVelocity;
    std::string contact;
    Number contactGap, restitution;

    Numbers position, slip;
    Number startTime;
    std::string particles, ignoreColumns, restart;

    Numbers times, linearTimes, logTimes;
    bool velocity = false;
    bool stats = false;
    std::string save;

    std::string method;
    Number tolerance, maxStep, stepLimit;
    Number modes, nodes, step;
    Number threads;

    std::map<std::string, double> kernelValues() const
    {
        std::map<std::string, double> given;
        for (const auto& [name, value] : kernelParameters)
        {
            if (value)
            {
                given[name] = *value;
            }
        }
        return given;
    }
};

/// Returns nothing after printing the help or the version. Throws std::invalid_argument.
std::optional<Options> parseCommandLine(int argc, char** argv);

} // namespace bassetTrack
