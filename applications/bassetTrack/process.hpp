// The program's dealings with the system: its standard streams, and Ctrl-C.
#pragma once

#include <atomic>
#include <string>

namespace bassetTrack
{

/// Refuses a closed standard output, and plugs the other two, lest a file take their place.
void secureStandardStreams();

bool isStandardStream(const std::string& path);

/// From now on Ctrl-C, a hang-up or a plain kill only sets interrupted().
void catchInterrupts();

const std::atomic<bool>& interrupted();

/// Ends the program by the signal that was caught, so that a calling script stops too.
[[noreturn]] void endAsInterrupted();

void warn(const std::string& message);

} // namespace bassetTrack
