#pragma once

#include "progressLine.hpp"
#include "restartFile.hpp"
#include "tracker.hpp"

namespace bassetTrack
{

/// The results of a run of neighbouring particles.
struct Chunk
{
    struct Ending
    {
        const Start* start;
        Outcome outcome = {};
        bool finished = false;
        std::string error = {}; ///< Empty if the particle finished or was interrupted.
    };

    std::string rows;
    std::vector<Ending> endings;
};

/// Where the results go, and their totals.
class Report
{
public:
    /// Prints the table's header.
    Report(const Options& options, const Problem& problem, const std::vector<Start>& starts);

    void print(const std::string& rows);
    void add(const Chunk& chunk);

    /// Returns how many particles failed. If the run was interrupted, it ends the program instead.
    std::size_t finish();

private:
    void add(const Chunk::Ending& ending);
    void warnOnce(bool& warned, const std::optional<std::string>& warning);

    const Options& options_;
    maxeyRiley::trapezoidal::Model model_;
    std::size_t particles_;
    ProgressLine progress_;
    bool rowsOnTerminal_ = isatty(STDOUT_FILENO) != 0;
    std::optional<RestartWriter> restart_;
    bool replacesRestart_ = false;

    maxeyRiley::detail::Tally total_;
    std::size_t failed_ = 0;
    std::size_t finished_ = 0;
    bool warnedOfGrid_ = false;
    bool warnedOfDrag_ = false;
    bool warnedOfKernel_ = false;
};

} // namespace bassetTrack
