// How much the history matters in a cloud, and how far to trust it. See docs/report.md.
#pragma once

#include "report/ForceFields.H"
#include "report/ForceSampler.H"
#include "report/ReportText.H"

namespace Foam::basset
{

/// The forces are known only within a step, so this chooses the steps in which to look at them.
/// Every rank must call beginStep(), endStep() and write().
class CloudReport
{
public:
    CloudReport(const HostCloud& cloud, const HistorySettings& settings,
                const CarrierChange& carrierChange);

    /// Returns whom to show the step's forces, or null.
    ForceObserver* beginStep();
    void endStep();
    void write();

    void silence(ModelLimits::Cause cause) { text_.silence(cause); }

private:
    bool mayWriteWithin(label steps) const;
    bool isAboutToWrite() const;
    void take(ParcelKey key, const ParcelSample& parcel);

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    const CarrierChange& carrierChange_;
    ForceSampler sampler_;
    ModelLimits limits_;
    ReportText text_;
    std::optional<ForceFields> fields_;

    /// Within a step that is judged.
    std::optional<CloudStatistics> statistics_;
    /// Of the last step, if that was judged.
    std::optional<CloudSummary> summary_;
    label lastStep_ = -1;
    label lastRow_ = -1;
    /// Whether the cloud has been seen to move before its time is written.
    bool movesBeforeWrite_ = false;
    bool owesRow_ = false;
};

} // namespace Foam::basset
