#include "HistoryTable.H"

#include <algorithm>
#include <array>
#include <new>
#include <utility>

namespace Foam::basset
{
namespace
{
/// The index is rebuilt with this many buckets a parcel once three quarters are taken.
constexpr std::size_t bucketsPerParcel = 2;

using CacheLine = std::array<double, 8>;
} // namespace

std::size_t HistoryTable::bytesPerParcel() const
{
    return sizeof(ParcelRecord) + stateSize_ * sizeof(double) + wallBytes_ +
           bucketsPerParcel * sizeof(std::uint32_t);
}

Pages HistoryTable::newStates(std::size_t stateSize)
{
    return Pages(chunkSize * stateSize * sizeof(double));
}

HistoryTable::Chunk HistoryTable::newChunk() const
{
    return {Pages(chunkSize * sizeof(ParcelRecord)), newStates(stateSize_),
            Pages(chunkSize * wallBytes_)};
}

std::size_t HistoryTable::slotsUsedIn(std::size_t chunk) const
{
    return std::min<std::size_t>(chunkSize, slotsUsed_ - chunk * chunkSize);
}

std::uint32_t HistoryTable::newSlot()
{
    if (firstFree_ != noSlot)
    {
        return std::exchange(firstFree_, record(firstFree_).next);
    }
    if (slotsUsed_ % chunkSize == 0)
    {
        if (!chunks_.empty())
        {
            chunks_.back().records.makeHuge();
            chunks_.back().states.makeHuge();
        }
        chunks_.push_back(newChunk());
    }
    return slotsUsed_++;
}

inline ParcelHistory HistoryTable::at(std::uint32_t slot)
{
    const Chunk& chunk = chunks_[slot / chunkSize];
    const std::size_t place = slot % chunkSize;
    return {&record(slot), chunk.states.as<double>() + place * stateSize_,
            reinterpret_cast<WallRecord*>(chunk.walls.as<char>() + place * wallBytes_)};
}

inline bool HistoryTable::follow(ParcelKey key)
{
    std::uint32_t slot = current_.record != nullptr ? current_.record->next : noSlot;
    if (slot == noSlot || record(slot).key != key || !record(slot).isLive)
    {
        slot = slotOf(key);
        if (slot == noSlot)
        {
            return false;
        }
        if (current_.record != nullptr)
        {
            current_.record->next = slot;
        }
    }
    previous_ = std::exchange(current_, at(slot));
    return true;
}

const ParcelHistory& HistoryTable::moveTo(ParcelKey key)
{
    if (!follow(key))
    {
        static constexpr ParcelHistory absent;
        return absent;
    }
    const ParcelHistory coming = at(current_.record->next);
    __builtin_prefetch(coming.record, 1);
    __builtin_prefetch(&coming.record->velocity.y, 1);
    __builtin_prefetch(&coming.record->key, 1);
    if (wallBytes_ > 0)
    {
        __builtin_prefetch(coming.wall, 1);
    }
    const auto* lines = reinterpret_cast<const CacheLine*>(coming.modes);
    const auto* end = reinterpret_cast<const CacheLine*>(coming.modes + stateSize_);
    // Each component takes whole lines.
    for (; lines != end; lines += 3)
    {
        __builtin_prefetch(lines, 1);
        __builtin_prefetch(lines + 1, 1);
        __builtin_prefetch(lines + 2, 1);
    }
    return current_;
}

ParcelRecord* HistoryTable::findRecord(ParcelKey key)
{
    if (!follow(key))
    {
        return nullptr;
    }
    __builtin_prefetch(&record(current_.record->next).key, 1);
    return current_.record;
}

ParcelHistory HistoryTable::insert(ParcelKey key)
{
    if (4 * (size_ + 1) > 3 * index_.size())
    {
        growIndex();
    }
    const std::uint32_t slot = newSlot();
    index_[bucketOf(key)] = slot;
    ++size_;

    const ParcelHistory history = at(slot);
    new (history.record) ParcelRecord();
    history.record->key = key;
    history.record->next = slot;
    history.record->isLive = true;
    std::fill_n(history.modes, stateSize_, 0.0);
    std::fill_n(reinterpret_cast<char*>(history.wall), wallBytes_, 0);
    return history;
}

void HistoryTable::erase(ParcelKey key)
{
    std::size_t hole = bucketOf(key);
    const std::uint32_t slot = index_[hole];

    // Later members of the probe sequence move back, unless that would put them before their home.
    for (std::size_t bucket = nextBucket(hole); index_[bucket] != noSlot;
         bucket = nextBucket(bucket))
    {
        const std::size_t wanted = home(keyOf(index_[bucket]));
        const bool stays =
            hole < bucket ? hole < wanted && wanted <= bucket : hole < wanted || wanted <= bucket;
        if (!stays)
        {
            index_[hole] = index_[bucket];
            hole = bucket;
        }
    }
    index_[hole] = noSlot;

    ParcelRecord& erased = record(slot);
    if (previous_.record == &erased)
    {
        previous_ = {};
    }
    if (current_.record == &erased)
    {
        // The chain of successors closes over the gap.
        current_ = std::exchange(previous_, {});
        if (current_.record != nullptr)
        {
            current_.record->next = erased.next;
        }
    }
    erased.isLive = false;
    erased.next = firstFree_;
    firstFree_ = slot;
    --size_;
}

std::vector<ParcelKey> HistoryTable::unmarkedKeys() const
{
    std::vector<ParcelKey> keys;
    for (std::uint32_t slot = 0; slot < slotsUsed_; ++slot)
    {
        if (record(slot).isLive && !record(slot).isMarked)
        {
            keys.push_back(keyOf(slot));
        }
    }
    return keys;
}

void HistoryTable::assign(const HistoryTable& other)
{
    *this = HistoryTable(other.stateSize_, other.wallBytes_);
    for (const Chunk& source : other.chunks_)
    {
        const std::size_t count = other.slotsUsedIn(chunks_.size());
        const Chunk& copy = chunks_.emplace_back(newChunk());
        std::uninitialized_copy_n(source.records.as<ParcelRecord>(), count,
                                  copy.records.as<ParcelRecord>());
        std::copy_n(source.states.as<double>(), count * stateSize_, copy.states.as<double>());
        std::copy_n(source.walls.as<char>(), count * wallBytes_, copy.walls.as<char>());
    }
    index_ = other.index_;
    size_ = other.size_;
    slotsUsed_ = other.slotsUsed_;
    firstFree_ = other.firstFree_;
}

void HistoryTable::eraseUnmarked()
{
    // Backwards, so that the free slots are handed out again in ascending order.
    for (std::uint32_t slot = slotsUsed_; slot-- > 0;)
    {
        ParcelRecord& candidate = record(slot);
        if (candidate.isLive && !candidate.isMarked)
        {
            erase(candidate.key);
        }
        candidate.isMarked = false;
    }
}

void HistoryTable::convertStates(std::size_t newSize,
                                 const std::function<void(const double*, double*)>& map)
{
    for (std::size_t chunk = 0; chunk < chunks_.size(); ++chunk)
    {
        Pages& states = chunks_[chunk].states;
        Pages converted = newStates(newSize);
        for (std::size_t i = 0; i < slotsUsedIn(chunk); ++i)
        {
            map(states.as<double>() + i * stateSize_, converted.as<double>() + i * newSize);
        }
        states = std::move(converted);
        if (chunk + 1 < chunks_.size())
        {
            states.makeHuge();
        }
    }
    stateSize_ = newSize;
    current_ = previous_ = {};
}

std::size_t HistoryTable::nextBucket(std::size_t bucket) const
{
    return bucket + 1 == index_.size() ? 0 : bucket + 1;
}

std::size_t HistoryTable::bucketOf(ParcelKey key) const
{
    std::size_t bucket = home(key);
    while (index_[bucket] != noSlot && keyOf(index_[bucket]) != key)
    {
        bucket = nextBucket(bucket);
    }
    return bucket;
}

std::uint32_t HistoryTable::slotOf(ParcelKey key) const
{
    return index_[bucketOf(key)];
}

void HistoryTable::growIndex()
{
    // The records hold the keys, so the old index can go before the new one is made.
    index_ = std::vector<std::uint32_t>();
    index_.assign(bucketsPerParcel * (size_ + 1), noSlot);
    for (std::uint32_t slot = 0; slot < slotsUsed_; ++slot)
    {
        if (record(slot).isLive)
        {
            index_[bucketOf(record(slot).key)] = slot;
        }
    }
}

} // namespace Foam::basset
