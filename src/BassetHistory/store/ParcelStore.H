// Keeps each history with its parcel: through birth, patches, other ranks and death.
#pragma once

#include "store/HistoryTable.H"
#include "store/HistoryTransfer.H"
#include "store/ParcelKeys.H"
#include "store/vectors.H"

#include <optional>
#include <unordered_set>

namespace Foam::basset
{

/// Between steps, the table holds exactly the parcels of this rank, and keys are unique over all
/// ranks. Within a step, a parcel that is not in it was either born here or has just arrived.
class ParcelStore
{
public:
    /// Every rank must call this, and adoptParcels(), beginStep() and endStep().
    ParcelStore(const HostCloud& cloud, HistoryTable table);

    HistoryTable& table() { return table_; }

    /// Starts an empty history for each parcel in the cloud, and returns how many were under way.
    label adoptParcels();

    void beginStep();
    void endStep();

    /// For a copy of the cloud that is thrown away within the step: these replace beginStep() and
    /// endStep().
    void copyHistories(const ParcelStore& original);
    void finishTransfers();

    const ParcelHistory& historyOf(const Parcel& p)
    {
        if (contact_)
        {
            resolveContact(&p);
        }
        const ParcelHistory& found = table_.find(parcelKey(p));
        return found.record != nullptr ? found : admit(p);
    }

    /// Gives the parcel that has just broken off this one a key of its own and a copy of the past.
    void inherit(const Parcel& parent, Parcel& child);

    void beforePatch(const Parcel& p, const polyPatch& patch);

    /// For a patch that was crossed on this rank with no call of beforePatch().
    void afterPatch(const Parcel& p, const polyPatch& patch);

private:
    /// A parcel at a patch, before the interaction model has had its say.
    struct Contact
    {
        ParcelKey key;
        /// The parcel has time left, so it comes again unless the patch takes it.
        bool isUnfinished;
        /// The cloud's size without it.
        label others;
        /// What was applied to the history, in case the parcel crosses.
        std::optional<tensor> transform;
        vector turnedVelocity;
    };

    bool wasBornHereLately(const Parcel& p) const;
    const ParcelHistory& admit(const Parcel& p);
    /// `next` is the parcel that is seen next, or null at the end of the step.
    void resolveContact(const Parcel* next);
    void forgetBirths();
    void turn(const ParcelHistory& history, const tensor& transform) const;
    /// Every rank must call this. It does nothing unless there is doubt on one of them.
    void matchCloud(bool isInDoubt);
    void mark(const Parcel& p, std::vector<const Parcel*>& strays);
    void reunite(const std::vector<const Parcel*>& strays);

    const HostCloud& cloud_;
    HistoryTable table_;
    std::optional<HistoryTransfer> transfer_;
    std::optional<Contact> contact_;
    bool recyclesParcels_ = false;
    /// Parcels of this rank with ids from here on are younger than the last matching of the cloud.
    label firstNewId_ = 0;
    /// How many of them have been given a history.
    label births_ = 0;
    /// Those of them that have left, and may come back.
    std::unordered_set<ParcelKey> departed_;
};

} // namespace Foam::basset
