// What the force, the utilities and Python ask of the table of kernels in kernel.cpp.
#pragma once

#include "maxeyRiley/history/kernel.hpp"

#include <optional>

namespace maxeyRiley::detail
{

/// Two parameters describe the sphere, so a host may know them: the first also sets the drag, and
/// the second follows from the particle.
constexpr const char* viscosityRatioName = "viscosityRatio";
constexpr const char* densityRatioName = "densityRatio";

/// "Basset, MeiAdrian, ...". Given a parameter, only the kernels that take it.
std::string kernelList(const std::string& parameter = "");

/// Those of all built-in kernels, each name once.
std::vector<KernelParameter> allKernelParameters();

/// The kernel's value of a parameter, if it takes that.
std::optional<double> parameterOf(const HistoryKernel& kernel, const std::string& name);

inline bool followsReynolds(ModeGains gains)
{
    return gains == ModeGains::presentReynolds || gains == ModeGains::pastReynolds;
}

/// Throws std::invalid_argument if a value that the kernel requires is missing.
void requireValues(const HistoryKernel& kernel, const KernelValues& values);

/// The kernel with these values, and its own for the rest. Without values it is `kernel` itself,
/// which must then outlive the result. Throws std::invalid_argument for a foreign or bad value.
std::shared_ptr<const HistoryKernel> kernelWith(const HistoryKernel& kernel, KernelValues values);

/// As kernelWith(), with the ratios of the sphere at hand for a kernel that takes them.
std::shared_ptr<const HistoryKernel> kernelOfSphere(const HistoryKernel& kernel,
                                                    KernelValues values,
                                                    std::optional<double> viscosityRatio,
                                                    double densityRatio);

} // namespace maxeyRiley::detail
