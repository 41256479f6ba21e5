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

        void allForces(ForceSums& sums) const override
        {
            smoothForces(Re, sums, true);
            if (!forces_.roles_.rough.empty())
            {
                const ForceSums rest = roughForces(Re);
                sums.coupled += rest.coupled;
                sums.nonCoupled += rest.nonCoupled;
            }
        }

        void smoothForces(scalar reynolds, ForceSums& sums, bool withPressure) const override
        {
            const ForceRoles& roles = forces_.roles_;
            sums.nonCoupled = sum(&Force::calcNonCoupled, roles.nonCoupled, reynolds).Su();
            sums.addedMass = forces_.addedMass(parcel_, td_, mass);
            sums.coupled = sum(&Force::calcCoupled, roles.coupled, reynolds);
            if (withPressure)
            {
                sums.coupled.Su() += pressureForces();
            }
        }

        ForceSums roughForces(scalar reynolds) const override
        {
            const std::vector<label>& indices = forces_.roles_.rough;
            ForceSums sums{sum(&Force::calcCoupled, indices, reynolds),
                           sum(&Force::calcNonCoupled, indices, reynolds).Su(), 0};
            rough = rough.value_or(sums);
            return sums;
        }

        vector weight() const override
        {
            return sum(&Force::calcNonCoupled, forces_.roles_.gravity, Re).Su();
        }

        vector pressureForces() const override
        {
            const ForceRoles& roles = forces_.roles_;
            if (roles.pressure < 0)
            {
                return Zero;
            }
            const Force& pressure = forces_.forces_[roles.pressure];
            return roles.pressureWeight * pressure.calcCoupled(parcel_, td_, h, mass, Re, mu).Su();
        }

        Outcome touch(const WallSearch& search, const WallPoint& wall,
                      const vector& velocity) const override
        {
            return applyPatchRule(*forces_.cloud_, parcel_, td_, search, wall, velocity);
        }

    private:
        template<class Part>
        forceSuSp sum(Part part, const std::vector<label>& indices, scalar reynolds) const
        {
            forceSuSp total(vector::zero, 0);
            for (const label i : indices)
            {
                total += (forces_.forces_[i].*part)(parcel_, td_, h, mass, reynolds, mu);
            }
            return total;
        }

        const OtherForces& forces_;
        const parcelType& parcel_;
        const trackingData& td_;
    };

    /// Leaves `keeper` alone in the list. The list is calling cacheFields(true) on each force, and
    /// will not get past the keeper.
    void takeOver(PtrList<Force>& list, Force& keeper)
    {
        cloud_ = &keeper.owner();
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

    const ForceTraits& traits() const { return roles_.traits; }

    forceSuSp coupled(const parcelType& p, const trackingData& td, scalar dt, scalar mass,
                      scalar Re, scalar mu) const
    {
        forceSuSp sum(vector::zero, 0);
        for (const Force& force : forces_)
        {
            sum += force.calcCoupled(p, td, dt, mass, Re, mu);
        }
        return sum;
    }

    forceSuSp nonCoupled(const parcelType& p, const trackingData& td, scalar dt, scalar mass,
                         scalar Re, scalar mu) const
    {
        forceSuSp sum(vector::zero, 0);
        for (const Force& force : forces_)
        {
            sum += force.calcNonCoupled(p, td, dt, mass, Re, mu);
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
    CloudType* cloud_ = nullptr;
    PtrList<Force> forces_;
    ForceRoles roles_;
};

} // namespace Foam::basset
