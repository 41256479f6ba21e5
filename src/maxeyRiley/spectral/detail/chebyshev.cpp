#include "maxeyRiley/spectral/detail/chebyshev.hpp"

#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/spectral/detail/cosineTransform.hpp"

#include <cmath>
#include <numeric>

namespace maxeyRiley::spectral::detail
{

ChebyshevGrid::ChebyshevGrid(int size)
    : size_(size),
      coefficients_(static_cast<std::size_t>(size) * size),
      lastCoefficients_(LinearMap::panelRows, size)
{
    for (int i = 0; i < size; ++i)
    {
        nodes_[i] = std::pow(std::sin(maxeyRiley::detail::pi * i / (2 * (size - 1))), 2);
        // The transform's points descend, and the nodes ascend.
        coefficients_[i * size + size - 1 - i] = 1;
    }
    cosineTransform(coefficients_, size);
    for (int i = 0; i < size; ++i)
    {
        for (int n = 0; n < std::min(size, LinearMap::panelRows); ++n)
        {
            lastCoefficients_(n, i) = coefficients_[i * size + size - 1 - n];
        }
    }
}

NodeWeights ChebyshevGrid::interpolation(double x) const
{
    // This runs for every output, so the unused weights are not cleared.
    NodeWeights weights;
    double sum = 0;
    for (int i = 0; i < size_; ++i)
    {
        if (std::abs(x - nodes_[i]) < 1e-300)
        {
            weights.fill(0);
            weights[i] = 1;
            return weights;
        }
        const double barycentric = (i % 2 == 0 ? 1 : -1) * (i == 0 || i == size_ - 1 ? 0.5 : 1);
        weights[i] = barycentric / (x - nodes_[i]);
        sum += weights[i];
    }
    const double scale = 1 / sum;
    for (int i = 0; i < size_; ++i)
    {
        weights[i] *= scale;
    }
    return weights;
}

// The barycentric mean of the divided differences (p(x) - p_i)/(x - x_i). It is written about the
// nearest node, so that nothing is divided by the distance from that one.
Vector ChebyshevGrid::derivativeAt(double x, const Vector* values) const
{
    const auto barycentric = [&](int i)
    { return (i % 2 == 0 ? 1 : -1) * (i == 0 || i == size_ - 1 ? 0.5 : 1); };
    int nearest = 0;
    while (nearest + 1 < size_ && nodes_[nearest] + nodes_[nearest + 1] < 2 * x)
    {
        ++nearest;
    }
    const double distance = x - nodes_[nearest];

    double norm = barycentric(nearest);
    double weightSlope = 0;
    Vector once = Vector::Zero();
    Vector twice = Vector::Zero();
    for (int i = 0; i < size_; ++i)
    {
        const double inverse = i == nearest ? 0 : 1 / (x - nodes_[i]);
        const double weight = barycentric(i) * inverse;
        const Vector change = weight * (values[i] - values[nearest]);
        norm += distance * weight;
        weightSlope += weight * inverse;
        once += change;
        twice += inverse * change;
    }
    const Vector secant = once / norm;
    return ((barycentric(nearest) + distance * distance * weightSlope) * secant -
            distance * twice) /
           norm;
}

Vector ChebyshevGrid::sum(const NodeWeights& weights, const Vector* values) const
{
    Vector result = Vector::Zero();
    for (int i = 0; i < size_; ++i)
    {
        result += weights[i] * values[i];
    }
    return result;
}

NodeWeights ChebyshevGrid::nodalWeights(const NodeWeights& moments) const
{
    NodeWeights weights{};
    for (int i = 0; i < size_; ++i)
    {
        weights[i] = std::inner_product(moments.begin(), moments.begin() + size_,
                                        &coefficients_[i * size_], 0.0);
    }
    return weights;
}

double ChebyshevGrid::tail(const Vector* values, int count) const
{
    std::array<Vector, LinearMap::panelRows> last;
    lastCoefficients_.apply(values, nullptr, last.data());
    return Eigen::ArrayXd::Map(last[0].data(), 3 * count).abs().maxCoeff();
}

} // namespace maxeyRiley::spectral::detail
