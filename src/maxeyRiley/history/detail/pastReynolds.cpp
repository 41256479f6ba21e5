#include "maxeyRiley/history/detail/pastReynolds.hpp"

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

MeanWeights::MeanWeights(const ModeStep& core)
    : table_(&core.weights()),
      loops_(&core.loops()),
      blocks_((table_->degree() + 1) * WeightTable::rowLength(table_->modes()) / lanes)
{
    // Each rule is then about as accurate as the weights themselves.
    const double error = std::clamp(table_->error(), 1e-12, 1e-2);
    onePointSquare_ = 16 * error;
    twoPointSquare_ = 11 * std::sqrt(error);
    widestPanel_ = 5 * std::pow(error, 0.125);
}

double* MeanWeights::mean()
{
    return reinterpret_cast<double*>(blocks_.data()) +
           table_->degree() * WeightTable::rowLength(table_->modes());
}

void MeanWeights::add(const Vector3& slip, double share, const CutoffLaw& law)
{
    const double cutoffRate = law.at(std::sqrt(dot(slip, slip)));
    loops_->addWeights(table_->modes(), table_->at(cutoffRate), share, mean());
}

WeightPolynomial MeanWeights::byQuadrature(const Vector3& from, const Vector3& change,
                                           const CutoffLaw& law)
{
    std::fill_n(mean(), WeightTable::rowLength(table_->modes()), 0.0);
    const Vector3 middle = from + 0.5 * change;
    if (dot(change, change) <= twoPointSquare_ * dot(middle, middle))
    {
        const Vector3 offset = std::sqrt(1.0 / 12) * change;
        add(middle - offset, 0.5, law);
        add(middle + offset, 0.5, law);
    }
    else
    {
        addLargeChange(from, change, law);
    }
    return {reinterpret_cast<const double*>(blocks_.data()), table_->degree(), 0};
}

void MeanWeights::addLargeChange(const Vector3& from, const Vector3& change, const CutoffLaw& law)
{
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
                add(nearest + 0.5 * b * (growth - 1 / growth) * change, share, law);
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
    std::for_each(mean(), mean() + table_->modes() + 1,
                  [scale = 1 / total](double& sum) { sum *= scale; });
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
