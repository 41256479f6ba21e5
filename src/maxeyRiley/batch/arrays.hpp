// A batch whose results go into arrays that the caller owns.
#pragma once

#include "maxeyRiley/batch/journey.hpp"

#include <array>
#include <vector>

namespace maxeyRiley::detail
{

struct BatchParticle
{
    Particle particle;
    std::optional<double> mass = std::nullopt; ///< With added mass. It turns forces into newtons.
};

/// In the units of a particle that has a diameter, at its first size.
double massWithAddedMass(const Particle& particle, double fluidDensity, double aspectRatio);

struct ArrayBatch
{
    Method method; ///< Its duration is found here, as is its tolerance if it has none.
    Surroundings surroundings;
    std::vector<BatchParticle> particles; ///< One for all starts, or one for each.
    std::vector<Sample> starts;
    std::vector<bool>
        slipIsVelocity; ///< Whether a start holds the particle's own velocity instead.
    std::vector<double> times;
    std::size_t threads = 1;

    /// If set, the batch is its next leg, up to `end`. A start after that time is passed over.
    Journey* journey = nullptr;
    double end = HUGE_VAL;
};

/// Each is [particle, time, component], and NaN where a particle is not under way.
struct BatchArrays
{
    static constexpr std::array forceMembers{
        &Forces::drag,      &Forces::history, &Forces::gravity, &Forces::pressureGradient,
        &Forces::addedMass, &Forces::body,    &Forces::wall,    &Forces::coriolis,
        &Forces::lid};

    int dimensions = 3; ///< Or 2.
    double* position = nullptr;
    double* velocity = nullptr;
    double* slip = nullptr;
    std::array<double*, forceMembers.size()> forces{}; ///< Those that are wanted.
    double* diameter = nullptr;                        ///< If wanted, as [particle, time].
};

/// For other threads to watch a batch, and to cut it short.
struct BatchControl
{
    std::atomic<std::size_t> done{0};
    std::atomic<bool> interrupt{false};
};

struct BatchResult
{
    std::vector<Ending> endings;
    std::vector<std::string> warnings;
};

BatchResult trackIntoArrays(const ArrayBatch& batch, const BatchArrays& arrays,
                            BatchControl& control);

} // namespace maxeyRiley::detail
