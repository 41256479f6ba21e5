#include "HistoryTable.H"

#include <algorithm>
#include <utility>

namespace Foam::basset
{
namespace
{
/// The index is rebuilt with this many buckets a parcel once three quarters are taken.
constexpr std::size_t bucketsPerParcel = 2;
} // namespace

std::size_t HistoryTable::bytesPerParcel() const
{
    return sizeof(ParcelRecord) + stateSize_ * sizeof(double) +
           bucketsPerParcel * sizeof(std::uint32_t);
}

HistoryTable::States HistoryTable::newStates(std::size_t stateSize)
{
    // NOLINTNEXTLINE(modernize-make-unique): it would fill the memory with zeros
    return States(new CacheLine[chunkSize * stateSize * sizeof(double) / sizeof(CacheLine)]);
}

HistoryTable::Chunk HistoryTable::newChunk() const
{
    Chunk chunk{{}, newStates(stateSize_)};
    chunk.records.reserve(chunkSize);
    return chunk;
}

inline ParcelHistory HistoryTable::at(std::uint32_t slot)
{
    auto* states = reinterpret_cast<double*>(chunks_[slot / chunkSize].states.get());
    return {&record(slot), states + slot % chunkSize * stateSize_};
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
    __builtin_prefetch(&coming.record->step, 1);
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
    std::uint32_t slot = firstFree_;
    if (slot != noSlot)
    {
        firstFree_ = record(slot).next;
    }
    else
    {
        slot = slotsUsed_++;
        if (slot % chunkSize == 0)
        {
            chunks_.push_back(newChunk());
        }
        chunks_.back().records.emplace_back();
    }
    index_[bucketOf(key)] = slot;
    ++size_;

    const ParcelHistory history = at(slot);
    *history.record = ParcelRecord();
    history.record->key = key;
    history.record->next = slot;
    history.record->isLive = true;
    std::fill_n(history.modes, stateSize_, 0.0);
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
    for (const Chunk& chunk : chunks_)
    {
        for (const ParcelRecord& candidate : chunk.records)
        {
            if (candidate.isLive && !candidate.isMarked)
            {
                keys.push_back(candidate.key);
            }
        }
    }
    return keys;
}

void HistoryTable::assign(const HistoryTable& other)
{
    *this = HistoryTable(other.stateSize_);
    for (const Chunk& source : other.chunks_)
    {
        Chunk& copy = chunks_.emplace_back(newChunk());
        copy.records.assign(source.records.begin(), source.records.end());
        std::copy_n(source.states.get(),
                    source.records.size() * stateSize_ * sizeof(double) / sizeof(CacheLine),
                    copy.states.get());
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
    for (Chunk& chunk : chunks_)
    {
        States converted = newStates(newSize);
        for (std::size_t i = 0; i < chunk.records.size(); ++i)
        {
            map(reinterpret_cast<const double*>(chunk.states.get()) + i * stateSize_,
                reinterpret_cast<double*>(converted.get()) + i * newSize);
        }
        chunk.states = std::move(converted);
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
