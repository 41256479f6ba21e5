// The histories of one cloud's parcels on one rank, by key.
#pragma once

#include "maxeyRiley/history/detail/record.hpp"
#include "store/Pages.H"

#include <cstdint>
#include <functional>
#include <vector>

namespace Foam::basset
{

using ParcelKey = std::uint64_t;
using maxeyRiley::detail::HistoryRecord;
using maxeyRiley::detail::Phase;
using maxeyRiley::detail::Vector3;

/// Which of so many buckets or ranks a key falls to. Consecutive ids are spread evenly.
inline std::size_t bucketAmong(std::size_t count, ParcelKey key)
{
    constexpr std::uint64_t goldenRatio = 0x9e3779b97f4a7c15;
    // A product carries no bits downwards, and ids are in the upper half.
    return ((key << 32 | key >> 32) * goldenRatio >> 32) * count >> 32;
}

/// What a second-order path keeps from the end of a parcel's last sub-step.
struct PathRecord
{
    /// From the forces other than drag and history.
    Vector3 acceleration;
    /// How far the true place is from the parcel's.
    Vector3 positionCorrection;
    /// Sp/M. It is negative if neither it nor the acceleration is known.
    double dragRate = -1;
};

/// All of a parcel's history but its modes. So aligned, it spans three cache lines and never four.
struct alignas(32) ParcelRecord : PathRecord, HistoryRecord
{
    std::uint8_t isLive : 1;
    std::uint8_t isMarked : 1;
    /// Whether its WallRecord holds a site.
    std::uint8_t isNearWall : 1;
    /// The slot that was wanted after this one last time, or the next free slot.
    std::uint32_t next = 0;
    ParcelKey key = 0;
};
static_assert(sizeof(ParcelRecord) == 160);

struct WallRecord;

struct ParcelHistory
{
    ParcelRecord* record = nullptr;
    double* modes = nullptr;
    /// Only if the table has room for it.
    WallRecord* wall = nullptr;
};

/// Histories sit in fixed chunks, so growth copies nothing and pointers stay valid. A cloud visits
/// its parcels in the same order in every step, so each record notes its successor, which can then
/// be prefetched and found without the hash index.
class HistoryTable
{
public:
    /// Eight modes of each then fill one and a half huge pages. Small chunks would be allocated
    /// between the parcels, and slow every pass over the cloud.
    static constexpr std::uint32_t chunkSize = 16384;

    /// `wallBytes` is the size of a WallRecord, or zero. A new one is all zeros.
    explicit HistoryTable(std::size_t stateSize, std::size_t wallBytes = 0)
        : stateSize_(stateSize), wallBytes_(wallBytes)
    {
    }

    std::size_t size() const { return size_; }
    std::size_t stateSize() const { return stateSize_; }
    std::size_t wallBytes() const { return wallBytes_; }

    /// The index included, at its emptiest.
    std::size_t bytesPerParcel() const;

    /// The record is null if the key is absent. The reference holds until the next look-up.
    const ParcelHistory& find(ParcelKey key) { return isCurrent(key) ? current_ : moveTo(key); }

    /// As the library takes it.
    maxeyRiley::detail::ParticleMemory memoryOf(const ParcelHistory& history) const
    {
        return {history.record, history.modes, stateSize_};
    }

    /// As find(), for a pass that leaves the modes alone.
    ParcelRecord* findRecord(ParcelKey key);

    bool contains(ParcelKey key) const { return slotOf(key) != noSlot; }

    /// Adds an empty history for a key that is absent.
    ParcelHistory insert(ParcelKey key);

    void erase(ParcelKey key);

    std::vector<ParcelKey> unmarkedKeys() const;

    /// Makes this table a copy of the other.
    void assign(const HistoryTable& other);

    /// Erases the records that are not marked, and unmarks the rest.
    void eraseUnmarked();

    /// Replaces each state by one of another size.
    void convertStates(std::size_t newSize, const std::function<void(const double*, double*)>& map);

private:
    static constexpr std::uint32_t noSlot = UINT32_MAX;

    struct Chunk
    {
        Pages records;
        Pages states;
        Pages walls;
    };

    static Pages newStates(std::size_t stateSize);
    Chunk newChunk() const;
    std::size_t slotsUsedIn(std::size_t chunk) const;
    std::uint32_t newSlot();

    ParcelRecord& record(std::uint32_t slot) const
    {
        return chunks_[slot / chunkSize].records.as<ParcelRecord>()[slot % chunkSize];
    }

    ParcelKey keyOf(std::uint32_t slot) const { return record(slot).key; }

    bool isCurrent(ParcelKey key) const
    {
        return current_.record != nullptr && current_.record->key == key;
    }

    ParcelHistory at(std::uint32_t slot);
    bool follow(ParcelKey key);
    const ParcelHistory& moveTo(ParcelKey key);
    std::size_t home(ParcelKey key) const { return bucketAmong(index_.size(), key); }
    std::size_t bucketOf(ParcelKey key) const;
    std::uint32_t slotOf(ParcelKey key) const;
    std::size_t nextBucket(std::size_t bucket) const;
    void growIndex();

    std::size_t stateSize_;
    std::size_t wallBytes_;
    std::vector<Chunk> chunks_;
    /// Slots by hashed key, with linear probing.
    std::vector<std::uint32_t> index_ = std::vector<std::uint32_t>(64, noSlot);
    std::size_t size_ = 0;
    std::uint32_t slotsUsed_ = 0;
    std::uint32_t firstFree_ = noSlot;
    ParcelHistory current_;
    /// The one that was wanted before it.
    ParcelHistory previous_;
};

} // namespace Foam::basset
