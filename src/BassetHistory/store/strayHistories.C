#include "store/strayHistories.H"

#include "store/exchangeLists.H"
#include "store/packedHistory.H"

#include <unordered_map>

namespace Foam::basset
{
namespace
{

void appendBytes(DynamicList<char>& list, const void* bytes, std::size_t count)
{
    for (std::size_t i = 0; i < count; ++i)
    {
        list.append(static_cast<const char*>(bytes)[i]);
    }
}

} // namespace

void fetchStrayHistories(const std::vector<ParcelKey>& strays, HistoryTable& table)
{
    // Neither side knows the other, so a history and its claim meet on the rank of their key.
    const label ranks = Pstream::nProcs();
    const auto size = static_cast<label>(packedSize(table));
    List<DynamicList<char>> claims(ranks);
    List<DynamicList<char>> offers(ranks);
    for (const ParcelKey key : strays)
    {
        appendBytes(claims[static_cast<label>(bucketAmong(ranks, key))], &key, sizeof key);
    }
    for (const ParcelKey key : table.unmarkedKeys())
    {
        appendBytes(offers[static_cast<label>(bucketAmong(ranks, key))], pack(key, table).data(),
                    size);
    }

    std::unordered_map<ParcelKey, label> claimants;
    const List<List<char>> claimed = exchangeLists(claims);
    forAll(claimed, rank)
    {
        for (label at = 0; at < claimed[rank].size(); at += sizeof(ParcelKey))
        {
            ParcelKey key = 0;
            std::memcpy(&key, &claimed[rank][at], sizeof key);
            claimants[key] = rank;
        }
    }

    List<DynamicList<char>> deliveries(ranks);
    for (const List<char>& offered : exchangeLists(offers))
    {
        for (label at = 0; at < offered.size(); at += size)
        {
            if (const auto claim = claimants.extract(packedKey(&offered[at])))
            {
                appendBytes(deliveries[claim.mapped()], &offered[at], size);
            }
        }
    }

    for (const List<char>& delivered : exchangeLists(deliveries))
    {
        for (label at = 0; at < delivered.size(); at += size)
        {
            unpack(&delivered[at], table).isMarked = true;
        }
    }
}

} // namespace Foam::basset
