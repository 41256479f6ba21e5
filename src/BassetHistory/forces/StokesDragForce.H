/*
Class
    Foam::StokesDragForce

Description
    Stokes's drag on a sphere, 3 pi mu d (Uc - U), as in the Maxey-Riley equation. With a
    viscosity ratio it is Hadamard and Rybczynski's drag on a clean bubble or drop.

Usage
    particleForces
    {
        StokesDrag;  // or: StokesDrag { viscosityRatio 0.018; }
    }

    Property       | Description                               | Required | Default
    viscosityRatio | The sphere's viscosity over the carrier's | no       | rigid
*/
#pragma once

#include "maxeyRiley/history/fluidSphere.hpp"
#include "settings/FluidSphereSettings.H"

#include "ParticleForce.H"
#include "mathematicalConstants.H"

namespace Foam
{

template<class CloudType>
class StokesDragForce : public ParticleForce<CloudType>
{
public:
    using parcelType = typename CloudType::parcelType;

    TypeName("StokesDrag");

    StokesDragForce(CloudType& owner, const fvMesh& mesh, const dictionary& dict)
        : ParticleForce<CloudType>(owner, mesh, dict, typeName, false)
    {
        basset::warnOfValueAfterDrag(owner.particleProperties());
        if (const std::optional<double> ratio = basset::viscosityRatioOfDrag(dict))
        {
            factor_ *= maxeyRiley::fluidSphereDrag(*ratio);
        }
    }

    autoPtr<ParticleForce<CloudType>> clone() const override
    {
        return autoPtr<ParticleForce<CloudType>>(new StokesDragForce(*this));
    }

    forceSuSp calcCoupled(const parcelType& p, const typename parcelType::trackingData& /*td*/,
                          const scalar /*dt*/, const scalar /*mass*/, const scalar /*Re*/,
                          const scalar muc) const override
    {
        return forceSuSp(vector::zero, factor_ * muc * p.d());
    }

private:
    scalar factor_ = 3 * constant::mathematical::pi;
};

} // namespace Foam
