#include "maxeyRiley/spectral/detail/convolution.hpp"

#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/spectral/detail/modes.hpp"

#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

constexpr int extraGaussPoints = 16;

} // namespace

Convolution::Convolution(const ChebyshevGrid& grid) : grid_(grid)
{
    // Gauss-Legendre on [0, 1], by Newton's method on the Legendre polynomial.
    const int count = grid.size() + extraGaussPoints;
    for (int i = 0; i < count; ++i)
    {
        long double x = std::cos(maxeyRiley::detail::pi * (i + 0.75) / (count + 0.5));
        long double slope = 0;
        for (int iteration = 0; iteration < 5; ++iteration)
        {
            long double value = 1;
            long double previous = 0;
            for (int n = 1; n <= count; ++n)
            {
                previous = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
                std::swap(value, previous);
            }
            slope = count * (x * value - previous) / (x * x - 1);
            x -= value / slope;
        }
        gaussPoints_.push_back(static_cast<double>((1 - x) / 2));
        gaussWeights_.push_back(static_cast<double>(1 / ((1 - x * x) * slope * slope)));
    }
}

template<class AnyKernel>
void Convolution::addPanel(Variable variable, double end, int power, double from, double to,
                           const AnyKernel& kernel, NodeWeights& moments) const
{
    using Points = Eigen::Array<double, Eigen::Dynamic, 1, 0, mostNodes + extraGaussPoints, 1>;
    const auto count = static_cast<int>(gaussPoints_.size());
    Points twiceArgument(count);
    Points even(count);
    for (int p = 0; p < count; ++p)
    {
        const double z = from + (to - from) * gaussPoints_[p];
        const double back = end * (power == 1 ? z : z * z);
        const double x = end - back;
        const double measure = (to - from) * gaussWeights_[p] * end * (power == 1 ? 1 : 2 * z);
        twiceArgument[p] = 4 * x - 2;
        even[p] = variable == Variable::time ? measure * kernel(back)
                                             : measure * 2 * x * kernel(back * (end + x));
    }

    // The Chebyshev recurrence, on the weighted polynomials.
    Points odd = even * twiceArgument / 2;
    for (int n = 0; n < grid_.size(); n += 2)
    {
        moments[n] += even.sum();
        moments[n + 1] += odd.sum();
        even = twiceArgument * odd - even;
        odd = twiceArgument * even - odd;
    }
}

NodeWeights Convolution::toNode(Variable variable, int node, double rate,
                                const Kernel& kernel) const
{
    const double end = grid_.node(node);
    const double range = rate * timeShare(variable, end);
    NodeWeights moments{};
    for (double to = 1; to > 0;)
    {
        const double from = range * to * to > 4 ? to / 5 : 0;
        addPanel(variable, end, 2, from, to, kernel, moments);
        to = from;
    }
    return grid_.nodalWeights(moments);
}

NodeWeights Convolution::ofExponential(Variable variable, double rate) const
{
    const double lag = std::min(1.0, forgotten / rate);
    const double reach = variable == Variable::time ? lag : lag / (1 + std::sqrt(1 - lag));
    NodeWeights moments{};
    addPanel(
        variable, 1, 1, 0, reach, [rate](double back) { return std::exp(-rate * back); }, moments);
    return grid_.nodalWeights(moments);
}

} // namespace maxeyRiley::spectral::detail
