#pragma once

#include "scalar.H"
#include "wordList.H"

#include <optional>

namespace Foam::basset
{

/// What the step must know beforehand of the cloud's other forces.
struct ForceTraits
{
    /// The coefficient of the virtualMass force, if that is in the list.
    std::optional<scalar> Cvm;
    /// The forces add up to this times the displaced fluid's mass and acceleration.
    scalar pressureShare = 0;
    /// The types of the forces that are not known to be smooth in time.
    wordList rough;
};

} // namespace Foam::basset
