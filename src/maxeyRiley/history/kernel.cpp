#include "maxeyRiley/history/kernel.hpp"

#include "maxeyRiley/history/fluidSphere.hpp"
#include "maxeyRiley/history/wakeKernel.hpp"

#include <stdexcept>

namespace maxeyRiley
{
namespace
{

class BassetKernel final : public HistoryKernel
{
public:
    std::string name() const override { return "Basset"; }
    double cutoffRate(double /*reynolds*/) const override { return 0; }
    double attenuation(double /*scaledTime*/) const override { return 1; }
    double reynoldsLimit() const override { return 5; }
};

const std::vector<const HistoryKernel*>& builtInKernels()
{
    static const BassetKernel basset;
    static const detail::WakeKernel meiAdrian("MeiAdrian", 2, 0.105);
    static const detail::WakeKernel dorganLoth("DorganLoth", 2.5, 0.2);
    static const detail::WakeKernel parmar("Parmar", 2, 0.105, detail::WakeKernel::Reynolds::past);
    static const FluidSphereKernel cleanBubble(0, 0);
    static const std::vector<const HistoryKernel*> kernels{&basset, &meiAdrian, &dorganLoth,
                                                           &parmar, &cleanBubble};
    return kernels;
}

} // namespace

const HistoryKernel& historyKernel(const std::string& name)
{
    std::string valid;
    for (const HistoryKernel* kernel : builtInKernels())
    {
        if (kernel->name() == name)
        {
            return *kernel;
        }
        valid += (valid.empty() ? "" : ", ") + kernel->name();
    }
    throw std::invalid_argument("unknown kernel '" + name + "'; the valid kernels are " + valid);
}

std::vector<std::string> historyKernelNames()
{
    std::vector<std::string> names;
    for (const HistoryKernel* kernel : builtInKernels())
    {
        names.push_back(kernel->name());
    }
    return names;
}

} // namespace maxeyRiley
