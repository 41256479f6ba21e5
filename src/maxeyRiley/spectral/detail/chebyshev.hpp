#pragma once

#include "maxeyRiley/spectral/detail/linearMap.hpp"

#include <array>

namespace maxeyRiley::spectral::detail
{

constexpr int mostNodes = 64;

/// One number, or one vector, for each node of a step.
using NodeWeights = std::array<double, mostNodes>;
using NodeVectors = std::array<Vector, mostNodes>;

/// Polynomials on [0, 1], by their values at the Chebyshev-Lobatto nodes.
class ChebyshevGrid
{
public:
    explicit ChebyshevGrid(int size);

    int size() const { return size_; }
    double node(int i) const { return nodes_[i]; }

    /// The weights of the nodal values in the polynomial's value at x. Only size() are set.
    NodeWeights interpolation(double x) const;

    Vector derivativeAt(double x, const Vector* values) const;

    /// The nodal values, weighted.
    Vector sum(const NodeWeights& weights, const Vector* values) const;

    /// Takes what a linear functional gives for each Chebyshev polynomial to its nodal weights.
    NodeWeights nodalWeights(const NodeWeights& moments) const;

    /// The largest component of the last `count` Chebyshev coefficients, up to four.
    double tail(const Vector* values, int count = 2) const;

private:
    int size_;
    NodeWeights nodes_{};
    std::vector<double> coefficients_; ///< Those of node i's polynomial start at i * size.
    LinearMap lastCoefficients_;
};

} // namespace maxeyRiley::spectral::detail
