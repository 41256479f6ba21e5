#pragma once

#include "maxeyRiley/flows/axis.hpp"
#include "maxeyRiley/flows/flow.hpp"

#include <array>
#include <cstdint>
#include <memory>

namespace maxeyRiley::detail
{

/// All that makes up a grid, for sending it to another process.
struct GridData
{
    /// Ascending x, y, z and time. One that the flow does not depend on has a single node.
    std::vector<flows::Axis> axes;
    std::vector<double> coefficients;  ///< Of the B-splines, as [time, z, y, x, component].
    std::vector<std::uint8_t> missing; ///< Whether the cell after each node lacks a corner.
    double error = 0;

    /// If set, the first and last cell in time that the grid covers. Both arrays then begin with
    /// the first spline that those cells use.
    std::optional<std::array<std::ptrdiff_t, 2>> window = std::nullopt;
};

} // namespace maxeyRiley::detail

namespace maxeyRiley::flows
{

/// A flow from velocities on a rectilinear grid, by cubic splines in space and in time. Copies
/// share the data, and any number of threads may call them.
///
/// Make the grid itself the flow of the Surroundings. Inside another callable a particle still
/// stops at its edges and gaps, but the steps no longer follow its cells and its accuracy.
class Grid
{
public:
    /// One component of the velocity, indexed [time, (z,) y, x]. NaN marks a missing value.
    struct Values
    {
        Values(const double* first, std::size_t count) : data(first), size(count) {}
        Values(const std::vector<double>& values) : Values(values.data(), values.size()) {}

        const double* data;
        std::size_t size;
    };

    /// `space` is x, y and perhaps z, and `velocity` has a component for each. The values are not
    /// needed afterwards. With no times, or one, the flow is steady.
    Grid(const std::vector<Axis>& space, const std::vector<Values>& velocity,
         const Axis& time = {});

    /// NaN outside the grid and its times, and in a cell with a missing corner.
    FlowSample operator()(const Vector& position, double time) const;

    /// An estimate of the splines' rms error, relative to the rms speed.
    double interpolationError() const { return data().error; }

    explicit Grid(detail::GridData data);
    const detail::GridData& data() const;

private:
    friend class maxeyRiley::Flow;

    std::shared_ptr<const detail::Spline> spline_;
};

} // namespace maxeyRiley::flows
