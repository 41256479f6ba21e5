// The fields of `writeForces`.
#pragma once

#include "report/ParcelForces.H"
#include "store/ParcelKeys.H"

#include <vector>

namespace Foam::basset
{

/// Keeps each parcel's forces from the end of a step until the cloud is written.
class ForceFields
{
public:
    explicit ForceFields(const HostCloud& cloud) : cloud_(cloud) {}

    void add(ParcelKey key, const ParcelForces& forces) { entries_.push_back({key, forces}); }

    /// A parcel that felt no forces in the step has zeros. Every rank must call this.
    void write();

private:
    struct Entry
    {
        ParcelKey key;
        ParcelForces forces;
    };

    /// In the cloud's order. Null for a parcel that has no entry.
    std::vector<const Entry*> match();
    void shareUnclaimed(const std::vector<const Entry*>& claimed);

    const HostCloud& cloud_;
    std::vector<Entry> entries_;
};

} // namespace Foam::basset
