// The report as the user reads it: the table, the log and the warnings.
#pragma once

#include "report/CloudStatistics.H"

#include <fstream>

namespace Foam::basset
{

class ReportText
{
public:
    /// Notes the time from which the run starts.
    ReportText(const HostCloud& cloud, const HistorySettings& settings);

    /// A row of the table, and two lines of the log.
    void write(const CloudSummary& summary);

    /// Once in a run for each cause.
    void warnOfLargeShares(const CloudSummary& summary);

    /// For a cause of which the log has warned already.
    void silence(ModelLimits::Cause cause) { hasWarned_[cause] = true; }

private:
    void openTable();
    void writeRow(const CloudSummary& summary);
    void log(const CloudSummary& summary) const;
    std::string placeOf(int cause) const;
    std::string adviceOn(int cause, const CloudSummary& summary) const;

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    word startTime_;
    fileName path_;
    std::ofstream table_;
    std::array<bool, ModelLimits::causeCount> hasWarned_{};
};

} // namespace Foam::basset
