// Dense least squares. It does without Eigen, so that the OpenFOAM force needs nothing else.
#pragma once

#include <vector>

namespace maxeyRiley::detail
{

/// Minimises |A x - b|^2 + ridge^2 |x|^2 for many b, by Householder's QR.
class LeastSquares
{
public:
    LeastSquares(std::vector<std::vector<double>> columns, double ridge);

    std::vector<double> solve(std::vector<double> b) const;

private:
    void reflect(std::size_t k, std::vector<double>& column) const;

    /// R above the diagonal; the unit reflectors on and below it.
    std::vector<std::vector<double>> columns_;
    std::vector<double> diagonal_;
};

} // namespace maxeyRiley::detail
