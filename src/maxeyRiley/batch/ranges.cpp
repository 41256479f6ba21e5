#include "maxeyRiley/batch/ranges.hpp"

#include "maxeyRiley/batch/method.hpp"
#include "maxeyRiley/history/detail/kernelTable.hpp"

#include <sstream>

namespace maxeyRiley::detail
{
namespace
{

constexpr double creepingLimit = 1; // Stokes drag is 13% too low there.
constexpr double dragCrisis = 2e5;

std::optional<std::string> warningPast(double limit, double reynolds, const std::string& law,
                                       const char* advice)
{
    if (reynolds <= limit)
    {
        return std::nullopt;
    }
    std::ostringstream message;
    message.precision(4);
    message << "a particle reaches Re = " << reynolds << ", but " << law << " holds only up to "
            << limit << advice;
    return message.str();
}

} // namespace

double reynoldsNumber(const Particle& particle, const Vector& slip)
{
    const double diameter = particle.diameter();
    return diameter > 0 ? 12 * Coefficients::of(particle).stokes * slip.norm() / diameter : 0;
}

std::optional<std::string> dragRangeWarning(trapezoidal::Drag drag, double reynolds)
{
    return drag == trapezoidal::Drag::stokes
               ? warningPast(creepingLimit, reynolds, "Stokes drag",
                             "; for a rigid sphere, choose the drag sphereDrag")
               : warningPast(dragCrisis, reynolds, "the drag law " + dragName(drag), "");
}

std::optional<std::string> kernelRangeWarning(const HistoryKernel& kernel, double reynolds)
{
    return warningPast(kernel.reynoldsLimit(), reynolds, "the " + kernel.name() + " kernel",
                       kernel.modeGains() == ModeGains::fixed ? "; choose the kernel Parmar" : "");
}

std::optional<std::string> frameWarning(double taylor)
{
    // The history does not turn with the frame, which leaves out sqrt(taylor) times the drag.
    constexpr double limit = 0.01;
    if (taylor <= limit)
    {
        return std::nullopt;
    }
    std::ostringstream message;
    message.precision(2);
    message << "a particle has the Taylor number " << taylor
            << " (the frame's rotation times a^2/nu), but the history force holds in a turning "
               "frame only up to "
            << limit << ". It is off by about " << std::sqrt(taylor) << " times the drag";
    return message.str();
}

std::optional<std::string> mismatchWarning(const trapezoidal::Model& model)
{
    const std::string kernel = "the " + model.kernel.get().name() + " kernel";
    if (isFluidSphere(model.kernel) && model.drag != trapezoidal::Drag::stokes)
    {
        return kernel + " is a clean bubble's or drop's, but the drag law " + dragName(model.drag) +
               " is a rigid sphere's";
    }
    if (!isFluidSphere(model.kernel) && model.viscosityRatio)
    {
        return "the viscosity ratio gives the drag of a clean bubble or drop, but " + kernel +
               " is a rigid sphere's; choose the kernel " + kernelList(viscosityRatioName);
    }
    return std::nullopt;
}

} // namespace maxeyRiley::detail
