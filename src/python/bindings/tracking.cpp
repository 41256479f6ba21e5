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

std::vector<library::BatchParticle> particlesFor(const py::dict& arguments,
                                                 const library::Method& method)
{
    auto particles = particlesIn(arguments["particles"].cast<Array>());
    if (!method.hasHistory)
    {
        for (auto& [particle, mass] : particles)
        {
            particle = particle.withoutHistory();
        }
    }
    return particles;
}

maxeyRiley::Surroundings surroundingsIn(const py::dict& arguments, int dimensions)
{
    const py::object flow = arguments["flow"];
    const auto& field = flow.cast<const FlowWithLaplacian&>();
    maxeyRiley::Surroundings result{field.flow, vectorIn(arguments["gravity"]),
                                    bodyForceIn(arguments["force"], dimensions), field.laplacian};
    if (const py::object rotation = arguments["frame_rotation"]; !rotation.is_none())
    {
        const py::object origin = arguments["frame_origin"];
        result.frame = {vectorIn(rotation),
                        origin.is_none() ? std::nullopt : std::optional(vectorIn(origin))};
    }
    if (!arguments["lid"].is_none())
    {
        const std::string edge = textIn(arguments, "lid");
        const int axis = edge.at(1) - 'x';
        const maxeyRiley::flows::Axis& along = field.grid.value().data().axes.at(axis);
        if (along.period)
        {
            throw py::value_error("the lid is on a periodic axis, which has no edge");
        }
        result.lid = edge[0] == '+' ? library::Lid{axis, along.nodes.back(), 1}
                                    : library::Lid{axis, along.nodes.front(), -1};
    }
    return result;
}

library::ArrayBatch batchIn(const py::dict& arguments, int dimensions)
{
    library::ArrayBatch batch;
    batch.method = methodIn(arguments);
    batch.surroundings = surroundingsIn(arguments, dimensions);
    batch.particles = particlesFor(arguments, batch.method);
    const auto starts = arguments["starts"].cast<Array>();
    for (const double* row = starts.data(); row < starts.data() + starts.size(); row += 8)
    {
        batch.starts.push_back({row[0], Vector(row + 1), Vector(row + 4)});
        batch.slipIsVelocity.push_back(row[7] != 0);
    }
    batch.times = numbersIn(arguments["times"]);
    batch.threads = arguments["threads"].cast<std::size_t>();
    batch.journey = arguments["journey"].cast<library::Journey*>();
    batch.end = number(arguments, "end");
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
    const std::array names{"drag", "history",  "gravity", "pressure_gradient", "added_mass", "body",
                           "wall", "coriolis", "lid"};
    const auto& around = batch.surroundings;
    const std::array acts{true,
                          true,
                          true,
                          true,
                          true,
                          around.force != nullptr,
                          batch.method.model.wall.has_value(),
                          around.frame.has_value(),
                          around.lid.has_value()};
    for (std::size_t n = 0; n < names.size(); ++n)
    {
        arrays.forces[n] = withForces && acts[n] ? addArray(forces, names[n], shape) : nullptr;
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
    py::list stops;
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
        if (stop)
        {
            stops.append(
                py::make_tuple(n, maxeyRiley::stopReasonName(stop->reason()), stop->what()));
        }
    }
    paths["evaluations"] = evaluations;
    paths["stops"] = stops;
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

/// The plans' tolerance and duration, and a line for each particle.
py::tuple saveJourney(const library::Journey& journey)
{
    if (!journey.plans)
    {
        return py::make_tuple(py::none(), py::none(), py::list());
    }
    py::list states;
    for (std::size_t n = 0; n < journey.travellers.size(); ++n)
    {
        states.append(py::bytes(journey.savedState(n)));
    }
    const library::Method& method = journey.plans->method();
    return py::make_tuple(method.tolerance.value(), method.duration, states);
}

library::Journey loadJourney(const py::dict& arguments, double tolerance, double duration,
                             const py::list& states)
{
    library::Method method = methodIn(arguments);
    method.tolerance = tolerance;
    method.duration = duration;
    library::Journey journey;
    journey.begin(method);
    const auto particles = particlesFor(arguments, method);
    for (std::size_t n = 0; n < states.size(); ++n)
    {
        journey.addSaved(particles.at(particles.size() == 1 ? 0 : n).particle,
                         states[n].cast<std::string>());
    }
    return journey;
}

/// The samples of all tracks come in one list, and "ends" says where each track ends in it.
std::vector<library::MeasuredTrack> tracksIn(const py::dict& arguments)
{
    const auto times = arguments["times"].cast<Array>();
    const auto slips = arguments["slip"].cast<Array>();
    const auto diameters = arguments["diameter"].cast<Array>();
    const library::MeasuredTrack empty{{},
                                       {},
                                       {},
                                       number(arguments, "fluid_density"),
                                       number(arguments, "viscosity"),
                                       arguments["steady"].cast<bool>()};
    std::vector<library::MeasuredTrack> tracks;
    std::size_t n = 0;
    for (const double end : numbersIn(arguments["ends"]))
    {
        for (auto& track = tracks.emplace_back(empty); n < static_cast<std::size_t>(end); ++n)
        {
            track.times.push_back(times.data()[n]);
            track.slips.emplace_back(slips.data() + 3 * n);
            track.diameters.push_back(diameters.data()[n]);
        }
    }
    return tracks;
}

py::tuple historyForce(const py::dict& arguments, const library::BatchControl& control)
{
    const std::vector<library::MeasuredTrack> tracks = tracksIn(arguments);
    const double fluidDensity = number(arguments, "fluid_density");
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
    library::requirePositive("the fluid's density", fluidDensity);
    const auto kernel = library::kernelOfSphere(named, model.kernelValues, ratio,
                                                density.value_or(0) / fluidDensity);

    const auto threads = arguments["threads"].cast<std::size_t>();
    std::vector<Vector> forces;
    double peakReynolds = 0;
    {
        const py::gil_scoped_release released;
        for (const auto& result : historyForcesAlong(tracks, *kernel, threads, control.interrupt))
        {
            forces.insert(forces.end(), result.forces.begin(), result.forces.end());
            peakReynolds = std::max(peakReynolds, result.peakReynolds);
        }
    }
    return py::make_tuple(arrayOf(forces),
                          library::kernelRangeWarning(named, peakReynolds).value_or(""));
}

} // namespace

void addTracking(py::module_& module)
{
    py::class_<library::BatchControl>(module, "Control")
        .def(py::init())
        .def("done", [](const library::BatchControl& control) { return control.done.load(); })
        .def("is_stopped",
             [](const library::BatchControl& control) { return control.interrupt.load(); })
        .def("stop", [](library::BatchControl& control) { control.interrupt = true; });
    py::class_<library::Journey>(module, "Journey")
        .def(py::init())
        .def("copy", [](const library::Journey& journey) { return journey; })
        .def("save", saveJourney);
    module.def("load_journey", loadJourney);
    module.def("check_method", [](const py::dict& arguments) { methodIn(arguments); });
    module.def("available_cores", library::availableCores);
    module.def("track", track);
    module.def("history_force", historyForce);
}

} // namespace bindings
