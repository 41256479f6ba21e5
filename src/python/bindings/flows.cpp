#include "bindings.hpp"

#include "maxeyRiley/flows/detail/namedFlows.hpp"
#include "maxeyRiley/flows/detail/splineFit.hpp"
#include "maxeyRiley/flows/fromVelocity.hpp"

namespace bindings
{
namespace
{

namespace flows = maxeyRiley::flows;
using Bytes = py::array_t<std::uint8_t, py::array::c_style>;

Array velocities(const FlowWithLaplacian& field, const Array& positions, const Array& times)
{
    std::vector<Vector> result(times.size());
    {
        const py::gil_scoped_release released;
        for (std::size_t n = 0; n < result.size(); ++n)
        {
            result[n] = field.flow(Vector(positions.data() + 3 * n), times.data()[n]).velocity;
        }
    }
    return arrayOf(result);
}

/// `parameters` has a flow's strength, or the four of the turbulence, or nothing.
FlowWithLaplacian builtIn(const std::string& name, const py::tuple& parameters)
{
    const auto real = [&](int n)
    { return static_cast<double>(py::float_(py::object(parameters[n]))); };
    maxeyRiley::detail::FlowParameters given;
    if (parameters.size() == 1)
    {
        given.strength = real(0);
    }
    else if (parameters.size() == 4)
    {
        given.turbulence = {parameters[0].cast<std::uint64_t>(), parameters[1].cast<int>(), real(2),
                            real(3)};
    }
    const auto named = maxeyRiley::detail::namedFlow(name, given).value();
    return {named.flow, named.laplacian};
}

FlowWithLaplacian function(const py::object& velocityOf, const py::object& gradientOf,
                           const py::object& timeDerivativeOf, int dimensions)
{
    const Callback velocity(velocityOf, "the flow", dimensions);
    const Callback gradient(gradientOf, "the gradient", dimensions);
    const Callback timeDerivative(timeDerivativeOf, "the time derivative", dimensions);
    if (!gradient)
    {
        return {flows::fromVelocity(
            [=](const Vector& position, double time)
            {
                const py::gil_scoped_acquire gil;
                return velocity.vector(velocity.argument(position), time);
            })};
    }
    return {[=](const Vector& position, double time)
            {
                const py::gil_scoped_acquire gil;
                const auto at = [&](const Callback& field)
                { return field ? field.vector(field.argument(position), time) : Vector::Zero(); };
                return maxeyRiley::FlowSample{at(velocity), gradient.matrix(position, time),
                                              at(timeDerivative)};
            }};
}

/// From (nodes, period).
flows::Axis axisIn(const py::handle& pair)
{
    const py::object period = pair[py::int_(1)];
    return {numbersIn(pair[py::int_(0)]),
            period.is_none() ? std::nullopt : std::optional<double>(py::float_(period))};
}

std::vector<flows::Axis> axesIn(const py::list& pairs)
{
    std::vector<flows::Axis> axes;
    for (const py::handle pair : pairs)
    {
        axes.push_back(axisIn(pair));
    }
    return axes;
}

FlowWithLaplacian flowOf(const flows::Grid& grid)
{
    return {grid, nullptr, grid};
}

FlowWithLaplacian grid(const py::list& space, const py::list& velocity, const py::tuple& time)
{
    std::vector<Array> arrays;
    std::vector<flows::Grid::Values> components;
    for (const py::handle component : velocity)
    {
        const Array& array = arrays.emplace_back(component.cast<Array>());
        components.emplace_back(array.data(), array.size());
    }
    const std::vector<flows::Axis> axes = axesIn(space);
    const flows::Axis snapshots = axisIn(time);
    const py::gil_scoped_release released;
    return flowOf(flows::Grid(axes, components, snapshots));
}

const flows::Grid& gridIn(const FlowWithLaplacian& field)
{
    return field.grid.value();
}

/// From steady grids, or None where a snapshot is missing.
FlowWithLaplacian window(const py::list& snapshots, const Array& times, int firstCell, int lastCell)
{
    std::vector<const maxeyRiley::detail::GridData*> data;
    for (const py::handle snapshot : snapshots)
    {
        data.push_back(snapshot.is_none() ? nullptr
                                          : &gridIn(snapshot.cast<FlowWithLaplacian&>()).data());
    }
    const flows::Axis time{numbersIn(times)};
    const py::gil_scoped_release released;
    return flowOf(flows::Grid(windowOf(data, time, firstCell, lastCell)));
}

/// The large arrays are views, which keep the grid alive.
py::tuple packGrid(const py::object& field)
{
    const maxeyRiley::detail::GridData& data = gridIn(field.cast<FlowWithLaplacian&>()).data();
    py::list axes;
    for (const flows::Axis& axis : data.axes)
    {
        axes.append(py::make_tuple(flatArray(axis.nodes.size(), axis.nodes.data()),
                                   axis.period ? py::cast(*axis.period) : py::none()));
    }
    return py::make_tuple(axes,
                          flatArray(data.coefficients.size(), data.coefficients.data(), field),
                          flatArray(data.missing.size(), data.missing.data(), field), data.error);
}

FlowWithLaplacian unpackGrid(const py::list& axes, const Array& coefficients, const Bytes& missing,
                             double error)
{
    return flowOf(
        flows::Grid(maxeyRiley::detail::GridData{axesIn(axes),
                                                 numbersIn(coefficients),
                                                 {missing.data(), missing.data() + missing.size()},
                                                 error}));
}

} // namespace

void addFlows(py::module_& module)
{
    py::class_<FlowWithLaplacian>(module, "Flow").def("velocities", velocities);
    module.def("built_in", builtIn);
    module.def("function", function);
    module.def("grid", grid);
    module.def("window", window);
    module.def("interpolation_error",
               [](const FlowWithLaplacian& field) { return gridIn(field).interpolationError(); });
    module.def("pack_grid", packGrid);
    module.def("unpack_grid", unpackGrid);
}

} // namespace bindings
