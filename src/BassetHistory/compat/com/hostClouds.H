// The clouds of openfoam.com's releases.
#pragma once

#include "host.H"

#include "basicHeterogeneousReactingCloud.H"
#include "basicKinematicCloud.H"
#include "basicKinematicCollidingCloud.H"
#include "basicKinematicMPPICCloud.H"
#include "basicReactingCloud.H"
#include "basicReactingMultiphaseCloud.H"
#include "basicSprayCloud.H"
#include "basicThermoCloud.H"

/// Applies a macro to the layer that holds the forces, in every type of cloud.
#define forAllHostClouds(apply)                                                                    \
    apply(kinematic, basicKinematicCloud::kinematicCloudType);                                     \
    apply(colliding, basicKinematicCollidingCloud::kinematicCloudType);                            \
    apply(MPPIC, basicKinematicMPPICCloud::kinematicCloudType);                                    \
    apply(thermo, basicThermoCloud::kinematicCloudType);                                           \
    apply(reacting, basicReactingCloud::kinematicCloudType);                                       \
    apply(multiphase, basicReactingMultiphaseCloud::kinematicCloudType);                           \
    apply(heterogeneous, basicHeterogeneousReactingCloud::kinematicCloudType);                     \
    apply(spray, basicSprayCloud::kinematicCloudType)

namespace Foam::basset
{

template<class CloudType>
Field<vector>& carrierMomentumSource(CloudType& cloud)
{
    return cloud.UTrans();
}

template<class CloudType>
Field<scalar>& carrierImplicitSource(CloudType& cloud)
{
    return cloud.UCoeff();
}

/// Whether parcels can leave at one patch and be put back at another, perhaps on another rank.
template<class CloudType>
bool recyclesParcels(const CloudType& cloud)
{
    const word& model = cloud.patchInteraction().type();
    return model == "recycleInteraction" || model == "multiInteraction";
}

/// Stops the run if the history cannot follow this cloud's parcels. Here it always can.
template<class CloudType>
void refuseUntraceablePaths(const CloudType& /*cloud*/)
{
}

} // namespace Foam::basset
