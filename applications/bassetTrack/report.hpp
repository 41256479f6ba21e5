#pragma once

#include "progressLine.hpp"
#include "restartFile.hpp"

namespace bassetTrack
{

/// Where the results go, and their totals.
class Report
{
public:
    /// Prints the table's header.
    Report(const Options& options, const Problem& problem,
           const maxeyRiley::trapezoidal::Model& model, const std::vector<Start>& starts);

    void print(const std::string& rows);
    void add(const std::string& rows, const std::vector<maxeyRiley::detail::Ending>& endings);

    /// Returns how many particles failed. If the run was interrupted, it ends the program instead.
    std::size_t finish();

private:
    void add(const maxeyRiley::detail::Ending& ending);
    void warnOnce(bool& warned, const std::optional<std::string>& warning);

    const Options& options_;
    maxeyRiley::trapezoidal::Model model_;
    const std::vector<Start>& starts_;
    ProgressLine progress_;
    bool rowsOnTerminal_ = isatty(STDOUT_FILENO) != 0;
    std::optional<RestartWriter> restart_;
    bool replacesRestart_ = false;

    maxeyRiley::detail::Statistics total_;
    std::size_t failed_ = 0;
    std::size_t finished_ = 0;
    bool warnedOfGrid_ = false;
    bool warnedOfDrag_ = false;
    bool warnedOfKernel_ = false;
};

} // namespace bassetTrack
