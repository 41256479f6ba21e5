// History kernels: how the fluid's memory of a change in slip fades.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace maxeyRiley
{

/// How a kernel's weights act on the modes z' = -rate z + entry q', whose sum is Dq = sum output z.
enum class ModeGains
{
    /// The output gains never change. They are the weights at the rate cutoffRate(0), in 1/s.
    fixed,
    /// They follow nu/d^2, but not the Reynolds number.
    viscous,
    /// They follow the present Reynolds number.
    presentReynolds,
    /// The entry gains follow it, so each change in slip keeps the Re at which it happened.
    pastReynolds
};

/// A number that a kernel takes from its user.
struct KernelParameter
{
    /// In camelCase: the force's keyword, from which bassetTrack makes its flag.
    std::string name;
    /// For help texts and errors.
    std::string meaning;
    double value;
    double lowest;
    double highest;
    /// Whether a user who picks the kernel by name must give it.
    bool isRequired;
};

/// By the parameters' names.
using KernelValues = std::map<std::string, double>;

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

    /// The default is right for any kernel. `fixed` and `viscous` spare work.
    virtual ModeGains modeGains() const
    {
        return keepsPastReynolds() ? ModeGains::pastReynolds : ModeGains::presentReynolds;
    }

    /// With this kernel's own values.
    virtual std::vector<KernelParameter> kernelParameters() const { return {}; }

    /// The same kernel with other values. It gets one for every parameter, each within its bounds.
    virtual std::shared_ptr<const HistoryKernel> withValues(const KernelValues& /*values*/) const
    {
        return nullptr;
    }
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
