// The choice of method, for bassetTrack and Python alike.
#pragma once

#include "maxeyRiley/spectral/settings.hpp"
#include "maxeyRiley/tracking/stepper.hpp"
#include "maxeyRiley/trapezoidal/model.hpp"

namespace maxeyRiley::detail
{

/// The equation and the stepper for a whole batch. What is left out takes the stepper's default.
struct Method
{
    StepperKind stepper = StepperKind::spectral;
    bool hasHistory = true; ///< If not, the particles must come without it.
    std::optional<double> tolerance;
    std::optional<double> maxStep;
    std::optional<std::int64_t> stepLimit;

    // For the spectral stepper.
    std::optional<spectral::PaperGrid> paperGrid;
    bool sizesShareMatrices = false; ///< The steps then differ from a spectral::Plan's.

    // For the trapezoidal stepper.
    trapezoidal::Model model;
    double duration = 1;
};

/// What a user has asked for beyond the plain equation.
struct ModelOptions
{
    std::optional<std::string> kernel, drag;
    std::optional<double> viscosityRatio, dropletFraction, historyRestart;
    KernelValues kernelValues;
    std::optional<trapezoidal::Wall> wall = std::nullopt;
};

/// Any option but the kernel "none" selects the trapezoidal stepper. If the user has named another
/// method, this throws std::invalid_argument with `refusal` of that option, as in
/// "viscosity_ratio".
Method chooseMethod(const std::string& named, const ModelOptions& options,
                    const std::function<std::string(const char* option)>& refusal);

/// Throws std::invalid_argument, listing the valid names.
trapezoidal::Model modelNamed(const std::string& kernel, const std::string& drag,
                              std::optional<double> viscosityRatio, KernelValues values = {});

/// "rebound" or "stop". Throws std::invalid_argument.
trapezoidal::Contact contactNamed(const std::string& name);

/// Whether the kernel takes a viscosity ratio.
bool isFluidSphere(const HistoryKernel& kernel);

std::string dragName(trapezoidal::Drag drag);

} // namespace maxeyRiley::detail
