#include "maxeyRiley/trapezoidal/detail/sharedModes.hpp"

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

} // namespace maxeyRiley::trapezoidal::detail
