#pragma once

#include "maxeyRiley/flows/flow.hpp"
#include "maxeyRiley/particle.hpp"

#include <optional>

namespace maxeyRiley
{

/// A force divided by the particle's mass with added mass. The velocity is the particle's.
using BodyForce =
    std::function<Vector(const Vector& position, const Vector& velocity, double time)>;

namespace detail
{

/// A frame that turns steadily. Positions, velocities and the flow are all measured in it.
struct TurningFrame
{
    Vector rotation; ///< Its angular velocity.

    /// A point on the axis. Without one, gravity is taken to include the centrifugal force.
    std::optional<Vector> origin;

    Vector coriolis(const Vector& velocity) const;
    Vector centrifugal(const Vector& position) const;
};

/// An edge of a grid that particles float along, with no friction.
struct Lid
{
    int axis;
    double place;
    double outwards; ///< 1 or -1, along the axis.
};

} // namespace detail

/// Everything that acts on a particle. Threads that share it call its functions concurrently.
struct Surroundings
{
    Flow flow;
    Vector gravity = Vector::Zero();
    BodyForce force = nullptr; ///< Optional.
    Flow laplacian = nullptr;  ///< Of the flow. Only Faxen's correction needs it.

    // For the Python package.
    std::optional<detail::TurningFrame> frame = std::nullopt;
    std::optional<detail::Lid> lid = std::nullopt;
};

/// The particle's own velocity: its slip plus the fluid velocity that it feels.
Vector particleVelocity(const Particle& particle, const Surroundings& surroundings,
                        const Sample& sample);

} // namespace maxeyRiley
