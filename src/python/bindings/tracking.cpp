#include "bindings.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/batch/measuredForce.hpp"
#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/batch/ranges.hpp"
#include "maxeyRiley/history/detail/kernelTable.hpp"

#include <cmath>

namespace bindings
{
namespace
{

namespace library = maxeyRiley::detail;

std::string textIn(const py::dict& arguments, const char* name)
{
    return py::str(arguments[name]);
}

maxeyRiley::KernelValues kernelValuesIn(const py::dict& arguments)
{
    maxeyRiley::KernelValues values;
    const py::dict given = arguments["kernel_parameters"];
    for (const auto& item : given)
    {
        const std::string name = py::str(item.first);
        values[name] = number(given, name.c_str());
    }
    return values;
}

std::optional<maxeyRiley::trapezoidal::Wall> wallIn(const py::dict& arguments)
{
    if (arguments["wall"].is_none())
    {
        return std::nullopt;
    }
    const py::dict wall = arguments["wall"];
    return maxeyRiley::trapezoidal::Wall{vectorIn(wall["point"]),
                                         vectorIn(wall["normal"]),
                                         vectorIn(wall["velocity"]),
                                         number(wall, "contact_gap"),
                                         library::contactNamed(textIn(wall, "contact")),
                                         number(wall, "restitution")};
}

library::Method methodIn(const py::dict& arguments)
{
    const auto optionalText = [&](const char* name)
    { return arguments[name].is_none() ? std::nullopt : std::optional(textIn(arguments, name)); };
    library::Method method = library::chooseMethod(
        textIn(arguments, "method"),
        {optionalText("kernel"), optionalText("drag"), optionalNumber(arguments, "viscosity_ratio"),
         optionalNumber(arguments, "droplet_fraction"),
         optionalNumber(arguments, "history_restart"), kernelValuesIn(arguments),
         wallIn(arguments)},
        [&](const std::string& option)
        {
            const std::string value = py::repr(arguments[option.c_str()]);
            return (option == "wall" ? "a wall" : option + '=' + value) +
                   " needs the method 'trapezoidal'";
        });
    method.tolerance = optionalNumber(arguments, "tolerance");
    method.maxStep = optionalNumber(arguments, "max_step");
    if (const auto limit = optionalNumber(arguments, "step_limit"))
    {
        library::requireWithin("step_limit", *limit, 1, 1e15);
        method.stepLimit = static_cast<std::int64_t>(*limit);
    }
    if (const py::object grid = arguments["paper_grid"]; !grid.is_none())
    {
        method.paperGrid = {grid.attr("modes").cast<int>(), grid.attr("nodes").cast<int>(),
                            grid.attr("step").cast<double>()};
    }
    return method;
}

maxeyRiley::BodyForce bodyForceIn(const py::object& force, int dimensions)
{
    if (force.is_none())
    {
        return nullptr;
    }
    if (py::isinstance<py::array>(force))
    {
        return [constant = vectorIn(force)](const Vector&, const Vector&, double)
        { return constant; };
    }
    return [call = Callback(force, "the force", dimensions)](const Vector& position,
                                                             const Vector& velocity, double time)
    {
        const py::gil_scoped_acquire gil;
        return call.vector(call.argument(position), call.argument(velocity), time);
    };
}

library::ArrayBatch batchIn(const py::dict& arguments, int dimensions)
{
    library::ArrayBatch batch;
    batch.method = methodIn(arguments);
    const py::object flow = arguments["flow"];
    const auto& field = flow.cast<const FlowWithLaplacian&>();
    batch.surroundings = {field.flow, vectorIn(arguments["gravity"]),
                          bodyForceIn(arguments["force"], dimensions), field.laplacian};
    batch.particles = particlesIn(arguments["particles"].cast<Array>());
    if (!batch.method.hasHistory)
    {
        for (auto& [particle, mass] : batch.particles)
        {
            particle = particle.withoutHistory();
        }
    }
    const auto starts = arguments["starts"].cast<Array>();
    for (const double* row = starts.data(); row < starts.data() + starts.size(); row += 7)
    {
        batch.starts.push_back({row[0], Vector(row + 1), Vector(row + 4)});
    }
    batch.slipIsVelocity = arguments["gives_velocity"].cast<bool>();
    batch.times = numbersIn(arguments["times"]);
    batch.threads = arguments["threads"].cast<std::size_t>();
    return batch;
}

double* addArray(const py::dict& to, const char* name, const std::vector<std::size_t>& shape)
{
    Array array(shape);
    to[name] = array;
    return array.mutable_data();
}

library::BatchArrays addArrays(const py::dict& paths, const library::ArrayBatch& batch,
                               int dimensions, bool withForces)
{
    const std::vector<std::size_t> shape{batch.starts.size(), batch.times.size(),
                                         static_cast<std::size_t>(dimensions)};
    library::BatchArrays arrays{dimensions, addArray(paths, "position", shape),
                                addArray(paths, "velocity", shape), addArray(paths, "slip", shape)};
    const py::dict forces;
    const std::array names{"drag",       "history", "gravity", "pressure_gradient",
                           "added_mass", "body",    "wall"};
    for (std::size_t n = 0; withForces && n < names.size(); ++n)
    {
        const std::string_view name = names[n];
        if ((name != "body" || batch.surroundings.force) &&
            (name != "wall" || batch.method.model.wall))
        {
            arrays.forces[n] = addArray(forces, names[n], shape);
        }
    }
    paths["forces"] = forces;
    paths["diameter"] = py::none();
    if (batch.method.model.dropletFraction > 0)
    {
        arrays.diameter = addArray(paths, "diameter", {shape[0], shape[1]});
    }
    return arrays;
}

void addEndings(const py::dict& paths, const library::BatchResult& result, int dimensions)
{
    const std::size_t count = result.endings.size();
    double* times = addArray(paths, "stop_time", {count});
    double* places =
        addArray(paths, "stop_position", {count, static_cast<std::size_t>(dimensions)});
    double* peaks = addArray(paths, "peak_reynolds", {count});
    auto evaluations = flatArray<std::int64_t>(count);
    py::list reasons;
    py::list messages;
    const py::str finished("finished");
    for (std::size_t n = 0; n < count; ++n)
    {
        const auto& statistics = result.endings[n].statistics;
        const auto& stop = result.endings[n].stop;
        times[n] = stop ? stop->time() : NAN;
        for (int i = 0; i < dimensions; ++i)
        {
            *places++ = stop ? stop->position()[i] : NAN;
        }
        peaks[n] = statistics.peakReynolds;
        evaluations.mutable_data()[n] = statistics.evaluations;
        reasons.append(stop ? py::str(maxeyRiley::stopReasonName(stop->reason())) : finished);
        messages.append(py::str(stop ? stop->what() : ""));
    }
    paths["evaluations"] = evaluations;
    paths["reason"] = reasons;
    paths["message"] = messages;
}

py::dict track(const py::dict& arguments, library::BatchControl& control)
{
    const int dimensions = arguments["dimensions"].cast<int>();
    const library::ArrayBatch batch = batchIn(arguments, dimensions);
    py::dict paths;
    const auto arrays = addArrays(paths, batch, dimensions, arguments["forces"].cast<bool>());
    library::BatchResult result;
    {
        const py::gil_scoped_release released;
        result = library::trackIntoArrays(batch, arrays, control);
    }
    addEndings(paths, result, dimensions);
    py::list warnings;
    for (const std::string& warning : result.warnings)
    {
        warnings.append(warning);
    }
    paths["warnings"] = warnings;
    return paths;
}

py::tuple historyForce(const py::dict& arguments, const library::BatchControl& control)
{
    library::MeasuredTrack track{
        numbersIn(arguments["times"]),    {},
        numbersIn(arguments["diameter"]), number(arguments, "fluid_density"),
        number(arguments, "viscosity"),   arguments["steady"].cast<bool>()};
    const auto slips = arguments["slip"].cast<Array>();
    for (const double* row = slips.data(); row < slips.data() + slips.size(); row += 3)
    {
        track.slips.emplace_back(row);
    }

    const auto ratio = optionalNumber(arguments, "viscosity_ratio");
    const auto density = optionalNumber(arguments, "density");
    const auto model = library::modelNamed(textIn(arguments, "kernel"), "Stokes", ratio,
                                           kernelValuesIn(arguments));
    const maxeyRiley::HistoryKernel& named = model.kernel;
    if (library::isFluidSphere(named) ? !density && ratio != 0 : ratio || density)
    {
        throw py::value_error("viscosity_ratio and density go together, with the kernel " +
                              library::kernelList(library::viscosityRatioName));
    }
    library::requirePositive("the fluid's density", track.fluidDensity);
    const auto kernel = library::kernelOfSphere(named, model.kernelValues, ratio,
                                                density.value_or(0) / track.fluidDensity);

    library::MeasuredForce result;
    {
        const py::gil_scoped_release released;
        result = historyForceAlong(track, *kernel, control.interrupt);
    }
    return py::make_tuple(arrayOf(result.forces),
                          library::kernelRangeWarning(named, result.peakReynolds).value_or(""));
}

} // namespace

void addTracking(py::module_& module)
{
    py::class_<library::BatchControl>(module, "Control")
        .def(py::init())
        .def("done", [](const library::BatchControl& control) { return control.done.load(); })
        .def("stop", [](library::BatchControl& control) { control.interrupt = true; });
    module.def("available_cores", library::availableCores);
    module.def("track", track);
    module.def("history_force", historyForce);
}

} // namespace bindings
