// Lets a patch's own rule act on a sphere whose surface touches it.
#pragma once

#include "walls/WallSearch.H"

namespace Foam::basset
{

/// False on openfoam.org, where applyPatchRule compiles but must not be called.
constexpr bool hasPatchRules = true;

struct Outcome
{
    enum Fate
    {
        rebounds,
        sticks,
        escapes
    };

    Fate fate;
    vector velocity;
};

/// The cloud's functions, film and patch interaction act once, on a copy of the parcel.
template<class CloudType>
Outcome applyPatchRule(CloudType& cloud, const typename CloudType::parcelType& p,
                       const typename CloudType::parcelType::trackingData& td,
                       const WallSearch& search, const WallPoint& wall, const vector& velocity);

} // namespace Foam::basset
