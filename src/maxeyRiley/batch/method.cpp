#include "maxeyRiley/batch/method.hpp"

#include "maxeyRiley/history/detail/kernelTable.hpp"

#include <stdexcept>

namespace maxeyRiley::detail
{

using trapezoidal::Drag;

namespace
{

Drag dragLaw(const std::string& name)
{
    for (const Drag drag : {Drag::stokes, Drag::schillerNaumann, Drag::sphereDrag})
    {
        if (dragName(drag) == name)
        {
            return drag;
        }
    }
    throw std::invalid_argument("drag: '" + name +
                                "' is not one of Stokes, SchillerNaumann and sphereDrag");
}

} // namespace

trapezoidal::Model modelNamed(const std::string& kernel, const std::string& drag,
                              std::optional<double> viscosityRatio, KernelValues values)
{
    trapezoidal::Model model{historyKernel(kernel), dragLaw(drag)};
    model.viscosityRatio = viscosityRatio;
    model.kernelValues = values;
    if (isFluidSphere(model.kernel) && !viscosityRatio)
    {
        throw std::invalid_argument("the " + kernel +
                                    " kernel needs the viscosity ratio: the "
                                    "sphere's viscosity over the fluid's, or 0 for a clean bubble");
    }
    // Neither ratio is missing: the second comes from the particle.
    values.insert({{viscosityRatioName, 0}, {densityRatioName, 0}});
    requireValues(model.kernel, values);
    return model;
}

Method chooseMethod(const std::string& named, const ModelOptions& options,
                    const std::function<std::string(const char* option)>& refusal)
{
    Method method;
    method.hasHistory = options.kernel != "none";
    const bool hasKernel = options.kernel && method.hasHistory;
    const char* addition = hasKernel                       ? "kernel"
                           : options.drag                  ? "drag"
                           : options.viscosityRatio        ? "viscosity_ratio"
                           : options.dropletFraction       ? "droplet_fraction"
                           : options.historyRestart        ? "history_restart"
                           : !options.kernelValues.empty() ? "kernel_parameters"
                           : options.wall                  ? "wall"
                                                           : nullptr;
    if (named == "trapezoidal" || (named.empty() && addition != nullptr))
    {
        method.stepper = StepperKind::trapezoidal;
    }
    else if (addition != nullptr)
    {
        throw std::invalid_argument(refusal(addition));
    }
    method.model =
        modelNamed(hasKernel ? *options.kernel : "Basset", options.drag.value_or("Stokes"),
                   options.viscosityRatio, options.kernelValues);
    method.model.dropletFraction = options.dropletFraction.value_or(0);
    method.model.historyRestart = options.historyRestart;
    method.model.wall = options.wall;
    return method;
}

trapezoidal::Contact contactNamed(const std::string& name)
{
    if (name != "rebound" && name != "stop")
    {
        throw std::invalid_argument("the contact must be rebound or stop, not '" + name + "'");
    }
    return name == "stop" ? trapezoidal::Contact::stop : trapezoidal::Contact::rebound;
}

bool isFluidSphere(const HistoryKernel& kernel)
{
    return parameterOf(kernel, viscosityRatioName).has_value();
}

std::string dragName(Drag drag)
{
    return drag == Drag::stokes       ? "Stokes"
           : drag == Drag::sphereDrag ? "sphereDrag"
                                      : "SchillerNaumann";
}

} // namespace maxeyRiley::detail
