#include "bindings.hpp"

#include "maxeyRiley/exact/solutions.hpp"

namespace bindings
{
namespace
{

namespace exact = maxeyRiley::exact;
using maxeyRiley::Sample;

exact::Form formOf(bool longTime)
{
    return longTime ? exact::Form::longTime : exact::Form::full;
}

/// The solution that exact.py names, as a function of the time.
std::function<Sample(double)> solutionIn(const py::dict& arguments)
{
    const std::string name = py::str(arguments["name"]);
    const auto particle = particlesIn(arguments["particles"].cast<Array>()).front().particle;
    const Sample start{number(arguments, "release_time"), vectorIn(arguments["position"]),
                       vectorIn(arguments["slip"])};
    const Vector sigma =
        vectorIn(arguments["force"]) + particle.buoyancy() * vectorIn(arguments["gravity"]);
    const exact::Form form = formOf(arguments["long_time"].cast<bool>());
    if (name == "forced")
    {
        const Callback call(arguments["parameter"], "the force",
                            arguments["dimensions"].cast<int>());
        const auto force = [call](double time) { return call.vector(time); };
        return [=](double time) { return exact::forced(particle, start, force, time); };
    }
    if (name == "oscillating")
    {
        std::vector<exact::Sinusoid> waves;
        for (const py::handle wave : arguments["waves"])
        {
            const auto parts = wave.cast<py::tuple>();
            waves.push_back({vectorIn(parts[0]), parts[1].cast<double>(), parts[2].cast<double>()});
        }
        return [=](double time)
        { return exact::oscillating(particle, start, sigma, waves, time, form); };
    }
    const double parameter = number(arguments, "parameter");
    if (name == "fluid_sphere")
    {
        return [=](double time)
        { return exact::settlingFluidSphere(particle, parameter, start, sigma, time); };
    }
    const auto solution = name == "couette" ? exact::couette : exact::rotation;
    return [=](double time) { return solution(particle, start, sigma, parameter, time, form); };
}

py::tuple solve(const py::dict& arguments)
{
    const auto solution = solutionIn(arguments);
    std::vector<Vector> positions;
    std::vector<Vector> slips;
    for (const double time : numbersIn(arguments["times"]))
    {
        if (PyErr_CheckSignals() != 0)
        {
            throw py::error_already_set();
        }
        const Sample sample = solution(time);
        positions.push_back(sample.position);
        slips.push_back(sample.slip);
    }
    return py::make_tuple(arrayOf(positions), arrayOf(slips));
}

py::tuple periodicResponse(const Array& particle, double frequency)
{
    const auto response =
        exact::periodicResponse(particlesIn(particle).front().particle, frequency);
    return py::make_tuple(response.amplitude, response.lag);
}

Array couetteSensitivity(const Array& particle, double shear, double elapsed, bool longTime)
{
    const maxeyRiley::Matrix matrix = exact::couetteSensitivity(
        particlesIn(particle).front().particle, shear, elapsed, formOf(longTime));
    return arrayOf({matrix.row(0), matrix.row(1), matrix.row(2)});
}

} // namespace

void addExact(py::module_& module)
{
    module.def("exact", solve);
    module.def("periodic_response", periodicResponse);
    module.def("couette_sensitivity", couetteSensitivity);
}

} // namespace bindings
