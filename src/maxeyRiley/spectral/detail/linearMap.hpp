#pragma once

#include "maxeyRiley/types.hpp"

#include <vector>

namespace maxeyRiley::spectral::detail
{

/// A matrix that acts on lists of vectors. It is stored ready packed: at these sizes, the packing
/// in Eigen's general product takes longer than the arithmetic.
class LinearMap
{
public:
    static constexpr int panelRows = 4;

    /// The length that a list needs to receive so many rows.
    static constexpr int padded(int rows) { return (rows + panelRows - 1) / panelRows * panelRows; }

    LinearMap() = default;
    LinearMap(int rows, int columns);

    double& operator()(int row, int column) { return values_[index(row, column)]; }
    double operator()(int row, int column) const { return values_[index(row, column)]; }

    void scale(double factor);

    /// Adds a multiple of a map of the same shape.
    void add(double factor, const LinearMap& other);

    /// out = offset + matrix * in. `offset` may be null, or the same as `out`.
    void apply(const Vector* in, const Vector* offset, Vector* out) const;

private:
    int index(int row, int column) const
    {
        return (row / panelRows * columns_ + column) * panelRows + row % panelRows;
    }

    int rows_ = 0;
    int columns_ = 0;
    std::vector<double> values_;
};

} // namespace maxeyRiley::spectral::detail
