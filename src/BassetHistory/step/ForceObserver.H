#pragma once

#include "step/ForceCall.H"

namespace Foam::basset
{

/// Is shown the forces of the sub-steps that it asks for. It changes nothing.
class ForceObserver
{
public:
    virtual ~ForceObserver() = default;

    virtual bool wants(const ForceCall& call) const = 0;

    /// `others` are all forces but the history, with the drag as their implicit part.
    virtual void begin(const ForceCall& call, const ForceSums& others) = 0;

    /// The slip and the history force at the sub-step's end.
    virtual void end(const vector& slip, const vector& historyForce) = 0;
};

} // namespace Foam::basset
