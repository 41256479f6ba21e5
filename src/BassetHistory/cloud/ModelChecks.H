// Tells, once each, of what the parcels have met that the force cannot do justice to.
#pragma once

#include "settings/HistorySettings.H"
#include "step/ParcelStepper.H"

#include <set>
#include <string>

namespace Foam::basset
{

class ModelChecks
{
public:
    ModelChecks(const HostCloud& cloud, const HistorySettings& settings)
        : cloud_(cloud), settings_(settings)
    {
    }

    /// After each step, with this rank's values. Every rank must call this.
    void check(const StepExtremes& local);

private:
    bool isNews(const std::string& topic, bool holds);
    void tellOfFirstOrder(const StepExtremes& all);
    void warnOfKernel(const StepExtremes& all);
    void warnOfDensityRatio(const StepExtremes& local);
    void warnOfEddies(const StepExtremes& local);

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    std::set<std::string> told_;
};

} // namespace Foam::basset
