#include "maxeyRiley/history/kernel.hpp"

#include "maxeyRiley/history/detail/kernelTable.hpp"
#include "maxeyRiley/history/fluidSphere.hpp"
#include "maxeyRiley/history/kernels/basset.hpp"
#include "maxeyRiley/history/kernels/wake.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

namespace maxeyRiley
{
namespace
{

/// The one table of kernels. Every name, keyword, flag and list in a help text comes from it.
const std::vector<std::shared_ptr<const HistoryKernel>>& builtInKernels()
{
    using namespace detail;
    static const std::vector<std::shared_ptr<const HistoryKernel>> kernels{
        std::make_shared<BassetKernel>(),
        std::make_shared<WakeKernel>("MeiAdrian", 2, 0.105, ModeGains::presentReynolds),
        std::make_shared<WakeKernel>("DorganLoth", 2.5, 0.2, ModeGains::presentReynolds),
        std::make_shared<WakeKernel>("Parmar", 2, 0.105, ModeGains::pastReynolds),
        std::make_shared<FluidSphereKernel>(0, 0),
    };
    return kernels;
}

} // namespace

const HistoryKernel& historyKernel(const std::string& name)
{
    for (const auto& kernel : builtInKernels())
    {
        if (kernel->name() == name)
        {
            return *kernel;
        }
    }
    throw std::invalid_argument("unknown kernel '" + name + "'; the valid kernels are " +
                                detail::kernelList());
}

std::vector<std::string> historyKernelNames()
{
    std::vector<std::string> names;
    for (const auto& kernel : builtInKernels())
    {
        names.push_back(kernel->name());
    }
    return names;
}

std::string detail::kernelList(const std::string& parameter)
{
    std::string list;
    for (const auto& kernel : builtInKernels())
    {
        if (parameter.empty() || parameterOf(*kernel, parameter))
        {
            list += (list.empty() ? "" : ", ") + kernel->name();
        }
    }
    return list;
}

std::vector<KernelParameter> detail::allKernelParameters()
{
    std::vector<KernelParameter> all;
    for (const auto& kernel : builtInKernels())
    {
        for (const KernelParameter& parameter : kernel->kernelParameters())
        {
            if (std::none_of(all.begin(), all.end(),
                             [&](const KernelParameter& listed)
                             { return listed.name == parameter.name; }))
            {
                all.push_back(parameter);
            }
        }
    }
    return all;
}

std::optional<double> detail::parameterOf(const HistoryKernel& kernel, const std::string& name)
{
    for (const KernelParameter& parameter : kernel.kernelParameters())
    {
        if (parameter.name == name)
        {
            return parameter.value;
        }
    }
    return std::nullopt;
}

void detail::requireValues(const HistoryKernel& kernel, const KernelValues& values)
{
    for (const KernelParameter& parameter : kernel.kernelParameters())
    {
        if (parameter.isRequired && values.count(parameter.name) == 0)
        {
            throw std::invalid_argument("kernel " + kernel.name() + " needs '" + parameter.name +
                                        "': " + parameter.meaning);
        }
    }
}

std::shared_ptr<const HistoryKernel> detail::kernelWith(const HistoryKernel& kernel,
                                                        KernelValues values)
{
    if (values.empty())
    {
        return {std::shared_ptr<void>(), &kernel};
    }
    for (const auto& [name, value] : values)
    {
        if (!parameterOf(kernel, name))
        {
            const std::string takers = kernelList(name);
            throw std::invalid_argument(
                "'" + name + "' is for " +
                (takers.empty() ? "no kernel" : "kernel " + takers + " alone"));
        }
    }
    for (const KernelParameter& parameter : kernel.kernelParameters())
    {
        const double value = values.try_emplace(parameter.name, parameter.value).first->second;
        if (!(value >= parameter.lowest && value <= parameter.highest))
        {
            std::ostringstream message;
            message << '\'' << parameter.name << "' must be a number from " << parameter.lowest
                    << " to " << parameter.highest << ": " << parameter.meaning;
            throw std::invalid_argument(message.str());
        }
    }
    std::shared_ptr<const HistoryKernel> result = kernel.withValues(values);
    if (!result)
    {
        throw std::invalid_argument("kernel " + kernel.name() +
                                    " has parameters, so it must override withValues()");
    }
    return result;
}

std::shared_ptr<const HistoryKernel> detail::kernelOfSphere(const HistoryKernel& kernel,
                                                            KernelValues values,
                                                            std::optional<double> viscosityRatio,
                                                            double densityRatio)
{
    if (viscosityRatio && parameterOf(kernel, viscosityRatioName))
    {
        values[viscosityRatioName] = *viscosityRatio;
    }
    if (parameterOf(kernel, densityRatioName))
    {
        values.try_emplace(densityRatioName, densityRatio);
    }
    return kernelWith(kernel, std::move(values));
}

} // namespace maxeyRiley
