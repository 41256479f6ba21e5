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
