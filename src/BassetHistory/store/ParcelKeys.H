// A parcel's identity: the rank that made it and its number there.
#pragma once

#include "store/HistoryTable.H"
#include "store/HostCloud.H"

namespace Foam::basset
{

inline ParcelKey parcelKey(label origProc, label origId)
{
    // With 32-bit labels this is a single load from the parcel.
    constexpr int rankBits = sizeof(label) == 4 ? 32 : 22;
    return static_cast<ParcelKey>(origId) << rankBits | static_cast<std::uint32_t>(origProc);
}

inline ParcelKey parcelKey(const Parcel& p)
{
    return parcelKey(p.origProc(), p.origId());
}

/// Raises each rank's counter past the ids that it gave to the parcels now in the cloud. OpenFOAM
/// lets it fall back when the number of ranks changes, and when it builds another cloud.
/// Every rank must call this.
void raiseParcelCounter(const HostCloud& cloud);

/// Gives new ids to parcels that have none, or share theirs on any ranks. False if there were none.
/// Every rank must call this.
bool makeKeysUnique(const HostCloud& cloud);

std::vector<ParcelKey> keysInOrder(const HostCloud& cloud);

} // namespace Foam::basset
