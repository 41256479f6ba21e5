// Tells the forces on a parcel apart.
#pragma once

#include "report/ParcelForces.H"
#include "step/CarrierChange.H"
#include "step/ForceObserver.H"
#include "store/ParcelKeys.H"

#include <functional>

namespace Foam::basset
{

/// Samples each parcel once, where it ends the step. On a steady track it samples every sub-step.
class ForceSampler final : public ForceObserver
{
public:
    using Receiver = std::function<void(ParcelKey, const ParcelSample&)>;

    ForceSampler(const HostCloud& cloud, const HistorySettings& settings,
                 const CarrierChange& carrierChange, Receiver receive);

    bool wants(const ForceCall& call) const override;
    void begin(const ForceCall& call, const ForceSums& others) override;
    void end(const vector& slip, const vector& historyForce) override;

private:
    vector inPlane(const vector& v) const;

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    const CarrierChange& carrierChange_;
    Receiver receive_;

    // From begin() to end().
    ParcelKey key_ = 0;
    ParcelSample sample_{};
    scalar particleMass_ = 0;
    scalar addedMass_ = 0;
    scalar reynoldsBySpeed_ = 0;
    vector outOfPlane_ = Zero;
};

} // namespace Foam::basset
