#pragma once

#include "maxeyRiley/history/kernel.hpp"
#include "maxeyRiley/trapezoidal/wall.hpp"

#include <functional>
#include <optional>

namespace maxeyRiley::trapezoidal
{

/// The steady drag over Stokes's, with Re = |slip| diameter/nu.
enum class Drag
{
    stokes,          ///< 1, or less with a viscosity ratio
    schillerNaumann, ///< 1 + 0.15 Re^0.687, until the drag coefficient falls to 0.44
    sphereDrag       ///< OpenFOAM's 1 + Re^(2/3)/6, until the drag coefficient falls to 0.424
};

/// What a sphere may add to the Maxey-Riley equation. The defaults add nothing.
struct Model
{
    /// It must outlive the plan.
    std::reference_wrapper<const HistoryKernel> kernel = historyKernel();

    Drag drag = Drag::stokes;

    /// The volume fraction of droplets that the sphere sweeps up: d' = dropletFraction |slip|/2.
    /// They add volume at the sphere's own density and velocity.
    double dropletFraction = 0;

    /// For comparison with Prasath, Vasan and Govindarajan only: releases the sphere afresh, with
    /// its present slip, at this interval. That adds a false drag, which grows as the interval
    /// shrinks.
    std::optional<double> historyRestart = std::nullopt;

    /// Makes the sphere a clean bubble or drop, with this viscosity over the fluid's. Drag::stokes
    /// is then Hadamard and Rybczynski's, and the GalindoGerbeth kernel is that of this ratio and
    /// the particle's density. With that kernel the default is the kernel's own ratio.
    std::optional<double> viscosityRatio = std::nullopt;

    /// For any other parameters that the kernel declares. The defaults are the kernel's own.
    KernelValues kernelValues{};

    /// For a rigid sphere of constant size, without Faxen's correction.
    std::optional<Wall> wall = std::nullopt;
};

} // namespace maxeyRiley::trapezoidal
