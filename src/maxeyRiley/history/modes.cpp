#include "maxeyRiley/history/modes.hpp"

#include "maxeyRiley/history/detail/weightTable.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace maxeyRiley
{
namespace
{

constexpr std::size_t mostModes = 160;

template<class... Parts>
[[noreturn]] void refuseModes(const Parts&... parts)
{
    std::ostringstream message;
    (message << ... << parts);
    throw std::invalid_argument(message.str());
}

bool isModerate(double value)
{
    return std::isfinite(value) && value > 1e-60 && value < 1e60;
}

void checkRangeAndTolerance(TimeRange range, double tolerance)
{
    if (!std::isfinite(tolerance) || tolerance < HistoryModes::tightestTolerance ||
        tolerance > HistoryModes::loosestTolerance)
    {
        refuseModes("tolerance ", tolerance, " is not between ", HistoryModes::tightestTolerance,
                    " and ", HistoryModes::loosestTolerance);
    }
    if (!isModerate(range.shortest) || !isModerate(range.longest) ||
        range.shortest >= range.longest)
    {
        refuseModes("the range of times, ", range.shortest, " to ", range.longest,
                    ", must ascend and lie between 1e-60 and 1e60");
    }
}

/// -ln(error) of the rates below: a fit to measured errors.
double expectedAccuracy(std::size_t count, TimeRange range)
{
    return 9.87 * static_cast<double>(count) / (std::log(range.longest / range.shortest) + 6);
}

/// The midpoint rule in v for the kernel's Fourier integral over k = k0 sinh(v), with rate k^2.
/// It is geometric over most of the range and even in k below it, so no slow tail is left over.
std::vector<double> chooseRates(std::size_t count, TimeRange range)
{
    // These end rates minimise the measured error of the built-in kernels.
    const double accuracy = expectedAccuracy(count, range);
    const double slowest = std::min(0.15, 0.6 / accuracy) / range.longest;
    const double fastest = std::max(2.0, 0.55 * accuracy - 1.2) / range.shortest;

    const auto rate = [slowest](std::size_t j, double spacing)
    {
        const double k = std::sinh((static_cast<double>(j) + 0.5) * spacing);
        return slowest * std::pow(k / std::sinh(0.5 * spacing), 2);
    };
    double tooFine = 1e-3;
    double tooCoarse = 2;
    for (int halving = 0; halving < 40; ++halving)
    {
        const double spacing = 0.5 * (tooFine + tooCoarse);
        (rate(count - 1, spacing) < fastest ? tooFine : tooCoarse) = spacing;
    }

    std::vector<double> rates;
    for (std::size_t j = 0; j < count; ++j)
    {
        rates.push_back(rate(j, tooCoarse));
    }
    return rates;
}

} // namespace

HistoryModes::HistoryModes(TimeRange range, double tolerance, const HistoryKernel& kernel)
    : HistoryModes(range, tolerance, kernel, {HUGE_VAL})
{
}

HistoryModes::HistoryModes(TimeRange range, double tolerance, const HistoryKernel& kernel,
                           detail::HighestCutoff highest)
    : range_(range)
{
    checkRangeAndTolerance(range, tolerance);
    range_.longest = std::max(range.longest, 1e3 * range.shortest);
    for (std::size_t count = detail::lanes; count <= mostModes; count += detail::lanes)
    {
        if (expectedAccuracy(count, range_) <= -0.8 * std::log(tolerance))
        {
            continue;
        }
        rates_ = chooseRates(count, range_);
        if (detail::WeightTable::mayHold(rates_, range_, kernel, tolerance, highest.rate))
        {
            weights_ = std::make_shared<detail::WeightTable>(rates_, range_, kernel, tolerance,
                                                             highest.rate);
            if (error() <= tolerance)
            {
                return;
            }
        }
    }
    refuseModes(mostModes, " modes cannot hold the ", kernel.name(), " kernel to a tolerance of ",
                tolerance, " for times from ", range.shortest, " to ", range.longest);
}

HistoryModes::HistoryModes(std::vector<double> rates, TimeRange range, double tolerance,
                           const HistoryKernel& kernel)
    : rates_(std::move(rates)), range_(range)
{
    checkRangeAndTolerance(range, tolerance);
    if (rates_.empty() || rates_.size() > mostModes || rates_.size() % detail::lanes != 0)
    {
        refuseModes("there are ", rates_.size(), " rates; their number must be a multiple of ",
                    detail::lanes, ", up to ", mostModes);
    }
    if (!std::all_of(rates_.begin(), rates_.end(), isModerate) ||
        !std::is_sorted(rates_.begin(), rates_.end()))
    {
        refuseModes("the rates must be positive and ascend");
    }
    weights_ = std::make_shared<detail::WeightTable>(rates_, range_, kernel, tolerance);
}

double HistoryModes::error() const
{
    return weights_->error();
}

} // namespace maxeyRiley
