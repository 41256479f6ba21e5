#include "store/ParcelStore.H"

#include "compat/fatalErrors.H"
#include "compat/reductions.H"
#include "maxeyRiley/history/detail/history.hpp"
#include "store/WallRecord.H"
#include "store/strayHistories.H"

#include "processorPolyPatch.H"

#include <algorithm>
#include <utility>

namespace Foam::basset
{
namespace
{

using maxeyRiley::detail::History;

void refuseStray(const Parcel& p)
{
    makeErrorsFatal();
    FatalErrorInFunction << "BassetHistory: parcel " << p.origId() << " of rank " << p.origProc()
                         << " came to this rank without its history. A model has moved it"
                            " between ranks in a way that the history cannot follow. Run the case"
                            " in serial, or without that model."
                         << exit(FatalError);
}

void refuseTwins(const Parcel& p)
{
    makeErrorsFatal();
    FatalErrorInFunction << "BassetHistory: two parcels have origProcId " << p.origProc()
                         << " and origId " << p.origId() << '.' << exit(FatalError);
}

} // namespace

ParcelStore::ParcelStore(const HostCloud& cloud, HistoryTable table)
    : cloud_(cloud), table_(std::move(table))
{
    if (Pstream::parRun())
    {
        transfer_.emplace(cloud.mesh, table_);
    }
    raiseParcelCounter(cloud_);
    firstNewId_ = parcelCounter();
    matchCloud(table_.size() > 0);
}

label ParcelStore::adoptParcels()
{
    table_.eraseUnmarked();
    if (sumOverRanks(cloud_.size()) > 0)
    {
        makeKeysUnique(cloud_);
    }
    forgetBirths();

    label underWay = 0;
    cloud_.forEachParcel(
        [&](const Parcel& p)
        {
            ParcelRecord& record = *table_.insert(parcelKey(p)).record;
            if (p.age() > 0)
            {
                record.phase = Phase::switchedOn;
                ++underWay;
            }
        });
    return sumOverRanks(underWay);
}

void ParcelStore::forgetBirths()
{
    firstNewId_ = parcelCounter();
    births_ = 0;
    departed_.clear();
}

void ParcelStore::beginStep()
{
    recyclesParcels_ = cloud_.recyclesParcels();
    parcelCounter() = max(parcelCounter(), firstNewId_);
    matchCloud(meshWasRebuilt(cloud_.mesh) ||
               static_cast<std::size_t>(cloud_.size()) != table_.size());
}

void ParcelStore::endStep()
{
    finishTransfers();
    // If every new parcel has a history, equal counts show that every leaver's has been freed.
    matchCloud(parcelCounter() != firstNewId_ + births_ ||
               static_cast<std::size_t>(cloud_.size()) != table_.size() ||
               (transfer_ && recyclesParcels_));
    forgetBirths();
}

void ParcelStore::copyHistories(const ParcelStore& original)
{
    table_.assign(original.table_);
    firstNewId_ = original.firstNewId_;
    departed_ = original.departed_;
}

void ParcelStore::finishTransfers()
{
    if (contact_)
    {
        resolveContact(nullptr);
    }
    if (transfer_)
    {
        transfer_->finishStep();
    }
}

void ParcelStore::matchCloud(bool isInDoubt)
{
    if (!anyRank(isInDoubt))
    {
        return;
    }
    std::vector<const Parcel*> strays;
    cloud_.forEachParcel([&](const Parcel& p) { mark(p, strays); });
    if (anyRank(!strays.empty()))
    {
        reunite(strays);
    }
    table_.eraseUnmarked();
    forgetBirths();
}

inline void ParcelStore::mark(const Parcel& p, std::vector<const Parcel*>& strays)
{
    ParcelRecord* record = table_.findRecord(parcelKey(p));
    if (record == nullptr)
    {
        if (transfer_ && !wasBornHereLately(p))
        {
            strays.push_back(&p);
            return;
        }
        record = table_.insert(parcelKey(p)).record;
    }
    if (record->isMarked)
    {
        refuseTwins(p);
    }
    record->isMarked = true;
}

void ParcelStore::reunite(const std::vector<const Parcel*>& strays)
{
    std::vector<ParcelKey> keys(strays.size());
    std::transform(strays.begin(), strays.end(), keys.begin(),
                   [](const Parcel* p) { return parcelKey(*p); });
    fetchStrayHistories(keys, table_);

    std::unordered_set<ParcelKey> seen;
    for (const Parcel* p : strays)
    {
        if (!table_.contains(parcelKey(*p)))
        {
            refuseStray(*p);
        }
        if (!seen.insert(parcelKey(*p)).second)
        {
            refuseTwins(*p);
        }
    }
}

bool ParcelStore::wasBornHereLately(const Parcel& p) const
{
    return p.origProc() == Pstream::myProcNo() && p.origId() >= firstNewId_ &&
           departed_.count(parcelKey(p)) == 0;
}

const ParcelHistory& ParcelStore::admit(const Parcel& p)
{
    const ParcelKey key = parcelKey(p);
    if (!transfer_ || wasBornHereLately(p))
    {
        table_.insert(key);
        ++births_;
    }
    else if (!transfer_->await(key))
    {
        refuseStray(p);
    }
    return table_.find(key);
}

void ParcelStore::inherit(const Parcel& parent, Parcel& child)
{
    // Some releases leave the parent's rank on the child, where its id may be taken.
    child.origProc() = Pstream::myProcNo();
    const ParcelHistory past = historyOf(parent);
    const ParcelHistory copy = table_.insert(parcelKey(child));
    ++births_;
    History::inherit(table_.memoryOf(past), table_.memoryOf(copy), child.d() / parent.d());
    static_cast<PathRecord&>(*copy.record) = {past.record->acceleration,
                                              past.record->positionCorrection};
    if (past.record->isNearWall)
    {
        copy.record->isNearWall = true;
        *copy.wall = *past.wall;
    }
}

void ParcelStore::beforePatch(const Parcel& p, const polyPatch& patch)
{
    const auto* processor = dynamic_cast<const processorPolyPatch*>(&patch);
    if (processor != nullptr && isBeingInjected(p))
    {
        return;
    }
    const ParcelHistory history = historyOf(p);
    const ParcelKey key = parcelKey(p);
    if (table_.wallBytes() > 0)
    {
        // The patch may put the parcel anywhere.
        history.wall->clearance = 0;
    }
    const std::optional<tensor> transform = crossingTransform(p, patch);
    if (transform)
    {
        turn(history, *transform);
    }
    if (processor == nullptr)
    {
        const label others = cloud_.size() - (isBeingInjected(p) ? 0 : 1);
        contact_ = Contact{key, p.stepFraction() < 1, others, transform,
                           transform ? *transform & p.U() : p.U()};
        return;
    }
    if (wasBornHereLately(p))
    {
        departed_.insert(key);
    }
    transfer_->send(key, processor->neighbProcNo());
}

void ParcelStore::afterPatch(const Parcel& p, const polyPatch& patch)
{
    if (const std::optional<tensor> transform = crossingTransform(p, patch))
    {
        turn(historyOf(p), *transform);
    }
}

void ParcelStore::resolveContact(const Parcel* next)
{
    const Contact contact = *std::exchange(contact_, std::nullopt);
    if (next != nullptr && parcelKey(*next) == contact.key)
    {
        const bool wasTurnedBack = contact.transform && mag(next->U() - contact.turnedVelocity) >
                                                            ROOTSMALL * mag(next->U());
        if (wasTurnedBack)
        {
            turn(table_.find(contact.key), contact.transform->T());
        }
    }
    else if (contact.isUnfinished && cloud_.size() == contact.others && !recyclesParcels_)
    {
        // It has escaped. Freeing its history now spares the step a pass over the cloud.
        table_.erase(contact.key);
    }
}

void ParcelStore::turn(const ParcelHistory& history, const tensor& transform) const
{
    const maxeyRiley::detail::Matrix3 matrix{toVector3(transform.x()), toVector3(transform.y()),
                                             toVector3(transform.z())};
    History::turn(table_.memoryOf(history), matrix);
    PathRecord& path = *history.record;
    path.acceleration = matrix * path.acceleration;
    path.positionCorrection = matrix * path.positionCorrection;
    if (history.record->isNearWall)
    {
        history.wall->turn(transform);
    }
}

} // namespace Foam::basset
