// Finds and runs other programs, with no shell between.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace bassetVerify::openfoam
{

/// Looks along PATH.
std::optional<std::filesystem::path> findProgram(const std::string& name);

/// Looks along LD_LIBRARY_PATH, and then where the Debian package puts the force.
std::optional<std::filesystem::path> findLibrary(const std::string& name);

/// Empty if the file cannot be read.
std::string readFile(const std::filesystem::path& path);

struct Outcome
{
    bool succeeded;
    std::string log;
};

/// Runs the program in the folder, and leaves what it printed there as log.<program>.
Outcome runProgram(const std::filesystem::path& program, const std::filesystem::path& folder);

} // namespace bassetVerify::openfoam
