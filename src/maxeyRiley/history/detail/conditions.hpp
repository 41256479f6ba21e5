// What the history needs to know of a sphere and of the fluid around it.
#pragma once

#include "maxeyRiley/history/detail/wall.hpp"
#include "maxeyRiley/history/kernel.hpp"

#include <cmath>

namespace maxeyRiley::detail
{

/// The local conditions, from which all gains of the modes follow.
struct LocalConditions
{
    /// At the end of a sub-step in which it changes.
    double diameter = 1;
    /// sqrt(rho mu)
    double fluid = 0;
    double reynolds = 0;
    CutoffLaw cutoff{};
    /// In two dimensions, the part of the slip that only adds to the Reynolds number.
    Vector3 outOfPlaneSlip{};
    /// Null in open fluid. For a sub-step, the site at its start.
    const WallSite* wall = nullptr;

    /// `reynoldsPerSpeed` is rho d/mu, but a host may take it with the density of a film.
    static LocalConditions of(const HistoryKernel* kernel, double d, double rho, double mu,
                              double reynoldsPerSpeed, double reynolds)
    {
        // The addition only keeps a vacuum from dividing by zero.
        const double viscousRate = mu / (rho * d * d + 1e-150);
        return {d,
                std::sqrt(rho * mu > 0 ? rho * mu : 0),
                reynolds,
                {kernel, reynoldsPerSpeed, rho * mu > 0 ? viscousRate : 0}};
    }

    /// The force is minus this times Dq.
    double coefficient() const { return 1.5 * M_PI * diameter * diameter * fluid; }
};

} // namespace maxeyRiley::detail
