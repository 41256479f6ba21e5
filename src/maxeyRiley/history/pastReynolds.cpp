#include "maxeyRiley/history/pastReynolds.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace maxeyRiley::detail
{
namespace
{

/// Gauss's four points on [0, 1].
constexpr std::array<double, 4> gaussPlaces{0.06943184420297371, 0.33000947820757187,
                                            0.66999052179242813, 0.93056815579702629};
constexpr std::array<double, 4> gaussWeights{0.17392742256872693, 0.32607257743127307,
                                             0.32607257743127307, 0.17392742256872693};

} // namespace

MeanWeights::MeanWeights(const WeightTable& table)
    : table_(&table),
      smallSquare_(16 * std::min(table.error(), 1e-2)),
      widestPanel_(5 * std::pow(std::clamp(table.error(), 1e-12, 1e-2), 0.125)),
      blocks_((table.degree() + 1) * WeightTable::rowLength(table.modes()) / lanes)
{
}

WeightPolynomial MeanWeights::byQuadrature(const Vector3& from, const Vector3& change,
                                           const CutoffLaw& law)
{
    const std::size_t modes = table_->modes();
    auto* const rows = reinterpret_cast<double*>(blocks_.data());
    double* const mean = rows + table_->degree() * WeightTable::rowLength(modes);
    std::fill_n(mean, modes + 1, 0.0);

    // The weights are smooth in ln Re. With s counted from where the line passes nearest to zero
    // slip, at a distance b, they are therefore smooth in u, where s = b sinh u.
    const double square = dot(change, change);
    const double start = dot(from, change) / square;
    const Vector3 nearest = from - start * change;
    const double b = std::max(std::sqrt(dot(nearest, nearest) / square), table_->error());

    double total = 0;
    const auto addPanels = [&](double first, double last)
    {
        const double lowest = std::asinh(first / b);
        const double span = std::asinh(last / b) - lowest;
        const int panels = static_cast<int>(span / widestPanel_) + 1;
        for (int panel = 0; panel < panels; ++panel)
        {
            for (std::size_t i = 0; i < gaussPlaces.size(); ++i)
            {
                const double growth = std::exp(lowest + (panel + gaussPlaces[i]) * span / panels);
                const double share = gaussWeights[i] * span / panels * (growth + 1 / growth);
                const Vector3 slip = nearest + 0.5 * b * (growth - 1 / growth) * change;
                table_->addWeights(table_->at(law.at(std::sqrt(dot(slip, slip)))), share, mean);
                total += share;
            }
        }
    };
    if (start < 0)
    {
        addPanels(start, std::min(start + 1, 0.0));
    }
    if (start + 1 > 0)
    {
        addPanels(std::max(start, 0.0), start + 1);
    }
    std::for_each(mean, mean + modes + 1, [scale = 1 / total](double& sum) { sum *= scale; });
    return {rows, table_->degree(), 0};
}

void weighPast(const WeightTable& table, double cutoffRate, double* state)
{
    const std::vector<double> weights = table.weights(cutoffRate);
    for (std::size_t i = 0; i < 3 * table.modes(); ++i)
    {
        const std::size_t j = i % table.modes();
        state[i] *= weights[j] * table.inverseBasset()[j];
    }
}

void unweighPast(const WeightTable& table, double cutoffRate, double speed, double* state)
{
    // Below this the mode holds mostly the fit's noise, and adds next to nothing to the force.
    constexpr double leastGain = 0.02;
    const std::size_t modes = table.modes();
    const std::vector<double> weights = table.weights(cutoffRate);
    for (std::size_t j = 0; j < modes; ++j)
    {
        const Vector3 mode{state[j], state[modes + j], state[2 * modes + j]};
        const double size = std::sqrt(dot(mode, mode));
        const double leastForSpeed = size < speed ? size / speed : 1;
        const double gain =
            std::max({weights[j] * table.inverseBasset()[j], leastGain, leastForSpeed});
        for (std::size_t i = j; i < 3 * modes; i += modes)
        {
            state[i] /= gain;
        }
    }
}

} // namespace maxeyRiley::detail
