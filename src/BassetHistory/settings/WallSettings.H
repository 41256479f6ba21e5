// The keywords that make the force heed walls.
#pragma once

#include "store/WallRecord.H"

#include "dictionary.H"
#include "wordReList.H"

namespace Foam::basset
{

struct HistorySettings;

struct WallSettings
{
    /// False if the keyword is not one of these. Stops the run on a bad value.
    bool read(const dictionary& forceDict, const entry& setting);

    /// Stops the run beside anything that the model does not cover.
    void require(const dictionary& models, const dictionary& forceDict,
                 const HistorySettings& settings);

    /// What each parcel needs for it.
    std::size_t bytes() const { return areOn ? sizeof(WallRecord) : 0; }

    bool areOn = false;
    /// Empty for all no-slip walls.
    wordReList patches;
    /// In radii.
    scalar contactGap = maxeyRiley::detail::defaultContactGap;
    /// A colliding cloud has a contact model of its own.
    bool stopsAtContact = true;
};

} // namespace Foam::basset
