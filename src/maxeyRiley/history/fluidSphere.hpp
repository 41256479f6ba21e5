// The drag and the history of a clean bubble or drop in creeping flow.
#pragma once

#include "maxeyRiley/history/kernel.hpp"

#include <vector>

namespace maxeyRiley
{

/// Hadamard and Rybczynski's drag over Stokes's: 2/3 for a bubble, and 1 for a rigid sphere.
/// Throws std::invalid_argument unless the viscosity ratio is from 0 to infinity.
double fluidSphereDrag(double viscosityRatio);

/// Galindo and Gerbeth's kernel. Its cutoff rate is nu/a^2 at any Reynolds number, and its
/// attenuation runs from r/(1 + r), with r^2 the product of the ratios, to the drag's square.
class FluidSphereKernel final : public HistoryKernel
{
public:
    /// Both ratios are the sphere's over the fluid's. Throws std::invalid_argument.
    FluidSphereKernel(double viscosityRatio, double densityRatio);

    std::string name() const override { return "GalindoGerbeth"; }
    double cutoffRate(double /*reynolds*/) const override { return 4; }
    double attenuation(double scaledTime) const override;
    double reynoldsLimit() const override { return 5; }
    ModeGains modeGains() const override { return ModeGains::viscous; }
    std::vector<KernelParameter> kernelParameters() const override;
    std::shared_ptr<const HistoryKernel> withValues(const KernelValues& values) const override;

    double viscosityRatio() const { return viscosityRatio_; }

private:
    double viscosityRatio_;
    double densityRatio_;
    /// At times that are even in their logarithm.
    std::vector<double> attenuations_;
};

} // namespace maxeyRiley
