// openfoam.org's MPPIC cloud tries each step out on a copy of itself, with the same parcel ids.
#pragma once

#include "cloud/ParcelHistories.H"

namespace Foam::basset
{

/// Gives that copy histories of its own. It feels the true force, and changes nothing that lasts.
class PredictorCopy
{
public:
    /// Every rank must call this, begin() and end().
    PredictorCopy(HostCloud cloud, const HistorySettings& settings,
                  const CarrierChange& carrierChange, const maxeyRiley::HistoryModes* modes)
        : cloud_(std::move(cloud))
    {
        cloud_.momentumSource = [this]() -> Field<vector>& { return discardedMomentum_; };
        cloud_.implicitSource = [this]() -> Field<scalar>& { return discardedImplicit_; };
        parcels_.store = std::make_unique<ParcelStore>(cloud_, HistoryTable(0));
        parcels_.stepper = std::make_unique<ParcelStepper>(cloud_, *parcels_.store, settings,
                                                           carrierChange, modes);
    }

    PredictorCopy(const PredictorCopy&) = delete;
    PredictorCopy& operator=(const PredictorCopy&) = delete;

    /// A second call within a step gives the same histories.
    ParcelHistories& begin(const ParcelStore& original)
    {
        if (!isUnderWay_)
        {
            isUnderWay_ = true;
            const label cells = cloud_.solution.coupled() ? cloud_.mesh.nCells() : 0;
            discardedMomentum_ = Field<vector>(cells, Zero);
            discardedImplicit_ = Field<scalar>(cells, Zero);
            parcels_.store->copyHistories(original);
            parcels_.stepper->beginStep();
        }
        return parcels_;
    }

    void end()
    {
        if (isUnderWay_)
        {
            isUnderWay_ = false;
            parcels_.store->finishTransfers();
        }
    }

private:
    HostCloud cloud_;
    Field<vector> discardedMomentum_;
    Field<scalar> discardedImplicit_;
    ParcelHistories parcels_;
    bool isUnderWay_ = false;
};

} // namespace Foam::basset
