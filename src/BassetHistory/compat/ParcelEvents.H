// What the cloud's hooks report of a parcel's move, in the same terms on every release.
#pragma once

#include "host.H"

namespace Foam::basset
{

class ParcelEvents
{
public:
    virtual ~ParcelEvents() = default;

    /// Whether the forces have acted in this sub-step, and finish() has yet to be called.
    virtual bool isOver(const Parcel& p) const = 0;

    /// The parcel has the velocity that the forces gave it. A second call does nothing.
    virtual void finish(const Parcel& p) = 0;

    /// Ends each sub-step, with or without forces. False if the parcel has escaped.
    virtual bool afterMove(const Parcel& p) = 0;

    virtual void beforePatch(const Parcel& p, const polyPatch& patch) = 0;

    /// For a patch that was crossed on this rank with no call of beforePatch().
    virtual void afterPatch(const Parcel& p, const polyPatch& patch) = 0;
};

} // namespace Foam::basset
