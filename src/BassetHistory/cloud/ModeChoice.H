// The range of times that a case needs its modes to cover.
#pragma once

#include "maxeyRiley/history/modes.hpp"
#include "settings/HistorySettings.H"
#include "store/HostCloud.H"

namespace Foam::basset
{

class ModeChoice
{
public:
    ModeChoice(const HostCloud& cloud, const HistorySettings& settings)
        : cloud_(cloud), settings_(settings)
    {
    }

    /// The cells that the carrier crosses in a second, at most. Every rank must call this.
    scalar carrierCrossingRate() const;

    /// `duration` is how far back the histories reach. `crossingRate` is how many cells a parcel
    /// crosses in a second, or zero: each crossing cuts the step.
    bool covers(const maxeyRiley::HistoryModes& modes, double duration, double crossingRate) const;

    maxeyRiley::HistoryModes choose(double duration, double crossingRate) const;

    /// Only modes that last longer than vorticity takes to reach a wall can delay its drag.
    void reachWalls(double diffusionTime) { wallTime_ = 4 * diffusionTime; }

private:
    double step() const;
    double shortestStep(double crossingRate) const;
    double longestAge(double duration) const;

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    double wallTime_ = 0;
};

} // namespace Foam::basset
