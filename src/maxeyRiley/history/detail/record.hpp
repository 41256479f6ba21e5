// What a host stores of one particle's history.
#pragma once

#include "maxeyRiley/history/detail/vector3.hpp"

#include <cstddef>
#include <cstdint>

namespace maxeyRiley::detail
{

/// The numbers are part of the force's file format.
enum class Phase : std::uint8_t
{
    /// No history yet. The particle's slip is new to the fluid, so it starts as a jump.
    injected = 0,
    /// No history yet. The particle has had its slip for a long time.
    switchedOn = 1,
    running = 2
};

/// How a particle's last sub-step ended. A host keeps millions, hence the small types.
struct HistoryRecord
{
    /// The particle's, less any jump that the modes have yet to take in.
    Vector3 velocity;
    Vector3 carrier;
    /// The history's impulse in this step, less half the step times its force at the start.
    Vector3 impulse;
    /// The running mean of sqrt(rho mu), or zero if that is unknown.
    float fluid = 0;
    /// That by which the modes are divided, or zero if it is the present one.
    float diameter = 0;
    /// The force is minus this times Dq, at this cutoff rate. Only the output uses them.
    float coefficient = 0;
    float cutoffRate = 0;
    /// Of the step to which the impulse belongs, or zero. Its sign is negative if the particle was
    /// born in that step.
    std::int16_t step = 0;
    Phase phase = Phase::injected;
};

/// A particle's record and its modes: all of x, then of y, then of z.
struct ParticleMemory
{
    HistoryRecord* record;
    double* modes;
    std::size_t stateSize;
};

} // namespace maxeyRiley::detail
