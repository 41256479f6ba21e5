#pragma once

#include "maxeyRiley/history/detail/history.hpp"
#include "maxeyRiley/particle.hpp"
#include "maxeyRiley/trapezoidal/detail/planeWall.hpp"
#include "maxeyRiley/trapezoidal/model.hpp"
#include "maxeyRiley/trapezoidal/settings.hpp"

namespace maxeyRiley::trapezoidal::detail
{

using maxeyRiley::detail::History;

/// The equation's constants and its modes. A `size` is the diameter over the first one.
struct Scheme
{
    /// Throws std::invalid_argument.
    Scheme(const Particle& particle, const Model& model, double duration, const Settings& settings);

    double reynolds(double speed, double size) const { return reynoldsPerSpeed * speed * size; }

    CutoffLaw cutoffLaw(double size) const
    {
        return {kernel.get(), reynolds(1, size), viscousRate / (size * size)};
    }

    Particle particle;
    Model model;
    double duration;
    Settings settings;
    /// The model's, with its parameters. Null for a particle without history.
    std::shared_ptr<const HistoryKernel> kernel;

    double dragScale = 1;   ///< A fluid sphere's drag over a rigid one's.
    double viscousRate = 0; ///< nu/d^2 at first.
    double reynoldsPerSpeed = 0;
    double growthPerDistance = 0; ///< Of the size.
    double firstStep = 0;
    double lastAge = 0; ///< No step passes it: the next restart, or the end of the modes' range.
    double onset = 0;   ///< Up to this age, a slip that starts from zero is too small to matter.

    /// Empty for a particle without history.
    std::optional<History> history;
    std::optional<PlaneWall> wall;
};

} // namespace maxeyRiley::trapezoidal::detail
