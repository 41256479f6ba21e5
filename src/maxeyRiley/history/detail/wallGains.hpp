// The gains that a wall puts on the modes: the square root of its filter.
#pragma once

#include "maxeyRiley/history/detail/modeStep.hpp"
#include "maxeyRiley/history/detail/wall.hpp"

namespace maxeyRiley::detail
{

/// A sub-step mostly starts where the last one ended, so the gains of two sites are kept.
class WallGainCache
{
public:
    explicit WallGainCache(const ModeStep& core);

    /// `viscousRate` is nu/d^2. The rows hold until the second call after this one.
    WallGains at(const ModeStep& core, const WallSite& site, double viscousRate);

private:
    struct Entry
    {
        double gap = -1;
        double viscousRate = 0;
        std::vector<double> rows;
    };

    /// The modes' rates, and then some that stand for the ages which are lumped into an impulse.
    std::vector<double> rates_;
    std::array<double, lanes> lumpedShares_{};
    std::array<Entry, 2> entries_;
    std::size_t newest_ = 0;
};

} // namespace maxeyRiley::detail
