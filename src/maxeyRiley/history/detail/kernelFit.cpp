#include "maxeyRiley/history/detail/kernelFit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

constexpr double halfTurn = 3.14159265358979323846;

/// The kernel's integral from zero to a scaled time, over that of Basset's kernel.
double meanAttenuation(const HistoryKernel& kernel, double scaledTime)
{
    if (scaledTime == 0)
    {
        return kernel.attenuation(0);
    }
    // With t = T y^2 this is the mean of attenuation(s T y^2) on 0 < y < 1. Substituting
    // y = 1/(1 + exp(-u)) leaves a smooth integrand that decays both ways: the trapezoid's case.
    constexpr double spacing = 0.25;
    const int last = 120;
    const int first = -last - static_cast<int>(std::log1p(scaledTime) / (2 * spacing));
    double sum = 0;
    for (int i = first; i <= last; ++i)
    {
        const double odds = std::exp(i * spacing);
        const double y = odds / (1 + odds);
        sum += kernel.attenuation(scaledTime * y * y) * y / (1 + odds);
    }
    return sum * spacing;
}

} // namespace

std::vector<double> sampleTimes(TimeRange range, std::size_t count)
{
    std::vector<double> times;
    for (std::size_t i = 0; i < count; ++i)
    {
        const double even = static_cast<double>(i) / static_cast<double>(count - 1);
        const double fraction = 0.5 * even + 0.25 * (1 - std::cos(halfTurn * even));
        times.push_back(range.shortest * std::pow(range.longest / range.shortest, fraction));
    }
    return times;
}

std::vector<std::vector<double>> scaledDecays(const std::vector<double>& rates,
                                              const std::vector<double>& times)
{
    std::vector<std::vector<double>> columns;
    for (const double rate : rates)
    {
        std::vector<double>& column = columns.emplace_back();
        for (const double t : times)
        {
            // The cap keeps denormal numbers, which are slow, out of the fit.
            column.push_back(std::exp(-std::min(rate * t, 100.0)) * std::sqrt(halfTurn * t * rate));
        }
    }
    return columns;
}

double meanDecay(double rate, double duration)
{
    return -std::expm1(-rate * duration) / (rate * duration);
}

KernelFit::KernelFit(std::vector<double> rates, TimeRange range, const HistoryKernel& kernel)
    : rates_(std::move(rates)),
      range_(range),
      kernel_(kernel),
      times_(sampleTimes(range, 10 * rates_.size())),
      columns_(scaledDecays(rates_, times_)),
      solver_(columns_, 1e-14)
{
}

std::vector<double> KernelFit::weights(double cutoffRate) const
{
    std::vector<double> target;
    target.reserve(times_.size());
    for (const double t : times_)
    {
        target.push_back(kernel_.attenuation(cutoffRate * t));
    }
    std::vector<double> result = solver_.solve(target);

    // The delta function makes the integral up to the shortest time exact.
    const double start = range_.shortest;
    double delta = 2 * std::sqrt(start / halfTurn) * meanAttenuation(kernel_, cutoffRate * start);
    for (std::size_t j = 0; j < rates_.size(); ++j)
    {
        result[j] *= std::sqrt(rates_[j]);
        delta -= result[j] * start * meanDecay(rates_[j], start);
    }
    result.push_back(delta);
    return result;
}

double KernelFit::error(const std::vector<double>& weights, double cutoffRate) const
{
    std::vector<double> fitted(times_.size());
    for (std::size_t j = 0; j < rates_.size(); ++j)
    {
        const double scaledWeight = weights[j] / std::sqrt(rates_[j]);
        for (std::size_t i = 0; i < times_.size(); ++i)
        {
            fitted[i] += scaledWeight * columns_[j][i];
        }
    }
    double largest = 0;
    for (std::size_t i = 0; i < times_.size(); ++i)
    {
        const double exact = kernel_.attenuation(cutoffRate * times_[i]);
        largest = std::max(largest, std::abs(fitted[i] - exact));
    }
    constexpr double peakBetweenSamples = 1.12;
    return peakBetweenSamples * largest;
}

} // namespace maxeyRiley::detail
