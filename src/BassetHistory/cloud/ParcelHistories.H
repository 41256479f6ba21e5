#pragma once

#include "step/ParcelStepper.H"
#include "store/ParcelStore.H"

#include <memory>

namespace Foam::basset
{

/// The histories that a cloud's force and hooks act on. Both are null before the first step.
struct ParcelHistories
{
    std::unique_ptr<ParcelStore> store;
    std::unique_ptr<ParcelStepper> stepper;
};

} // namespace Foam::basset
