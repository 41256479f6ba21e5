// The hooks that each release calls as a parcel moves.
#pragma once

#include "compat/ParcelEvents.H"
#include "hostClouds.H"

#include <functional>
#include <type_traits>

namespace Foam::basset
{

/// Tells the history what happens to a parcel after the forces have acted.
template<class CloudType>
class CloudHooks : public CloudFunctionObject<CloudType>
{
public:
    using parcelType = typename CloudType::parcelType;

    /// `eventsOfCopy` says whom a copy of the cloud tells.
    CloudHooks(CloudType& owner, ParcelEvents& events, std::function<ParcelEvents&()> eventsOfCopy)
        : CloudFunctionObject<CloudType>(owner),
          events_(&events),
          eventsOfCopy_(std::move(eventsOfCopy))
    {
    }

    autoPtr<CloudFunctionObject<CloudType>> clone() const override
    {
        auto* copy = new CloudHooks(*this);
        copy->events_ = &eventsOfCopy_();
        return autoPtr<CloudFunctionObject<CloudType>>(copy);
    }

#if BASSET_OPENFOAM_ORG >= 11

    void postMove(parcelType& p, const scalar /*dt*/, const point& /*start*/, bool& keep) override
    {
        keep = afterMove(p) && keep;
    }

    /// The last hook before a parcel changes rank: postPatch comes on the receiver.
    void preFace(const parcelType& p) override
    {
        const polyMesh& mesh = this->owner().pMesh();
        if (p.onBoundaryFace(mesh))
        {
            events_->beforePatch(p, patchesOf(mesh)[p.patch(mesh)]);
        }
    }

    /// A non-conformal cyclic lies over a plain patch, and only now is it known to be crossed.
    void postPatch(const parcelType& p, const polyPatch& patch) override
    {
        if (isA<nonConformalCyclicPolyPatch>(patch))
        {
            events_->afterPatch(p, patch);
        }
    }

#elif OPENFOAM >= 2312

    using trackingData = typename parcelType::trackingData;

    bool postFace(const parcelType& p, const trackingData& /*td*/) override
    {
        finish(p);
        return true;
    }

    bool postMove(parcelType& p, const scalar /*dt*/, const point& /*start*/,
                  const trackingData& /*td*/) override
    {
        return afterMove(p);
    }

    bool postPatch(const parcelType& p, const polyPatch& patch, const trackingData& /*td*/) override
    {
        events_->beforePatch(p, patch);
        return true;
    }

#else

    void postFace(const parcelType& p, bool& /*keep*/) override
    {
        finish(p);
    }

    void postMove(parcelType& p, const scalar /*dt*/, const point& /*start*/, bool& keep) override
    {
        keep = afterMove(p) && keep;
    }

    void postPatch(const parcelType& p, const polyPatch& patch, bool& /*keep*/) override
    {
        events_->beforePatch(p, patch);
    }

#endif

private:
#if OPENFOAM >= 2012
    /// A kinematic parcel adds MPPIC's correction to the velocity that the forces gave it. The
    /// history must meet that as a jump in the next sub-step, as it does in other releases.
    void finishBeforeCorrection(const Parcel& p)
    {
        if constexpr (!std::is_base_of_v<ThermoParcel<Parcel>, parcelType>)
        {
            // OpenFOAM sets the correction with the forces. A new parcel has none before that.
            if (events_->isOver(p) && p.UCorrect() != vector::zero)
            {
                Parcel uncorrected(p);
                uncorrected.U() -= p.UCorrect();
                events_->finish(uncorrected);
            }
        }
    }
#else
    void finishBeforeCorrection(const Parcel& /*p*/) {}
#endif

    /// postFace comes before postMove, which is skipped if a later function drops the parcel there.
    void finish(const parcelType& p)
    {
        finishBeforeCorrection(p);
        events_->finish(p);
    }

    bool afterMove(const parcelType& p)
    {
        finishBeforeCorrection(p);
        return events_->afterMove(p);
    }

    void write() override {}

    ParcelEvents* events_;
    std::function<ParcelEvents&()> eventsOfCopy_;
};

} // namespace Foam::basset
