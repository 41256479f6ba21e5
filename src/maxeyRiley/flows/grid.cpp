#include "maxeyRiley/flows/grid.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/flows/detail/fillValue.hpp"
#include "maxeyRiley/flows/detail/spline.hpp"
#include "maxeyRiley/flows/detail/splineFit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

namespace maxeyRiley::flows
{
namespace
{

constexpr std::array<const char*, 4> axisNames{"x", "y", "z", "time"};

[[noreturn]] void refuseAxis(std::size_t axis, const std::string& fault)
{
    throw std::invalid_argument(std::string("the grid's ") + axisNames[axis] + " axis " + fault);
}

void requireValidAxis(const Axis& axis, std::size_t number)
{
    const std::vector<double>& nodes = axis.nodes;
    if (nodes.size() < 2)
    {
        refuseAxis(number, "needs at least two nodes");
    }
    for (std::size_t i = 0; i < nodes.size(); ++i)
    {
        if (!(std::abs(nodes[i]) < 1e100))
        {
            refuseAxis(number, "must be finite, but has the node " + detail::text(nodes[i]));
        }
        if (i > 0 && !(nodes[1] > nodes[0] ? nodes[i] > nodes[i - 1] : nodes[i] < nodes[i - 1]))
        {
            refuseAxis(number, "must be sorted, ascending or descending, with no repeats, but " +
                                   detail::text(nodes[i]) + " follows " +
                                   detail::text(nodes[i - 1]));
        }
    }
}

/// An axis as the spline takes it, and where its nodes are in the caller's arrays.
struct Layout
{
    Axis axis{{0}};
    std::size_t given = 1;
    bool descends = false;

    Layout() = default;
    Layout(const Axis& from, std::size_t number) : axis(from), given(from.nodes.size())
    {
        requireValidAxis(from, number);
        descends = from.nodes[1] < from.nodes[0];
        std::vector<double>& nodes = axis.nodes;
        std::sort(nodes.begin(), nodes.end());
        if (!axis.period)
        {
            return;
        }

        // The slack is for coordinates that were stored as floats.
        const double span = nodes.back() - nodes.front();
        const double slack = 1e-3 * (nodes.back() - nodes[given - 2]);
        if (!(*axis.period >= span - slack && *axis.period < 1e100))
        {
            refuseAxis(number, "spans " + detail::text(span) + ", so its period cannot be " +
                                   detail::text(*axis.period));
        }
        if (*axis.period <= span + slack)
        {
            nodes.pop_back();
        }
    }

    std::size_t source(std::size_t node) const { return descends ? given - 1 - node : node; }
};

using Layouts = std::array<Layout, 4>;

void requireShape(const Layouts& layouts, const std::vector<Grid::Values>& velocity)
{
    double nodes = 1;
    std::string shape;
    for (auto layout = layouts.rbegin(); layout != layouts.rend(); ++layout)
    {
        nodes *= static_cast<double>(layout->given);
        if (layout->given > 1)
        {
            shape += (shape.empty() ? "" : " x ") + std::to_string(layout->given);
        }
    }
    for (const Grid::Values& component : velocity)
    {
        if (static_cast<double>(component.size) != nodes)
        {
            throw std::invalid_argument("the grid has " + shape + " nodes, but a component of " +
                                        "the velocity has " + std::to_string(component.size) +
                                        " values");
        }
    }
}

/// Returns the largest magnitude.
double requireVelocities(const std::vector<Grid::Values>& velocity)
{
    double largest = -1;
    for (const Grid::Values& component : velocity)
    {
        for (std::size_t i = 0; i < component.size; ++i)
        {
            largest = std::max(largest, std::abs(component.data[i]));
        }
    }
    if (largest < 0)
    {
        throw std::invalid_argument("all the grid's velocities are missing");
    }
    detail::refuseFillValue(velocity, largest);
    return largest;
}

/// An axis whose last node is the first one's image must have the same values at both.
void requireEqualImages(const Layouts& layouts, const Grid::Values& values, double allowed)
{
    std::size_t stride = 1;
    for (std::size_t axis = 0; axis < layouts.size(); stride *= layouts[axis++].given)
    {
        const std::size_t given = layouts[axis].given;
        for (std::size_t line = 0;
             layouts[axis].axis.nodes.size() < given && line < values.size / given; ++line)
        {
            const double* first = values.data + line / stride * stride * given + line % stride;
            if (std::abs(first[(given - 1) * stride] - *first) > allowed)
            {
                refuseAxis(axis, "spans its whole period, but the velocities at its ends differ; "
                                 "the period may be a cell longer");
            }
        }
    }
}

/// The components side by side, along ascending axes.
std::vector<double> gather(const Layouts& layouts, const std::vector<Grid::Values>& velocity)
{
    const auto& [x, y, z, time] = layouts;
    std::vector<double> values;
    values.reserve(velocity.size() * velocity[0].size);
    for (std::size_t l = 0; l < time.axis.nodes.size(); ++l)
    {
        for (std::size_t k = 0; k < z.axis.nodes.size(); ++k)
        {
            for (std::size_t j = 0; j < y.axis.nodes.size(); ++j)
            {
                const std::size_t row =
                    ((time.source(l) * z.given + z.source(k)) * y.given + y.source(j)) * x.given;
                for (std::size_t i = 0; i < x.axis.nodes.size(); ++i)
                {
                    const std::size_t node = row + x.source(i);
                    const bool missing = std::any_of(velocity.begin(), velocity.end(),
                                                     [node](const Grid::Values& component)
                                                     { return std::isnan(component.data[node]); });
                    for (const Grid::Values& component : velocity)
                    {
                        values.push_back(missing ? std::numeric_limits<double>::quiet_NaN()
                                                 : component.data[node]);
                    }
                }
            }
        }
    }
    return values;
}

detail::GridData fitted(const std::vector<Axis>& space, const std::vector<Grid::Values>& velocity,
                        const Axis& time)
{
    if (space.size() < 2 || space.size() > 3 || velocity.size() != space.size())
    {
        throw std::invalid_argument(
            "a grid needs two or three axes and a component of the velocity for each, but has " +
            std::to_string(space.size()) + " and " + std::to_string(velocity.size()));
    }
    Layouts layouts;
    for (std::size_t axis = 0; axis < space.size(); ++axis)
    {
        layouts[axis] = Layout(space[axis], axis);
    }
    if (time.nodes.size() > 1)
    {
        layouts[3] = Layout(time, 3);
    }
    if (space.size() == 3 && layouts[2].axis.nodes.size() == 1)
    {
        refuseAxis(2, "needs at least two nodes within its period");
    }
    requireShape(layouts, velocity);
    const double largest = requireVelocities(velocity);
    for (const Grid::Values& component : velocity)
    {
        requireEqualImages(layouts, component, 1e-3 * largest);
    }

    detail::GridData data;
    for (const Layout& layout : layouts)
    {
        data.axes.push_back(layout.axis);
    }
    data.coefficients = gather(layouts, velocity);
    detail::fitSpline(data, static_cast<int>(velocity.size()));
    return data;
}

detail::GridData requireWhole(detail::GridData data)
{
    if (data.window) // Only windowOf makes one.
    {
        return data;
    }
    double nodes = data.axes.size() == 4 ? 1 : 0;
    for (const Axis& axis : data.axes)
    {
        nodes *= static_cast<double>(axis.nodes.size());
    }
    if (nodes == 0 ||
        static_cast<double>(data.coefficients.size()) !=
            nodes * (data.axes[2].nodes.size() == 1 ? 2 : 3) ||
        (!data.missing.empty() && static_cast<double>(data.missing.size()) != nodes))
    {
        throw std::invalid_argument("the grid's data does not fit its axes");
    }
    return data;
}

} // namespace

Grid::Grid(const std::vector<Axis>& space, const std::vector<Values>& velocity, const Axis& time)
    : Grid(fitted(space, velocity, time))
{
}

Grid::Grid(detail::GridData data)
    : spline_(std::make_shared<detail::Spline>(requireWhole(std::move(data))))
{
}

FlowSample Grid::operator()(const Vector& position, double time) const
{
    return spline_->at(detail::eventAt(position, time));
}

const detail::GridData& Grid::data() const
{
    return spline_->data();
}

} // namespace maxeyRiley::flows

maxeyRiley::Flow::Flow(const flows::Grid& grid) : function(grid), grid_(grid.spline_) {}
