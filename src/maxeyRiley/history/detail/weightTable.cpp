#include "maxeyRiley/history/detail/weightTable.hpp"

#include "maxeyRiley/history/detail/kernelFit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

/// Chebyshev's extrema on [-1/2, 1/2]. They include the ends, so that the octaves join.
std::vector<double> octaveNodes(std::size_t degree)
{
    const double angle = std::acos(-1.0) / static_cast<double>(degree);
    std::vector<double> nodes;
    for (std::size_t k = 0; k <= degree; ++k)
    {
        nodes.push_back(-0.5 * std::cos(angle * static_cast<double>(k)));
    }
    return nodes;
}

/// Turns rows of values at the nodes into the coefficients of 1, x, x^2... (Bjorck and Pereyra).
void interpolateRows(const std::vector<double>& nodes, std::vector<std::vector<double>>& rows)
{
    const std::size_t degree = nodes.size() - 1;
    for (std::size_t j = 0; j < rows.front().size(); ++j)
    {
        for (std::size_t k = 1; k <= degree; ++k)
        {
            for (std::size_t i = degree; i >= k; --i)
            {
                rows[i][j] = (rows[i][j] - rows[i - 1][j]) / (nodes[i] - nodes[i - k]);
            }
        }
        for (std::size_t k = degree; k-- > 0;)
        {
            for (std::size_t i = k; i < degree; ++i)
            {
                rows[i][j] -= nodes[k] * rows[i + 1][j];
            }
        }
    }
}

/// The rate of the row that serves below the table.
double baseRate(const HistoryKernel& kernel)
{
    return kernel.modeGains() == ModeGains::fixed ? kernel.cutoffRate(0) : 0;
}

/// The first octave and the end: from an attenuation that has its first value throughout the range
/// to one that has its last. There are none if one row serves.
std::pair<int, int> octavesOf(const HistoryKernel& kernel, TimeRange range, double tolerance,
                              double highestRate)
{
    constexpr int farthestOctave = 150;
    const int middle = -std::ilogb(range.longest);
    const auto oldest = [&](int octave)
    { return kernel.attenuation(std::ldexp(range.longest, octave)); };
    const double atFirst = kernel.attenuation(0);
    if (kernel.modeGains() == ModeGains::fixed ||
        (atFirst == 1 && oldest(middle + farthestOctave) == 1))
    {
        return {0, 0};
    }
    int first = middle - farthestOctave;
    while (first < middle && std::abs(oldest(first + 1) - atFirst) <= 0.01 * tolerance)
    {
        ++first;
    }
    // The kernel's integral falls only as the square root of the cutoff rate.
    const int end = -std::ilogb(range.shortest * tolerance * tolerance) + 8;
    const int needed = std::ilogb(std::min(highestRate, 1e300)); // A solver traps ilogb(infinity).
    return {first, std::min(end, std::max(first + 1, needed))};
}

} // namespace

bool WeightTable::mayHold(const std::vector<double>& rates, TimeRange range,
                          const HistoryKernel& kernel, double tolerance, double highestRate)
{
    const KernelFit fit(rates, range, kernel);
    const auto holds = [&](double rate) { return fit.error(fit.weights(rate), rate) <= tolerance; };
    bool result = holds(baseRate(kernel));
    for (auto [octave, end] = octavesOf(kernel, range, tolerance, highestRate);
         result && octave < end; ++octave)
    {
        result = holds(std::ldexp(1.0, octave));
    }
    return result;
}

WeightTable::WeightTable(const std::vector<double>& rates, TimeRange range,
                         const HistoryKernel& kernel, double tolerance, double highestRate)
    : modes_(rates.size()), gains_(kernel.modeGains())
{
    const KernelFit fit(rates, range, kernel);
    appendRow(fit.weights(baseRate(kernel)));
    error_ = fit.error(weights(0), baseRate(kernel));
    for (const double weight : weights(0))
    {
        inverseBasset_.push_back(1 / std::copysign(std::max(std::abs(weight), 1e-100), weight));
    }
    const auto [first, end] = octavesOf(kernel, range, tolerance, highestRate);
    if (first == end)
    {
        return;
    }
    firstBits_ = (exponentOfOne + first) << mantissaBits;
    spanBits_ = static_cast<std::uint64_t>(end - first) << mantissaBits;
    endRate_ = std::ldexp(1.0, end);

    // On an octave, each degree gains a factor of nearly 6.
    degree_ = static_cast<std::size_t>(std::max(2.0, std::ceil(std::log(0.15 / tolerance) / 1.76)));
    octaveLength_ = (degree_ + 1) * rowLength(modes_);
    blocks_.insert(blocks_.begin(), degree_ * rowLength(modes_) / lanes, Block{});
    const std::vector<double> nodes = octaveNodes(degree_);
    for (int octave = first; octave < end; ++octave)
    {
        std::vector<std::vector<double>> rows;
        rows.reserve(nodes.size());
        for (const double node : nodes)
        {
            rows.push_back(fit.weights(std::ldexp(1.5 + node, octave)));
        }
        interpolateRows(nodes, rows);
        for (auto power = rows.rbegin(); power != rows.rend(); ++power)
        {
            appendRow(*power);
        }
        for (std::size_t k = 0; k < degree_; ++k)
        {
            const double between = std::ldexp(1.5 + 0.5 * (nodes[k] + nodes[k + 1]), octave);
            error_ = std::max(error_, fit.error(weights(between), between));
        }
    }
}

void WeightTable::appendRow(const std::vector<double>& weights)
{
    const std::size_t first = blocks_.size();
    blocks_.resize(first + rowLength(modes_) / lanes);
    for (std::size_t j = 0; j < weights.size(); ++j)
    {
        blocks_[first + j / lanes].values[j % lanes] = weights[j];
    }
}

std::vector<double> WeightTable::weights(double cutoffRate) const
{
    const WeightPolynomial polynomial = at(cutoffRate);
    std::vector<double> result(modes_ + 1);
    for (std::size_t power = 0; power <= polynomial.degree; ++power)
    {
        for (std::size_t j = 0; j < result.size(); ++j)
        {
            result[j] = result[j] * polynomial.x + polynomial.rows[power * rowLength(modes_) + j];
        }
    }
    return result;
}

} // namespace maxeyRiley::detail
