// One parcel's history as the bytes of a message.
#pragma once

#include "store/HistoryTable.H"

#include <algorithm>
#include <cstring>

namespace Foam::basset
{

inline std::size_t packedSize(const HistoryTable& table)
{
    return sizeof(ParcelRecord) + table.stateSize() * sizeof(double) + table.wallBytes();
}

inline ParcelKey packedKey(const char* bytes)
{
    ParcelRecord record{};
    std::memcpy(&record, bytes, sizeof record);
    return record.key;
}

/// Takes the history out of the table.
inline std::vector<char> pack(ParcelKey key, HistoryTable& table)
{
    const ParcelHistory history = table.find(key);
    std::vector<char> bytes(packedSize(table));
    std::memcpy(bytes.data(), history.record, sizeof(ParcelRecord));
    char* wall =
        std::copy_n(reinterpret_cast<const char*>(history.modes),
                    table.stateSize() * sizeof(double), bytes.data() + sizeof(ParcelRecord));
    std::copy_n(reinterpret_cast<const char*>(history.wall), table.wallBytes(), wall);
    table.erase(key);
    return bytes;
}

/// The key must be absent from the table.
inline ParcelRecord& unpack(const char* bytes, HistoryTable& table)
{
    ParcelRecord record{};
    std::memcpy(&record, bytes, sizeof record);
    const ParcelHistory history = table.insert(record.key);
    record.next = history.record->next;
    *history.record = record;
    const std::size_t modeBytes = table.stateSize() * sizeof(double);
    std::copy_n(bytes + sizeof record, modeBytes, reinterpret_cast<char*>(history.modes));
    std::copy_n(bytes + sizeof record + modeBytes, table.wallBytes(),
                reinterpret_cast<char*>(history.wall));
    return *history.record;
}

} // namespace Foam::basset
