// One parcel's way past the walls, over one of OpenFOAM's sub-steps.
#pragma once

#include "maxeyRiley/history/detail/wallStep.hpp"
#include "settings/WallSettings.H"
#include "step/ForceCall.H"
#include "store/HistoryTable.H"
#include "store/WallRecord.H"
#include "store/vectors.H"
#include "walls/WallSearch.H"

#include <optional>

namespace Foam::basset
{

using maxeyRiley::detail::WallSite;

/// The sub-step is taken in pieces, over each of which the gap changes little. An offset is a
/// displacement from where OpenFOAM has put the parcel.
class WallApproach
{
public:
    /// How the walls hold the sphere at the end of a piece.
    struct Contact
    {
        /// It has touched them since the piece began, and the forces keep it there.
        bool isPressed = false;
        /// This takes out of a vector the parts in which it is then not free to move.
        tensor freedom = tensor::I;
        /// The walls' own velocity in those parts.
        vector velocity = Zero;
        /// Of the near walls, one that it has just reached, or -1.
        label reached = -1;
    };

    /// Whether a wall may matter in this sub-step. For most parcels that takes no search.
    static bool isNeeded(const WallSearch& search, const ForceCall& call,
                         const ParcelHistory& parcel);

    /// The two sites are room to work in. A sub-step mostly starts at the one where the last ended.
    WallApproach(std::array<WallSite, 2>& sites, const WallSearch& search,
                 const WallSettings& settings, const ForceCall& call, const ParcelHistory& parcel,
                 const point& position);

    /// Finds the site at which a parcel starts that has none on record. True if a wall is near.
    bool findStart(const vector& offset, scalar timeFraction);

    const WallSite& start() const { return *start_; }
    const WallSite& end() const { return *end_; }
    bool isTouching() const { return record_.contacts != 0; }

    /// Begins a piece at this offset, and returns its length, which is at most `left`. The function
    /// gives the fraction of the step at a time into the piece.
    template<class TimeFraction>
    scalar beginPiece(const vector& from, const vector& velocity, scalar left,
                      const TimeFraction& timeFractionAfter)
    {
        from_ = from;
        // No approach takes so many. The limit only keeps a diverging run from hanging.
        const bool isLast = ++pieces_ > 2000;
        h_ = isLast ? left : pieceLength(left, toVector3(velocity));
        for (;;)
        {
            timeFraction_ = timeFractionAfter(h_);
            search(from + h_ * velocity);
            const scalar share = shareAllowed();
            if (share == 1 || isLast)
            {
                return h_;
            }
            h_ *= share;
        }
    }

    /// Searches again if the end is notably off the last guess, and says so.
    bool aimAgain(const vector& to);

    /// Takes from an offset what would lead closer than the contact gap, and notes the contact.
    vector keepOff(vector offset);
    const Contact& contact() const { return contact_; }

    /// Ends the piece at this offset. Returns the wall that has just been reached, if any.
    std::optional<WallPoint> arrive(const vector& offset);

    /// The time that vorticity takes to reach the wall.
    scalar diffusionTime() const;

private:
    [[gnu::noinline]] void search(const vector& offset);
    scalar pieceLength(scalar left, const Vector3& velocity) const;
    scalar shareAllowed() const;
    scalar clearance(const WallPoint& wall, const vector& offset) const;

    const WallSearch& search_;
    const WallSettings& settings_;
    const ForceCall& call_;
    ParcelRecord& parcel_;
    WallRecord& record_;
    point position_;
    scalar radius_;

    WallSite* start_;
    WallSite* end_;
    WallRecord atEnd_;
    Surroundings around_;
    vector from_ = Zero;
    vector aimedAt_ = Zero;
    int pieces_ = 0;
    scalar h_ = 0;
    scalar timeFraction_ = 0;
    Contact contact_;
};

} // namespace Foam::basset
