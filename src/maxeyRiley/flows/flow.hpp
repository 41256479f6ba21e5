#pragma once

#include "maxeyRiley/types.hpp"

#include <functional>
#include <memory>
#include <type_traits>
#include <utility>

namespace maxeyRiley
{

namespace detail
{
class Spline;
}

namespace flows
{
class Grid;
}

/// A velocity field and its first derivatives at one point.
struct FlowSample
{
    Vector velocity = Vector::Zero();
    Matrix gradient = Matrix::Zero();       ///< gradient(i, j) is d velocity_i / d x_j.
    Vector timeDerivative = Vector::Zero(); ///< At a fixed point.
};

/// Any callable (position, time) that gives a FlowSample. One that is made from a Grid also knows
/// that grid's cells, gaps and accuracy.
class Flow : public std::function<FlowSample(const Vector& position, double time)>
{
public:
    Flow() = default;

    template<class Callable, class = std::enable_if_t<std::is_convertible_v<Callable, function>>>
    Flow(Callable callable) : function(std::move(callable))
    {
    }

    Flow(const flows::Grid& grid);

    void swap(Flow& other) noexcept { std::swap(*this, other); }

private:
    friend class detail::Spline;

    std::shared_ptr<const detail::Spline> grid_;
};

} // namespace maxeyRiley
