#include "maxeyRiley/history/detail/leastSquares.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

double dotFrom(std::size_t first, const std::vector<double>& a, const std::vector<double>& b)
{
    return std::inner_product(a.data() + first, a.data() + a.size(), b.data() + first, 0.0);
}

} // namespace

LeastSquares::LeastSquares(std::vector<std::vector<double>> columns, double ridge)
    : columns_(std::move(columns))
{
    const std::size_t unknowns = columns_.size();
    const std::size_t equations = columns_.front().size();
    for (std::size_t k = 0; k < unknowns; ++k)
    {
        columns_[k].resize(equations + unknowns);
        columns_[k][equations + k] = ridge;
    }
    for (std::size_t k = 0; k < unknowns; ++k)
    {
        std::vector<double>& column = columns_[k];
        diagonal_.push_back(-std::copysign(std::sqrt(dotFrom(k, column, column)), column[k]));
        column[k] -= diagonal_[k];
        const double length = std::sqrt(dotFrom(k, column, column));
        for (std::size_t i = k; i < column.size(); ++i)
        {
            column[i] /= length;
        }
        for (std::size_t later = k + 1; later < unknowns; ++later)
        {
            reflect(k, columns_[later]);
        }
    }
}

void LeastSquares::reflect(std::size_t k, std::vector<double>& column) const
{
    const double twiceProjection = 2 * dotFrom(k, columns_[k], column);
    for (std::size_t i = k; i < column.size(); ++i)
    {
        column[i] -= twiceProjection * columns_[k][i];
    }
}

std::vector<double> LeastSquares::solve(std::vector<double> b) const
{
    const std::size_t unknowns = columns_.size();
    b.resize(columns_.front().size());
    for (std::size_t k = 0; k < unknowns; ++k)
    {
        reflect(k, b);
    }
    b.resize(unknowns);
    for (std::size_t k = unknowns; k-- > 0;)
    {
        b[k] /= diagonal_[k];
        for (std::size_t i = 0; i < k; ++i)
        {
            b[i] -= columns_[k][i] * b[k];
        }
    }
    return b;
}

} // namespace maxeyRiley::detail
