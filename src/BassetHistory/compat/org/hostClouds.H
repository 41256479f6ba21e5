// The clouds of openfoam.org's releases.
#pragma once

#include "compat/org/untraceablePaths.H"

#include "collidingCloud.H"
#include "momentumCloud.H"
#include "mppicCloud.H"
#include "reactingCloud.H"
#include "reactingMultiphaseCloud.H"
#include "sprayCloud.H"
#include "thermoCloud.H"

/// Applies a macro to the layer that holds the forces, in every type of cloud.
#define forAllHostClouds(apply)                                                                    \
    apply(momentum, momentumCloud::momentumCloudType);                                             \
    apply(colliding, collidingCloud::momentumCloudType);                                           \
    apply(MPPIC, mppicCloud::momentumCloudType);                                                   \
    apply(thermo, thermoCloud::momentumCloudType);                                                 \
    apply(reacting, reactingCloud::momentumCloudType);                                             \
    apply(multiphase, reactingMultiphaseCloud::momentumCloudType);                                 \
    apply(spray, sprayCloud::momentumCloudType)

namespace Foam::basset
{

template<class CloudType>
Field<vector>& carrierMomentumSource(CloudType& cloud)
{
    return cloud.UTransRef();
}

template<class CloudType>
Field<scalar>& carrierImplicitSource(CloudType& cloud)
{
    return cloud.UCoeffRef();
}

/// Whether parcels can leave at one patch and be put back at another. No model does that here.
template<class CloudType>
bool recyclesParcels(const CloudType& /*cloud*/)
{
    return false;
}

/// Stops the run if the history cannot follow this cloud's parcels. Every rank must call this.
template<class CloudType>
void refuseUntraceablePaths(const CloudType& cloud)
{
    refuseUntraceablePatches(cloud.mesh());
    refuseUntraceableInteraction(cloud.patchInteraction().type());
}

} // namespace Foam::basset
