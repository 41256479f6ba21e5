#include "report/ForceFields.H"

#include <algorithm>
#include <cctype>
#include <cstring>

namespace Foam::basset
{
namespace
{

template<class Type, class Entries, class Value>
void writeForceField(const HostCloud& cloud, const word& name, const Entries& entries,
                     const Value& valueOf)
{
    IOField<Type> field(IOobject(name, timeName(cloud.mesh.time()), cloud.registry,
                                 IOobject::NO_READ, IOobject::NO_WRITE, false),
                        label(entries.size()));
    forAll(field, i)
    {
        field[i] = entries[i] != nullptr ? valueOf(entries[i]->forces) : Type(Zero);
    }
    field.write(!field.empty());
}

} // namespace

std::vector<const ForceFields::Entry*> ForceFields::match()
{
    std::sort(entries_.begin(), entries_.end(),
              [](const Entry& a, const Entry& b) { return a.key < b.key; });
    std::vector<const Entry*> matched;
    for (const ParcelKey key : keysInOrder(cloud_))
    {
        const auto found =
            std::lower_bound(entries_.begin(), entries_.end(), key,
                             [](const Entry& entry, ParcelKey k) { return entry.key < k; });
        matched.push_back(found != entries_.end() && found->key == key ? &*found : nullptr);
    }
    return matched;
}

/// A few parcels change rank after their last sub-step, as in MPPIC's corrections.
void ForceFields::shareUnclaimed(const std::vector<const Entry*>& claimed)
{
    std::vector<bool> isClaimed(entries_.size(), false);
    for (const Entry* entry : claimed)
    {
        if (entry != nullptr)
        {
            isClaimed[entry - entries_.data()] = true;
        }
    }
    constexpr label width = sizeof(Entry) / sizeof(label);
    static_assert(width * sizeof(label) == sizeof(Entry));
    List<labelList> byRank(Pstream::nProcs());
    labelList& mine = byRank[Pstream::myProcNo()];
    mine.setSize(width * label(std::count(isClaimed.begin(), isClaimed.end(), false)));
    label filled = 0;
    for (std::size_t i = 0; i < entries_.size(); ++i)
    {
        if (!isClaimed[i])
        {
            std::memcpy(&mine[filled], static_cast<const void*>(&entries_[i]), sizeof(Entry));
            filled += width;
        }
    }
    shareAmongRanks(byRank);

    byRank[Pstream::myProcNo()].clear();
    for (const labelList& packed : byRank)
    {
        for (label i = 0; i < packed.size(); i += width)
        {
            std::memcpy(static_cast<void*>(&entries_.emplace_back()), &packed[i], sizeof(Entry));
        }
    }
}

void ForceFields::write()
{
    if (Pstream::parRun())
    {
        shareUnclaimed(match());
    }
    const std::vector<const Entry*> entries = match();
    for (int kind = 0; kind < ParcelForces::kindCount; ++kind)
    {
        // The history is BassetForce itself.
        if (kind != ParcelForces::history)
        {
            std::string name = ParcelForces::names[kind];
            name[0] = char(std::toupper(name[0]));
            writeForceField<vector>(cloud_, "BassetForce" + name, entries,
                                    [kind](const ParcelForces& forces) { return forces.of[kind]; });
        }
    }
    writeForceField<scalar>(cloud_, "BassetRe", entries,
                            [](const ParcelForces& forces) { return forces.reynolds; });
}

} // namespace Foam::basset
