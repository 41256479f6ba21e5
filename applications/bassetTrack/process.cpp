#include "process.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

namespace bassetTrack
{
namespace
{

std::atomic<bool> signalled{false};
std::atomic<int> caughtSignal{0};

void noteSignal(int number)
{
    caughtSignal = number;
    signalled = true;
}

} // namespace

void secureStandardStreams()
{
    const auto closed = [](int stream) { return fcntl(stream, F_GETFD) < 0; };
    if (closed(STDOUT_FILENO))
    {
        throw std::runtime_error("cannot write to standard output: it is closed");
    }
    for (const int stream : {STDIN_FILENO, STDERR_FILENO})
    {
        if (closed(stream) && open("/dev/null", O_RDWR) != stream)
        {
            throw std::runtime_error("a standard stream is closed");
        }
    }
}

bool isStandardStream(const std::string& path)
{
    using Status = struct stat;
    const auto is = [&](int descriptor)
    {
        Status file{};
        Status stream{};
        return stat(path.c_str(), &file) == 0 && fstat(descriptor, &stream) == 0 &&
               file.st_dev == stream.st_dev && file.st_ino == stream.st_ino;
    };
    return is(STDOUT_FILENO) || is(STDERR_FILENO);
}

void catchInterrupts()
{
    for (const int number : {SIGINT, SIGTERM, SIGHUP})
    {
        // What nohup ignores stays ignored.
        if (std::signal(number, noteSignal) == SIG_IGN)
        {
            std::signal(number, SIG_IGN);
        }
    }
}

const std::atomic<bool>& interrupted()
{
    return signalled;
}

void endAsInterrupted()
{
    std::signal(caughtSignal, SIG_DFL);
    std::raise(caughtSignal);
    std::_Exit(128 + caughtSignal);
}

void warn(const std::string& message)
{
    std::cerr << "bassetTrack: warning: " << message << '\n';
}

} // namespace bassetTrack
