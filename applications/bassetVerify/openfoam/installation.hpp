#pragma once

#include "sphereCase.hpp"

#include <stdexcept>
#include <string>

namespace bassetVerify::openfoam
{

/// This OpenFOAM cannot run the case, with or without the plugin.
class BrokenPackage : public std::runtime_error
{
public:
    using std::runtime_error::runtime_error;
};

/// The OpenFOAM and the plugin that a user's own case would get in this environment.
class Installation
{
public:
    /// Throws std::runtime_error if there is no OpenFOAM.
    Installation();

    /// Runs the case in a temporary folder. Throws std::runtime_error, and keeps the folder, if the
    /// plugin does not load or a program fails.
    std::vector<Snapshot> run(const SphereCase& sphereCase);

    Line line() const { return line_; }

    /// The solver, and the plugin's own line from the last run.
    std::string description() const;

private:
    std::vector<Snapshot> runIn(const std::filesystem::path& folder, const SphereCase& sphereCase);

    Line line_ = Line::com;
    std::filesystem::path mesher_;
    std::filesystem::path solver_;
    std::string plugin_;
};

} // namespace bassetVerify::openfoam
