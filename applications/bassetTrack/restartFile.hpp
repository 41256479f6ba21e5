#pragma once

#include "problem.hpp"
#include "start.hpp"

#include <cstdint>
#include <cstdio>
#include <vector>

namespace bassetTrack
{

/// Refuses a file that was saved in surroundings of another description. Sets the duration.
std::vector<Start> readRestart(const std::string& path, Problem& problem);

/// Gathers the states in a file that has no name, and replaces the path only in finish(). However a
/// run ends before that, it leaves nothing behind and spoils no earlier file.
class RestartWriter
{
public:
    RestartWriter(const std::string& path, const Problem& problem);

    void add(const Start& start, const std::string& savedState);
    void finish();

private:
    using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

    /// A new file beside the path, and its name.
    std::pair<File, std::string> createFile() const;

    void write(const std::string& line);
    void require(bool written) const;

    std::string path_;
    File gathered_;
    std::uint64_t checksum_ = 0;
};

} // namespace bassetTrack
