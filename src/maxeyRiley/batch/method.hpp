// What bassetTrack and the Python package share: a method chosen by names at run time.
#pragma once

#include "maxeyRiley/detail/savedState.hpp"
#include "maxeyRiley/spectral/settings.hpp"
#include "maxeyRiley/trapezoidal/model.hpp"

#include <string>

namespace maxeyRiley::detail
{

/// The equation and the stepper for a whole batch. What is left out takes the stepper's default.
struct Method
{
    Stepper stepper = Stepper::spectral;
    std::optional<double> tolerance;
    std::optional<double> maxStep;
    std::optional<std::int64_t> stepLimit;

    std::optional<spectral::PaperGrid> paperGrid; ///< For the spectral stepper.

    // For the trapezoidal stepper.
    trapezoidal::Model model;
    double duration = 1;
};

/// Throws std::invalid_argument, listing the valid names.
trapezoidal::Model modelNamed(const std::string& kernel, const std::string& drag,
                              std::optional<double> viscosityRatio, KernelValues values = {});

/// Whether the kernel takes a viscosity ratio.
bool isFluidSphere(const HistoryKernel& kernel);

std::string dragName(trapezoidal::Drag drag);

} // namespace maxeyRiley::detail
