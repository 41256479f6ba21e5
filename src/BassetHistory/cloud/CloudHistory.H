// The history force of one cloud, from step to step.
#pragma once

#include "cloud/ModeChoice.H"
#include "cloud/ModelChecks.H"
#include "cloud/ParcelHistories.H"
#include "cloud/PredictorCopy.H"
#include "io/HistoryFiles.H"
#include "report/CloudReport.H"
#include "settings/ForceList.H"
#include "settings/HistorySettings.H"
#include "store/HostCloud.H"

#include <optional>

namespace Foam::basset
{

class CloudHistory
{
public:
    /// The cloud is still being built, so nothing of it may be used yet but its dictionary.
    CloudHistory(HostCloud cloud, const dictionary& forceDict);

    /// Every rank must call these two. Only between them may parcels move.
    void beginStep(const ForceTraits& otherForces);
    void endStep();

    ParcelHistories& parcels() { return parcels_; }

    /// A copy of the cloud made between steps takes its place later, as in steady tracking. One
    /// made within a step only predicts that step. Every rank must call this.
    ParcelHistories& parcelsOfCopy();

private:
    void start();
    void makeKernel(const SavedKernel& saved);
    void fitModes(double crossingRate);
    void changeModes(double crossingRate);
    void reportModes() const;
    void write();

    HostCloud cloud_;
    HistorySettings settings_;
    ForceListWatch forceList_;
    MrfWatch mrfWatch_{cloud_};
    ModeChoice choice_;
    CarrierChange carrierChange_;
    ModelChecks checks_;
    CloudReport report_{cloud_, settings_, carrierChange_};
    HistoryFiles files_;
    WriteHook writeHook_;
    ParcelHistories parcels_;
    std::optional<PredictorCopy> predictorCopy_;
    bool hasStepped_ = false;
    bool isInStep_ = false;

    /// How far back the oldest history may reach.
    double duration_ = 0;
    SavedKernel kernel_;
    bool toldOfCoupledCarrier_ = false;
};

} // namespace Foam::basset
