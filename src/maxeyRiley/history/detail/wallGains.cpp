#include "maxeyRiley/history/detail/wallGains.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::detail
{

/// The impulse is the kernel's Fourier integral, of (2/pi) dk/k^2, from some k on.
WallGainCache::WallGainCache(const ModeStep& core) : rates_(core.modes().rates())
{
    constexpr double spacing = 2.5;
    const double impulse = core.weights().bassetRow()[rates_.size()];
    double k = impulse > 0 ? 2 / M_PI / impulse : std::sqrt(rates_.back());
    double left = 1;
    for (double& share : lumpedShares_)
    {
        rates_.push_back(spacing * k * k);
        share = left * (1 - 1 / spacing);
        left -= share;
        k *= spacing;
    }
    lumpedShares_.back() += left;
    for (Entry& entry : entries_)
    {
        entry.rows.resize(2 * rates_.size());
    }
}

WallGains WallGainCache::at(const ModeStep& core, const WallSite& site, double viscousRate)
{
    const auto holds = [&](const Entry& entry)
    { return entry.gap == site.gap() && entry.viscousRate == viscousRate; };
    if (!holds(entries_[newest_]))
    {
        newest_ = 1 - newest_;
    }
    Entry& entry = entries_[newest_];
    if (!holds(entry))
    {
        entry.gap = site.gap();
        entry.viscousRate = viscousRate;
        const double viscousTime = 0.25 / std::clamp(viscousRate, 1e-20, 1e20);
        core.loops().fillWallGains(core.weights().modes(), rates_.data(), viscousTime,
                                   lumpedShares_.data(), site, entry.rows.data());
    }
    return {entry.rows.data(), entry.rows.data() + rates_.size(), &site.across()};
}

} // namespace maxeyRiley::detail
