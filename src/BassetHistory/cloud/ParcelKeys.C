#include "cloud/ParcelKeys.H"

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

label renumberRepeatedKeys(const HostCloud& cloud)
{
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
            if (!seen.insert(parcelKey(received[rank][2 * i], received[rank][2 * i + 1])).second)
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
    return returnReduce(count, sumOp<label>());
}

} // namespace Foam::basset
