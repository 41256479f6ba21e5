#include "bindings.hpp"

#include "maxeyRiley/flows/fromVelocity.hpp"
#include "maxeyRiley/flows/grid.hpp"
#include "maxeyRiley/flows/planar.hpp"
#include "maxeyRiley/flows/synthetic.hpp"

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

template<maxeyRiley::Flow (*make)(double)>
FlowWithLaplacian harmonic(double parameter)
{
    return {make(parameter), flows::still()};
}

FlowWithLaplacian synthetic(std::uint64_t seed, int modes, double wavenumber, double unsteadiness)
{
    const flows::Turbulence turbulence{seed, modes, wavenumber, unsteadiness};
    return {flows::synthetic(turbulence), flows::syntheticLaplacian(turbulence)};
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
    return {flows::Grid(axes, components, snapshots)};
}

const flows::Grid& gridIn(const FlowWithLaplacian& field)
{
    return *field.flow.target<flows::Grid>();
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
    return {
        flows::Grid(maxeyRiley::detail::GridData{axesIn(axes),
                                                 numbersIn(coefficients),
                                                 {missing.data(), missing.data() + missing.size()},
                                                 error})};
}

} // namespace

void addFlows(py::module_& module)
{
    py::class_<FlowWithLaplacian>(module, "Flow").def("velocities", velocities);
    module.def("still", [] { return FlowWithLaplacian{flows::still(), flows::still()}; });
    module.def("couette", harmonic<flows::couette>);
    module.def("rotation", harmonic<flows::rotation>);
    module.def("point_vortex", harmonic<flows::pointVortex>);
    module.def("cellular",
               [] {
                   return FlowWithLaplacian{flows::cellular(), flows::cellularLaplacian()};
               });
    module.def("synthetic", synthetic);
    module.def("function", function);
    module.def("grid", grid);
    module.def("interpolation_error",
               [](const FlowWithLaplacian& field) { return gridIn(field).interpolationError(); });
    module.def("pack_grid", packGrid);
    module.def("unpack_grid", unpackGrid);
}

} // namespace bindings
