// A patch's rule as the cloud's dictionary gives it, for a rank that has no face of the patch.
#pragma once

#include "dictionary.H"
#include "polyPatch.H"

namespace Foam::basset
{

struct WrittenRule
{
    /// Stops the run if the rule cannot act without a face.
    WrittenRule(const word& model, const dictionary& coefficients, const polyPatch& patch);

    word type = "none"; ///< Or rebound, stick or escape.
    scalar restitution = 1;
    scalar friction = 0;
};

} // namespace Foam::basset
