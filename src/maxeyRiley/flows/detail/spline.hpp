#pragma once

#include "maxeyRiley/flows/detail/splineAxis.hpp"
#include "maxeyRiley/flows/grid.hpp"
#include "maxeyRiley/trackingError.hpp"

namespace maxeyRiley::detail
{

/// x, y, z and time.
using Event = Eigen::Array4d;

inline Event eventAt(const Vector& position, double time)
{
    return {position.x(), position.y(), position.z(), time};
}

/// What a Grid holds: a tensor product of B-splines, and the cells in which it is defined.
class Spline
{
public:
    explicit Spline(GridData data);

    /// Null unless the flow was made from a Grid.
    static const Spline* of(const Flow& flow) { return flow.grid_.get(); }

    /// Where a spline is undefined, its NaN carries the reason. That survives arithmetic, and so
    /// reaches the steppers through any callable around a grid.
    static std::optional<StopReason> reasonIn(const FlowSample& sample);

    const GridData& data() const { return data_; }

    FlowSample at(const Event& event) const;

    /// Empty where the spline is defined.
    std::optional<StopReason> whyUndefined(const Event& event) const;

    /// Whether it is defined throughout a box. For a large box among gaps, the answer is no.
    bool surelyCovers(const Event& lowest, const Event& highest) const;

    /// The most cells between two events along any axis.
    double cellsBetween(const Event& from, const Event& to) const;

private:
    using Cell = std::array<std::ptrdiff_t, 4>;

    bool holds(const Event& event) const;
    bool isMissing(const Cell& cell) const;
    Cell cellAt(const Event& event) const;
    std::optional<Cell> wholeCellAt(const Event& event) const;

    template<int components>
    FlowSample sum(const Cell& cell, const Event& event) const;

    GridData data_;
    std::array<SplineAxis, 4> axes_;
    std::ptrdiff_t firstInTime_ = 0; ///< The spline that the data begins with.
};

} // namespace maxeyRiley::detail
