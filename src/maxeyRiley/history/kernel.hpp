// History kernels: how the fluid's memory of a change in slip fades.
#pragma once

#include <string>
#include <vector>

namespace maxeyRiley
{

/// A kernel of the form attenuation(s t)/sqrt(pi t), with s = cutoffRate(Re) nu/d^2.
class HistoryKernel
{
public:
    virtual ~HistoryKernel() = default;

    virtual std::string name() const = 0;

    /// The rate, in units of nu/d^2, at which the kernel parts from Basset's. For a rigid sphere
    /// that is where convection outruns diffusion, and it is zero at Re = 0.
    virtual double cutoffRate(double reynolds) const = 0;

    /// The kernel over Basset's, at a time scaled by the cutoff rate. For a rigid sphere it falls
    /// from 1 at zero.
    virtual double attenuation(double scaledTime) const = 0;

    /// The particle Reynolds number past which the kernel is not to be trusted.
    virtual double reynoldsLimit() const = 0;

    /// Whether each change in slip keeps the Re at which it happened, and not the present one.
    virtual bool keepsPastReynolds() const { return false; }
};

/// One sphere's cutoff rate, as a function of the size of its slip.
struct CutoffLaw
{
    const HistoryKernel* kernel;
    /// d/nu
    double reynoldsPerSpeed;
    /// nu/d^2
    double viscousRate;

    double at(double speed) const
    {
        return kernel->cutoffRate(reynoldsPerSpeed * speed) * viscousRate;
    }
};

/// The built-in kernel of that name. Throws std::invalid_argument, listing the valid names.
/// "GalindoGerbeth" is a clean bubble's; FluidSphereKernel takes any viscosity ratio.
const HistoryKernel& historyKernel(const std::string& name = "Basset");

std::vector<std::string> historyKernelNames();

} // namespace maxeyRiley
