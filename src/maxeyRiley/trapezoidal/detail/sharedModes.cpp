#include "maxeyRiley/trapezoidal/detail/sharedModes.hpp"

#include "maxeyRiley/history/detail/remap.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <tuple>

namespace maxeyRiley::trapezoidal::detail
{

HistoryModes sharedModes(TimeRange range, double tolerance, const HistoryKernel& kernel)
{
    const std::vector<std::string> names = historyKernelNames();
    if (std::none_of(names.begin(), names.end(),
                     [&](const std::string& name) { return &historyKernel(name) == &kernel; }))
    {
        return {range, tolerance, kernel};
    }
    range.shortest = std::exp2(std::floor(std::log2(range.shortest)));

    constexpr std::size_t mostKept = 64;
    static std::mutex mutex;
    static std::map<std::tuple<std::string, double, double, double>, HistoryModes> kept;
    const std::lock_guard lock(mutex);
    const std::tuple key{kernel.name(), range.shortest, range.longest, tolerance};
    if (kept.size() == mostKept && kept.count(key) == 0)
    {
        kept.clear();
    }
    return kept.try_emplace(key, range, tolerance, kernel).first->second;
}

std::vector<double> remapped(const maxeyRiley::detail::History& from,
                             const maxeyRiley::detail::History& to,
                             const std::vector<double>& modes)
{
    using maxeyRiley::detail::HistoryRemap;
    const HistoryModes& old = *from.modes();
    const double age =
        from.gains() == ModeGains::pastReynolds ? HistoryRemap::anyAge : old.range().longest;

    constexpr std::size_t mostKept = 64;
    thread_local std::map<std::tuple<std::vector<double>, std::vector<double>, double, double>,
                          HistoryRemap>
        kept;
    if (kept.size() == mostKept)
    {
        kept.clear();
    }
    std::vector<double> result(to.stateSize());
    kept.try_emplace({old.rates(), to.modes()->rates(), old.error(), age}, old, *to.modes(), age)
        .first->second.apply(modes.data(), result.data());
    return result;
}

} // namespace maxeyRiley::trapezoidal::detail
