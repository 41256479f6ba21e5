#pragma once

#include "options.hpp"

#include "maxeyRiley/batch/batch.hpp"

namespace bassetTrack
{

/// The flow and the forces that the options describe.
struct Problem
{
    maxeyRiley::Surroundings surroundings = {};

    /// Empty if the flow has no exact solution.
    maxeyRiley::detail::ExactSolution exact = nullptr;

    /// One line that differs whenever the surroundings do.
    std::string description = {};

    /// How long after its release the trapezoidal stepper can follow a particle.
    double duration = 1;
};

/// A particle's own values, if it has any, go before the options.
maxeyRiley::Particle makeParticle(const Options& options, const ParticleValues* own);

Problem makeProblem(const Options& options);

} // namespace bassetTrack
