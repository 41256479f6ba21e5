#include "maxeyRiley/flows/detail/splineAxis.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxeyRiley::detail
{
namespace
{

/// The recurrence of Cox and de Boor. knots[0] and knots[1] are the ends of x's interval.
template<int degree>
void evaluateBasis(const double* knots, double x, SplineAxis::Stencil& stencil)
{
    std::array<double, 4> value{1};
    for (int order = 1; order <= degree; ++order)
    {
        double rising = 0;
        double lastShare = 0;
        for (int i = 0; i < order; ++i)
        {
            const double left = knots[i + 1 - order];
            const double right = knots[i + 1];
            const double share = value[i] * (1 / (right - left));
            value[i] = rising + (right - x) * share;
            stencil.slope[i] = order * (lastShare - share);
            rising = (x - left) * share;
            lastShare = share;
        }
        value[order] = rising;
        stencil.slope[order] = order * lastShare;
    }
    stencil.value = value;
}

} // namespace

SplineAxis::SplineAxis(const flows::Axis& axis)
    : size_(static_cast<std::ptrdiff_t>(axis.nodes.size())),
      period_(size_ > 1 ? axis.period.value_or(0) : 0),
      degree_(periodic() ? 3 : static_cast<int>(std::min<std::ptrdiff_t>(3, size_ - 1))),
      nodes_(axis.nodes),
      lowest_(std::numeric_limits<double>::lowest()),
      highest_(std::numeric_limits<double>::max()),
      lastCell_(cells() - 1)
{
    if (periodic())
    {
        for (std::ptrdiff_t number = -3; number <= size_ + 3; ++number)
        {
            knots_.push_back(node(number));
        }
        cellsPerLength_ = static_cast<double>(size_) / period_;

        // Farther out, a double cannot tell the cells apart.
        highest_ = 1e15 / cellsPerLength_;
        lowest_ = -highest_;
    }
    else if (size_ > 1)
    {
        knots_.assign(degree_ + 1, nodes_.front());
        for (std::ptrdiff_t number = 2; number < size_ - 2; ++number)
        {
            knots_.push_back(nodes_[number]);
        }
        knots_.insert(knots_.end(), degree_ + 1, nodes_.back());
        cellsPerLength_ = static_cast<double>(cells()) / (nodes_.back() - nodes_.front());
        narrow(0, cells() - 1);
    }
}

void SplineAxis::narrow(std::ptrdiff_t firstCell, std::ptrdiff_t lastCell)
{
    firstCell_ = firstCell;
    lastCell_ = lastCell;
    lowest_ = nodes_[firstCell] - margin(firstCell);
    highest_ = nodes_[lastCell + 1] + margin(lastCell);
}

std::ptrdiff_t SplineAxis::index(std::ptrdiff_t number) const
{
    return number >= 0 && number < size_ ? number : (number % size_ + size_) % size_;
}

double SplineAxis::node(std::ptrdiff_t number) const
{
    if (number >= 0 && number < size_)
    {
        return nodes_[number];
    }
    const std::ptrdiff_t periods = (number < 0 ? number + 1 - size_ : number) / size_;
    return nodes_[number - periods * size_] + static_cast<double>(periods) * period_;
}

double SplineAxis::margin(std::ptrdiff_t cell) const
{
    return 1e-9 * (node(cell + 1) - node(cell)) +
           4 * std::numeric_limits<double>::epsilon() * std::abs(node(cell));
}

std::ptrdiff_t SplineAxis::cellAt(double x) const
{
    if (size_ == 1)
    {
        return 0;
    }
    const double periods = periodic() ? std::floor((x - nodes_[0]) / period_) : 0;
    x -= periods * period_;

    // The guess is right on an even axis.
    const std::ptrdiff_t last = cells() - 1;
    auto cell = static_cast<std::ptrdiff_t>(
        std::clamp((x - nodes_[0]) * cellsPerLength_, 0.0, static_cast<double>(last)));
    if (x < nodes_[cell] || (cell < last && x >= nodes_[cell + 1]))
    {
        const auto second = nodes_.begin() + 1;
        cell = std::upper_bound(second, second + last, x) - second;
    }
    return std::clamp(cell, firstCell_, lastCell_) + static_cast<std::ptrdiff_t>(periods) * size_;
}

std::ptrdiff_t SplineAxis::cellAcross(std::ptrdiff_t cell, double x) const
{
    const std::ptrdiff_t other = x < node(cell) + margin(cell)       ? cell - 1
                                 : x > node(cell + 1) - margin(cell) ? cell + 1
                                                                     : cell;
    return periodic() || (other >= firstCell_ && other <= lastCell_) ? other : cell;
}

double SplineAxis::inCells(double x) const
{
    if (size_ == 1)
    {
        return 0;
    }
    const std::ptrdiff_t cell = cellAt(x);
    return static_cast<double>(cell) + (x - node(cell)) / (node(cell + 1) - node(cell));
}

std::array<std::ptrdiff_t, 4> SplineAxis::splinesIn(std::ptrdiff_t cell) const
{
    if (periodic())
    {
        const std::ptrdiff_t within = index(cell);
        return {index(within - 1), within, index(within + 1), index(within + 2)};
    }
    const std::ptrdiff_t first = std::clamp<std::ptrdiff_t>(cell - 1, 0, size_ - 1 - degree_);
    const std::ptrdiff_t last = first + degree_;
    return {first, std::min(first + 1, last), std::min(first + 2, last), last};
}

SplineAxis::Stencil SplineAxis::stencil(std::ptrdiff_t cell, double x) const
{
    Stencil result{degree_ + 1, splinesIn(cell)};
    const std::ptrdiff_t first = result.index[periodic() ? 1 : 0];
    if (periodic() && first != cell)
    {
        x -= node(cell) - nodes_[first];
    }
    const double* knots = knots_.data() + first + degree_;
    switch (degree_)
    {
    case 3:
        evaluateBasis<3>(knots, x, result);
        break;
    case 2:
        evaluateBasis<2>(knots, x, result);
        break;
    case 1:
        evaluateBasis<1>(knots, x, result);
        break;
    default:
        result.value[0] = 1;
    }
    return result;
}

} // namespace maxeyRiley::detail
