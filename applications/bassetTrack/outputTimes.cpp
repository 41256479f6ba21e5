#include "outputTimes.hpp"

#include "numbers.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace bassetTrack
{
namespace
{

constexpr std::int64_t mostTimes = 1'000'000;

enum class Spacing
{
    linear,
    logarithmic
};

Numbers timeRange(const std::string& option, const Numbers& range, Spacing spacing)
{
    if (range.size() != 3 || range[1] <= range[0])
    {
        throw std::invalid_argument(option + " takes FROM,TO,COUNT, with FROM below TO");
    }
    const bool linear = spacing == Spacing::linear;
    if (!linear && range[0] <= 0)
    {
        throw std::invalid_argument(option + " needs a positive first time");
    }
    const std::int64_t last = wholeNumber("the count in " + option, range[2], 2, mostTimes) - 1;

    // The extra digits make 0.3 print as 0.3.
    const long double from = linear ? range[0] : std::log10(range[0]);
    const long double to = linear ? range[1] : std::log10(range[1]);
    Numbers times{range[0]};
    for (std::int64_t n = 1; n < last; ++n)
    {
        const long double x = (from * (last - n) + to * n) / last;
        const auto time = static_cast<double>(linear ? x : std::pow(10.0L, x));
        times.push_back(std::clamp(time, range[0], range[1]));
    }
    times.push_back(range[1]);
    return times;
}

} // namespace

Numbers outputTimes(const Options& o)
{
    if (o.times.empty() + o.linearTimes.empty() + o.logTimes.empty() != 2)
    {
        throw std::invalid_argument("give one of --times, --linear-times and --log-times");
    }
    Numbers times = !o.times.empty() ? o.times
                    : o.logTimes.empty()
                        ? timeRange("--linear-times", o.linearTimes, Spacing::linear)
                        : timeRange("--log-times", o.logTimes, Spacing::logarithmic);

    const auto unsorted = std::is_sorted_until(times.begin(), times.end());
    if (unsorted != times.end())
    {
        std::string message = "the times are not sorted: they must ascend, but ";
        appendNumber(message, *unsorted);
        appendNumber(message += " follows ", *(unsorted - 1));
        throw std::invalid_argument(message);
    }
    if (std::max(-times.front(), times.back()) > 1e60)
    {
        throw std::invalid_argument("the times must not exceed the limit of 1e60");
    }
    return times;
}

} // namespace bassetTrack
