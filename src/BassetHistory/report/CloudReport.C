#include "report/CloudReport.H"

#include "compat/reductions.H"

namespace Foam::basset
{
namespace
{

/// Between writes, the cloud is judged this often, for the warnings alone.
constexpr label stepsBetweenChecks = 200;

} // namespace

CloudReport::CloudReport(const HostCloud& cloud, const HistorySettings& settings,
                         const CarrierChange& carrierChange)
    : cloud_(cloud),
      settings_(settings),
      carrierChange_(carrierChange),
      sampler_(cloud, settings, carrierChange,
               [this](ParcelKey key, const ParcelSample& parcel) { take(key, parcel); }),
      limits_(cloud, settings),
      text_(cloud, settings)
{
}

/// After the present one. It errs towards yes, but cannot foresee a write that goes by the clock.
bool CloudReport::mayWriteWithin(label steps) const
{
    const Time& time = cloud_.mesh.time();
    const dictionary& control = time.controlDict();
    const word kind = control.lookupOrDefault<word>("writeControl", "timeStep");
    const scalar interval = control.lookupOrDefault<scalar>("writeInterval", GREAT);
    if (kind == "timeStep")
    {
        return std::fmod(scalar(time.timeIndex()), interval) + steps >= interval;
    }
    if (kind == "runTime" || kind == "adjustableRunTime" || kind == "adjustable")
    {
        // A step that adjusts itself grows by 20% at most, or is stretched to meet the write.
        const bool adjusts =
            kind != "runTime" || control.lookupOrDefault<Switch>("adjustTimeStep", false);
        const scalar step = time.deltaTValue();
        const scalar now = time.value() - originOfWrites(time) + 0.5 * step;
        const scalar ahead = (adjusts ? 2 : 1.001) * steps * step;
        return std::floor((now + ahead) / interval) > std::floor(now / interval);
    }
    return false;
}

bool CloudReport::isAboutToWrite() const
{
    return cloud_.mesh.time().writeTime() && lastRow_ != lastStep_;
}

ForceObserver* CloudReport::beginStep()
{
    lastStep_ = cloud_.mesh.time().timeIndex();
    const label stepsToCheck = stepsBetweenChecks - 1 - (lastStep_ - 1) % stepsBetweenChecks;
    // A cloud in a function object moves after the write, so its row is that of the step before.
    const bool isJudged = !cloud_.solution.transient() || stepsToCheck == 0 || owesRow_ ||
                          isAboutToWrite() || (!movesBeforeWrite_ && mayWriteWithin(1));
    limits_.follow(isJudged || stepsToCheck <= 3 || mayWriteWithin(4));
    summary_.reset();
    if (isJudged)
    {
        limits_.prepare(carrierChange_.isKnown() && !carrierChange_.mayHaveJumped());
        statistics_.emplace();
    }
    if (settings_.writeForces && cloud_.solution.transient())
    {
        fields_.emplace(cloud_);
    }
    return statistics_ || fields_ ? &sampler_ : nullptr;
}

void CloudReport::take(ParcelKey key, const ParcelSample& parcel)
{
    if (statistics_)
    {
        statistics_->add(parcel, limits_.errorsOf(parcel));
    }
    if (fields_)
    {
        fields_->add(key, parcel.forces);
    }
}

void CloudReport::endStep()
{
    if (!statistics_)
    {
        return;
    }
    summary_ = statistics_->overAllRanks();
    statistics_.reset();
    text_.warnOfLargeShares(*summary_);
    // A write that was not foreseen gets the row of the next step, unless that is about to be
    // written.
    if (std::exchange(owesRow_, false) && !isAboutToWrite())
    {
        text_.write(*summary_);
    }
}

void CloudReport::write()
{
    if (fields_)
    {
        fields_->write();
    }
    const label now = cloud_.mesh.time().timeIndex();
    if (std::exchange(lastRow_, now) == now)
    {
        return;
    }
    movesBeforeWrite_ = lastStep_ == now;
    if (summary_)
    {
        text_.write(*summary_);
    }
    else if (cloud_.solution.transient() && sumOverRanks(cloud_.size()) == 0)
    {
        text_.write({});
    }
    else
    {
        owesRow_ = true;
    }
}

} // namespace Foam::basset
