#include "store/ParcelKeys.H"

#include "compat/reductions.H"
#include "store/exchangeLists.H"

#include "labelField.H"

#include <unordered_set>

namespace Foam::basset
{
namespace
{

struct LargestOfEach
{
    labelField operator()(const labelField& a, const labelField& b) const
    {
        labelField largest(a);
        forAll(largest, i)
        {
            largest[i] = max(a[i], b[i]);
        }
        return largest;
    }
};

} // namespace

void raiseParcelCounter(const HostCloud& cloud)
{
    labelField firstUnused(Pstream::nProcs(), 0);
    cloud.forEachParcel(
        [&](const Parcel& p)
        {
            if (p.origProc() >= 0 && p.origProc() < firstUnused.size())
            {
                firstUnused[p.origProc()] = max(firstUnused[p.origProc()], p.origId() + 1);
            }
        });
    reduce(firstUnused, LargestOfEach());
    parcelCounter() = max(parcelCounter(), firstUnused[Pstream::myProcNo()]);
}

std::vector<ParcelKey> keysInOrder(const HostCloud& cloud)
{
    std::vector<ParcelKey> keys;
    keys.reserve(cloud.size());
    cloud.forEachParcel([&keys](const Parcel& p) { keys.push_back(parcelKey(p)); });
    return keys;
}

bool makeKeysUnique(const HostCloud& cloud)
{
    raiseParcelCounter(cloud);
    // Equal keys meet on the rank that they hash to, which tells the holders of all but the first.
    const label ranks = Pstream::nProcs();
    List<DynamicList<label>> claims(ranks);
    List<DynamicList<Parcel*>> claimants(ranks);
    cloud.forEachParcel(
        [&](Parcel& p)
        {
            const auto judge = static_cast<label>(bucketAmong(ranks, parcelKey(p)));
            claims[judge].append(p.origProc());
            claims[judge].append(p.origId());
            claimants[judge].append(&p);
        });

    const List<labelList> received = exchangeLists(claims);
    List<DynamicList<label>> verdicts(ranks);
    std::unordered_set<ParcelKey> seen;
    forAll(received, rank)
    {
        for (label i = 0; 2 * i < received[rank].size(); ++i)
        {
            const label origProc = received[rank][2 * i];
            const label origId = received[rank][2 * i + 1];
            if (origProc < 0 || origId < 0 || !seen.insert(parcelKey(origProc, origId)).second)
            {
                verdicts[rank].append(i);
            }
        }
    }

    const List<labelList> repeats = exchangeLists(verdicts);
    label count = 0;
    forAll(repeats, judge)
    {
        for (const label i : repeats[judge])
        {
            Parcel& p = *claimants[judge][i];
            p.origProc() = Pstream::myProcNo();
            p.origId() = parcelCounter()++;
            ++count;
        }
    }
    count = sumOverRanks(count);
    if (count > 0)
    {
        Info << "BassetHistory: gave new ids to " << count << " parcels that shared theirs" << endl;
    }
    return count > 0;
}

} // namespace Foam::basset
