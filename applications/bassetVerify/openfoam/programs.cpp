#include "programs.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

namespace bassetVerify::openfoam
{
namespace
{

std::optional<std::filesystem::path> findAlong(const char* list, const std::string& name, int mode)
{
    std::istringstream folders(list == nullptr ? "" : list);
    for (std::string folder; std::getline(folders, folder, ':');)
    {
        const std::filesystem::path file = std::filesystem::path(folder) / name;
        if (access(file.c_str(), mode) == 0 && std::filesystem::is_regular_file(file))
        {
            return std::filesystem::absolute(file);
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<std::filesystem::path> findProgram(const std::string& name)
{
    return findAlong(std::getenv("PATH"), name, X_OK);
}

std::optional<std::filesystem::path> findLibrary(const std::string& name)
{
    const auto library = findAlong(std::getenv("LD_LIBRARY_PATH"), name, R_OK);
    return library ? library : findAlong("/usr/lib", name, R_OK);
}

std::string readFile(const std::filesystem::path& path)
{
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

Outcome runProgram(const std::filesystem::path& program, const std::filesystem::path& folder)
{
    const std::filesystem::path logFile = folder / ("log." + program.filename().string());
    const pid_t child = fork();
    if (child == 0)
    {
        // OpenFOAM warns if PWD is not the working folder.
        const int log = open(logFile.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0644);
        if (log >= 0 && dup2(log, STDOUT_FILENO) >= 0 && dup2(log, STDERR_FILENO) >= 0 &&
            chdir(folder.c_str()) == 0 && setenv("PWD", folder.c_str(), 1) == 0)
        {
            execl(program.c_str(), program.c_str(), nullptr);
        }
        std::perror(program.c_str());
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0)
    {
        throw std::system_error(errno, std::generic_category(), "cannot run " + program.string());
    }
    return {WIFEXITED(status) && WEXITSTATUS(status) == 0, readFile(logFile)};
}

} // namespace bassetVerify::openfoam
