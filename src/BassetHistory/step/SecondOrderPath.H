// Takes a parcel's velocity and position through a sub-step, to second order.
#pragma once

#include "maxeyRiley/history/detail/hostedStep.hpp"
#include "step/CarrierChange.H"
#include "step/ForceCall.H"
#include "step/Obstacles.H"
#include "step/WallApproach.H"

namespace Foam::basset
{

using maxeyRiley::detail::Arrival;
using maxeyRiley::detail::History;
using maxeyRiley::detail::LocalConditions;

/// Gathers what History::Step needs from OpenFOAM, and hands its result back.
class SecondOrderPath
{
public:
    SecondOrderPath(const HostCloud& cloud, const HistorySettings& settings,
                    const CarrierChange& change, const BoundaryFaces& boundary);

    /// Every rank must call this.
    void beginStep();

    /// Whether a path has been cut short in this step, since it led too far beyond its cell.
    bool hasCutShort() const { return hasCutShort_; }
    scalar longestWallTime() const { return longestWallTime_; }

    void prefetchAfter(const Parcel& p) const { tet_.prefetchAfter(p); }

    struct Result
    {
        /// See History::Step::Outcome.
        Vector3 deferredJump;
        bool hasEscaped = false;
    };

    /// Takes a sub-step of the history, and corrects the position. Sets the forces with which
    /// either of OpenFOAM's integrators arrives at the new velocity.
    Result take(const ForceCall& call, History& history, const ParcelHistory& parcel,
                ForceSums& sums)
    {
        if (walls_ && WallApproach::isNeeded(*walls_, call, parcel))
        {
            return hasFma_ ? takeNearWallsWithFma(call, history, parcel, sums)
                           : takeNearWalls(call, history, parcel, sums);
        }
        return hasFma_ ? takeWithFma(call, history, parcel, sums)
                       : takePortably(call, history, parcel, sums);
    }

private:
    friend class ParcelSubStep;

    Result takePortably(const ForceCall& call, History& history, const ParcelHistory& parcel,
                        ForceSums& sums);
    Result takeWithFma(const ForceCall& call, History& history, const ParcelHistory& parcel,
                       ForceSums& sums);
    Result takeNearWalls(const ForceCall& call, History& history, const ParcelHistory& parcel,
                         ForceSums& sums);
    Result takeNearWallsWithFma(const ForceCall& call, History& history,
                                const ParcelHistory& parcel, ForceSums& sums);

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    const CarrierChange& change_;
    const BoundaryFaces& boundary_;
    Tetrahedron tet_;
    /// Null unless the force heeds walls.
    std::unique_ptr<WallSearch> walls_;
    std::array<WallSite, 2> wallSites_;
    scalar longestWallTime_ = 0;
    /// One in the directions in which a parcel has a velocity, or moves, and zero in the others.
    vector solved_ = Zero;
    vector tracked_ = Zero;
    scalar step_ = 0;
    bool isPiecewiseConstant_ = false;
    bool hasCutShort_ = false;
    bool hasFma_ =
        maxeyRiley::availableInstructionSets().back() != maxeyRiley::InstructionSet::portable;
    Obstacles::End met_{Zero};
};

} // namespace Foam::basset
