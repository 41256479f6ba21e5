#include "maxeyRiley/batch/method.hpp"

#include "maxeyRiley/history/fluidSphere.hpp"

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
                              std::optional<double> viscosityRatio)
{
    trapezoidal::Model model{historyKernel(kernel), dragLaw(drag)};
    model.viscosityRatio = viscosityRatio;
    if (isFluidSphere(model.kernel) && !viscosityRatio)
    {
        throw std::invalid_argument("the " + kernel +
                                    " kernel needs the viscosity ratio: the "
                                    "sphere's viscosity over the fluid's, or 0 for a clean bubble");
    }
    return model;
}

bool isFluidSphere(const HistoryKernel& kernel)
{
    return dynamic_cast<const FluidSphereKernel*>(&kernel) != nullptr;
}

std::string dragName(Drag drag)
{
    return drag == Drag::stokes       ? "Stokes"
           : drag == Drag::sphereDrag ? "sphereDrag"
                                      : "SchillerNaumann";
}

} // namespace maxeyRiley::detail
