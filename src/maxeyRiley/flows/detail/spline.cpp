#include "maxeyRiley/flows/detail/spline.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

constexpr std::uint64_t undefinedBits = 0x7ff8'0000'6772'6400; // A quiet NaN of our own
constexpr std::uint64_t reasonBits = 3;
constexpr std::uint64_t signBit = std::uint64_t{1} << 63;

} // namespace

Spline::Spline(GridData data)
    : data_(std::move(data)),
      axes_{SplineAxis(data_.axes[0]), SplineAxis(data_.axes[1]), SplineAxis(data_.axes[2]),
            SplineAxis(data_.axes[3])}
{
    if (const auto& window = data_.window)
    {
        axes_[3].narrow(window->front(), window->back());
        firstInTime_ = axes_[3].splinesIn(window->front()).front();
    }
}

std::optional<StopReason> Spline::reasonIn(const FlowSample& sample)
{
    for (const double value : sample.velocity)
    {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        if ((bits & ~signBit & ~reasonBits) == undefinedBits)
        {
            return static_cast<StopReason>(bits & reasonBits);
        }
    }
    return std::nullopt;
}

bool Spline::holds(const Event& event) const
{
    return axes_[0].holds(event[0]) && axes_[1].holds(event[1]) && axes_[2].holds(event[2]) &&
           axes_[3].holds(event[3]);
}

Spline::Cell Spline::cellAt(const Event& event) const
{
    return {axes_[0].cellAt(event[0]), axes_[1].cellAt(event[1]), axes_[2].cellAt(event[2]),
            axes_[3].cellAt(event[3])};
}

bool Spline::isMissing(const Cell& cell) const
{
    if (data_.missing.empty())
    {
        return false;
    }
    std::ptrdiff_t offset = axes_[3].index(cell[3]) - firstInTime_;
    for (int axis = 2; axis >= 0; --axis)
    {
        offset = offset * axes_[axis].size() + axes_[axis].index(cell[axis]);
    }
    return data_.missing[offset] != 0;
}

std::optional<Spline::Cell> Spline::wholeCellAt(const Event& event) const
{
    if (!holds(event))
    {
        return std::nullopt;
    }
    const Cell cell = cellAt(event);
    if (!isMissing(cell))
    {
        return cell;
    }

    // The faces of a whole cell belong to it.
    for (int crossed = 1; crossed < 16; ++crossed)
    {
        Cell other = cell;
        for (int axis = 0; axis < 4; ++axis)
        {
            if ((crossed >> axis & 1) != 0)
            {
                other[axis] = axes_[axis].cellAcross(cell[axis], event[axis]);
            }
        }
        if (!isMissing(other))
        {
            return other;
        }
    }
    return std::nullopt;
}

template<int components>
FlowSample Spline::sum(const Cell& cell, const Event& event) const
{
    using Velocity = Eigen::Matrix<double, components, 1>;
    const SplineAxis::Stencil x = axes_[0].stencil(cell[0], event[0]);
    const SplineAxis::Stencil y = axes_[1].stencil(cell[1], event[1]);
    const SplineAxis::Stencil z = axes_[2].stencil(cell[2], event[2]);
    const SplineAxis::Stencil t = axes_[3].stencil(cell[3], event[3]);
    const std::ptrdiff_t rowLength = components * axes_[0].size();

    FlowSample result;
    for (int l = 0; l < t.count; ++l)
    {
        for (int k = 0; k < z.count; ++k)
        {
            const std::ptrdiff_t plane = (t.index[l] - firstInTime_) * axes_[2].size() + z.index[k];
            Velocity value = Velocity::Zero();
            Velocity byX = Velocity::Zero();
            Velocity byY = Velocity::Zero();
            for (int j = 0; j < y.count; ++j)
            {
                const double* row =
                    &data_.coefficients[(plane * axes_[1].size() + y.index[j]) * rowLength];
                const auto c = [&](int i) { return Velocity::Map(row + components * x.index[i]); };
                const auto alongX = [&](const std::array<double, 4>& w) -> Velocity
                { return (w[0] * c(0) + w[1] * c(1)) + (w[2] * c(2) + w[3] * c(3)); };
                const Velocity inRow = alongX(x.value);
                value += y.value[j] * inRow;
                byX += y.value[j] * alongX(x.slope);
                byY += y.slope[j] * inRow;
            }
            const double weight = t.value[l] * z.value[k];
            result.velocity.head<components>() += weight * value;
            result.gradient.col(0).head<components>() += weight * byX;
            result.gradient.col(1).head<components>() += weight * byY;
            result.gradient.col(2).head<components>() += t.value[l] * z.slope[k] * value;
            result.timeDerivative.head<components>() += t.slope[l] * z.value[k] * value;
        }
    }
    return result;
}

FlowSample Spline::at(const Event& event) const
{
    const std::optional<Cell> cell = wholeCellAt(event);
    if (!cell)
    {
        const auto reason = whyUndefined(event).value_or(StopReason::leftGrid);
        const std::uint64_t bits = undefinedBits | static_cast<std::uint64_t>(reason);
        double none = 0;
        std::memcpy(&none, &bits, sizeof none);
        return {Vector::Constant(none), Matrix::Constant(none), Vector::Constant(none)};
    }
    return axes_[2].size() == 1 ? sum<2>(*cell, event) : sum<3>(*cell, event);
}

std::optional<StopReason> Spline::whyUndefined(const Event& event) const
{
    if (wholeCellAt(event))
    {
        return std::nullopt;
    }
    return !axes_[3].holds(event[3]) ? StopReason::outsideTimes
           : !holds(event)           ? StopReason::leftGrid
                                     : StopReason::missingData;
}

bool Spline::surelyCovers(const Event& lowest, const Event& highest) const
{
    if (!holds(lowest) || !holds(highest))
    {
        return false;
    }
    if (data_.missing.empty())
    {
        return true;
    }
    const Cell first = cellAt(lowest);
    const Cell last = cellAt(highest);
    Cell cell = first;
    for (int visited = 0; visited < 256 && !isMissing(cell); ++visited)
    {
        int axis = 0;
        for (; axis < 4 && ++cell[axis] > last[axis]; ++axis)
        {
            cell[axis] = first[axis];
        }
        if (axis == 4)
        {
            return true;
        }
    }
    return false;
}

double Spline::cellsBetween(const Event& from, const Event& to) const
{
    double most = 0;
    for (int axis = 0; axis < 4; ++axis)
    {
        most = std::max(most,
                        std::abs(axes_[axis].inCells(to[axis]) - axes_[axis].inCells(from[axis])));
    }
    return most;
}

} // namespace maxeyRiley::detail
