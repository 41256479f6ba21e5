// The forces that stood beside the history force in a cloud's list.
#pragma once

#include "forces/ForceRoles.H"
#include "step/ForceCall.H"

#include "ParticleForce.H"

namespace Foam::basset
{

/// A copy clones them.
template<class CloudType>
class OtherForces
{
public:
    using Force = ParticleForce<CloudType>;
    using parcelType = typename CloudType::parcelType;
    using trackingData = typename parcelType::trackingData;

    struct Call final : ForceCall
    {
        /// OpenFOAM's parcel and tracking data are const only on their way to a force.
        Call(const OtherForces& forces, const parcelType& parcel, const trackingData& td, scalar dt,
             scalar parcelMass, scalar reynolds, scalar muc)
            : ForceCall(const_cast<parcelType&>(parcel), dt, parcelMass, td.rhoc(), muc, reynolds,
                        muc != td.muc(), td.UInterp(), const_cast<trackingData&>(td).Uc()),
              forces_(forces),
              parcel_(parcel),
              td_(td)
        {
        }

        void otherForces(scalar reynolds, Loads& loads, bool withPressure) const override
        {
            loads.nonCoupled = forces_.nonCoupled(parcel_, td_, h, mass, reynolds, mu).Su();
            loads.addedMass = forces_.addedMass(parcel_, td_, mass);
            loads.coupled = forces_.coupled(parcel_, td_, h, mass, reynolds, mu, withPressure);
        }

    private:
        const OtherForces& forces_;
        const parcelType& parcel_;
        const trackingData& td_;
    };

    /// Leaves `keeper` alone in the list. The list is calling cacheFields(true) on each force, and
    /// will not get past the keeper.
    void takeOver(PtrList<Force>& list, Force& keeper)
    {
        if (list.size() == 1)
        {
            return;
        }
        bool isCached = true;
        forAll(list, i)
        {
            Force* force = list.set(i, nullptr).ptr();
            if (force == &keeper)
            {
                isCached = false;
                continue;
            }
            forces_.append(force);
            if (!isCached)
            {
                force->cacheFields(true);
            }
        }
        roles_ = ForceRoles(forces_);
        list.resize(1);
        list.set(0, &keeper);
    }

    void cacheFields(bool store)
    {
        for (Force& force : forces_)
        {
            force.cacheFields(store);
        }
    }

    forceSuSp coupled(const parcelType& p, const trackingData& td, scalar dt, scalar mass,
                      scalar Re, scalar mu, bool withPressure = true) const
    {
        forceSuSp sum(vector::zero, 0);
        if (withPressure && roles_.pressure >= 0)
        {
            sum.Su() = roles_.pressureWeight *
                       forces_[roles_.pressure].calcCoupled(p, td, dt, mass, Re, mu).Su();
        }
        for (const label i : roles_.coupled)
        {
            sum += forces_[i].calcCoupled(p, td, dt, mass, Re, mu);
        }
        return sum;
    }

    forceSuSp nonCoupled(const parcelType& p, const trackingData& td, scalar dt, scalar mass,
                         scalar Re, scalar mu) const
    {
        forceSuSp sum(vector::zero, 0);
        for (const label i : roles_.nonCoupled)
        {
            sum += forces_[i].calcNonCoupled(p, td, dt, mass, Re, mu);
        }
        return sum;
    }

    scalar addedMass(const parcelType& p, const trackingData& td, scalar mass) const
    {
        scalar sum = 0;
        for (const label i : roles_.addedMass)
        {
            sum += forces_[i].massAdd(p, td, mass);
        }
        return sum;
    }

private:
    PtrList<Force> forces_;
    ForceRoles roles_;
};

} // namespace Foam::basset
