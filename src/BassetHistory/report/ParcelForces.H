#pragma once

#include "point.H"

#include <array>

namespace Foam::basset
{

/// The forces on one particle at one time. They add up to its mass times its acceleration.
struct ParcelForces
{
    enum Kind
    {
        drag,
        history,
        gravity,
        pressureGradient,
        addedMass,
        wall,
        other,
        kindCount
    };

    static constexpr std::array<const char*, kindCount> names{
        "drag", "history", "gravity", "pressureGradient", "addedMass", "wall", "other"};

    std::array<vector, kindCount> of;
    scalar reynolds;
};

/// Those, and what else the report needs to know of the parcel.
struct ParcelSample
{
    ParcelForces forces;
    /// Of all its particles. On a steady track it is multiplied by the sub-step.
    scalar mass;
    scalar nParticle;
    scalar d;
    point position;
    label cell;
    vector velocity;
    scalar slipSpeed;
    /// The drag on one particle over its slip.
    scalar dragCoefficient;
    scalar rho;
    scalar mu;
};

} // namespace Foam::basset
