#include "installation.hpp"

#include "programs.hpp"

#include <cstdlib>
#include <sstream>
#include <stdexcept>

namespace bassetVerify::openfoam
{
namespace
{

namespace fs = std::filesystem;

fs::path requireProgram(const std::string& name)
{
    const std::optional<fs::path> program = findProgram(name);
    if (!program)
    {
        throw std::runtime_error("no OpenFOAM found: " + name +
                                 " is not on PATH. Source your OpenFOAM's etc/bashrc, or install "
                                 "the package openfoam.");
    }
    return *program;
}

fs::path makeTemporaryFolder()
{
    const fs::path parent = fs::canonical(fs::temp_directory_path());
    std::string name = (parent / "bassetVerify-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr)
    {
        throw std::runtime_error("cannot make a folder in " + parent.string() + ". Set TMPDIR.");
    }
    return name;
}

/// Up to `count` lines with text, indented, from the first that holds `mark`, or else the last
/// ones.
std::string excerpt(const std::string& log, const std::string& mark, std::size_t count)
{
    std::vector<std::string> lines;
    std::optional<std::size_t> marked;
    std::istringstream stream(log);
    for (std::string line; std::getline(stream >> std::ws, line); lines.push_back(line))
    {
        if (!marked && line.find(mark) != std::string::npos)
        {
            marked = lines.size();
        }
    }
    std::string text;
    const std::size_t first = marked.value_or(lines.size() - std::min(count, lines.size()));
    for (std::size_t i = first; i < std::min(first + count, lines.size()); ++i)
    {
        text += "\n    " + lines[i];
    }
    return text;
}

void requireSuccess(const fs::path& program, const Outcome& outcome)
{
    if (outcome.log.find("error in IOstream \"sha1\"") != std::string::npos)
    {
        throw BrokenPackage(
            "this OpenFOAM package is at fault: it stops at any function object, with or without "
            "BassetHistory. Run Allwmake -conda for conda-forge's OpenFOAM. Or install one from "
            "openfoam.com or openfoam.org, source its etc/bashrc and run Allwmake again.");
    }
    if (!outcome.succeeded)
    {
        throw std::runtime_error(program.string() + " failed:" + excerpt(outcome.log, "FATAL", 8));
    }
}

/// What the library was built for, beside what the solver is. Empty if there is no such library.
std::string compareBuilds(const std::string& library, const std::string& log)
{
    const std::optional<fs::path> file = findLibrary(library);
    const std::string content = file ? readFile(*file) : "";
    const std::size_t record = content.find("BassetHistory was built for");
    if (record == std::string::npos)
    {
        return "";
    }
    const char* options = std::getenv("WM_OPTIONS");
    return std::string("\nIts release, label size and precision must be the solver's:\n    ") +
           (content.c_str() + record) + "\nThe solver has:" + excerpt(log, "Build  :", 2) +
           (options == nullptr ? "" : std::string("\n    WM_OPTIONS=") + options);
}

} // namespace

Installation::Installation()
{
    // Debian's solvers are on PATH already, but do not find their settings without this.
    setenv("WM_PROJECT_DIR", "/usr/share/openfoam", 0);

    mesher_ = requireProgram("blockMesh");
    if (findProgram("foamRun"))
    {
        line_ = Line::org;
    }
    else if (findProgram("particleFoam"))
    {
        throw std::runtime_error("--openfoam needs foamRun, which OpenFOAM 10 and older lack.");
    }
    solver_ = requireProgram(line_ == Line::org ? "foamRun" : "icoUncoupledKinematicParcelFoam");
}

std::vector<Snapshot> Installation::run(const SphereCase& sphereCase)
{
    const fs::path folder = makeTemporaryFolder();
    try
    {
        std::vector<Snapshot> snapshots = runIn(folder, sphereCase);
        fs::remove_all(folder);
        return snapshots;
    }
    catch (const BrokenPackage&)
    {
        fs::remove_all(folder);
        throw;
    }
    catch (const std::runtime_error& error)
    {
        throw std::runtime_error(std::string(error.what()) + "\nThe case and its logs are in " +
                                 folder.string());
    }
}

std::vector<Snapshot> Installation::runIn(const fs::path& folder, const SphereCase& sphereCase)
{
    writeCase(folder, sphereCase, line_);
    requireSuccess(mesher_, runProgram(mesher_, folder));
    const bool needsFlowSolver = line_ == Line::com && sphereCase.sway != 0;
    const fs::path solver = needsFlowSolver ? requireProgram("pimpleFoam") : solver_;
    const Outcome outcome = runProgram(solver, folder);

    // OpenFOAM only warns of a library that it cannot load, and names it nowhere else.
    const std::string library = "libBassetHistory.so";
    const std::string greeting = ": kernel ";
    const bool hasStarted = outcome.log.find(greeting) != std::string::npos;
    if (!hasStarted && outcome.log.find(library) != std::string::npos)
    {
        throw std::runtime_error(
            solver.string() + " did not load the plugin:" + excerpt(outcome.log, library, 2) +
            compareBuilds(library, outcome.log) +
            "\nBuild it with Allwmake in this OpenFOAM environment, and put its folder on "
            "LD_LIBRARY_PATH.");
    }
    requireSuccess(solver, outcome);
    if (!hasStarted)
    {
        throw std::runtime_error(solver.string() +
                                 " ran without the force:" + excerpt(outcome.log, "Warning", 8));
    }
    plugin_ = excerpt(outcome.log, greeting, 1);
    return readSnapshots(folder, sphereCase, line_);
}

std::string Installation::description() const
{
    return "OpenFOAM: " + solver_.string() + plugin_;
}

} // namespace bassetVerify::openfoam
