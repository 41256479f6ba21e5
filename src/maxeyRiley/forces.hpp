#pragma once

#include "maxeyRiley/types.hpp"

namespace maxeyRiley
{

/// The forces on a particle at one time, each divided by its mass with added mass.
struct Forces
{
    Vector drag = Vector::Zero();
    Vector history = Vector::Zero();          ///< Infinite at a release with slip.
    Vector gravity = Vector::Zero();          ///< The weight less buoyancy.
    Vector pressureGradient = Vector::Zero(); ///< The displaced mass times Du/Dt.
    Vector addedMass = Vector::Zero();        ///< The added mass times Du/Dt - dv/dt.
    Vector body = Vector::Zero();             ///< Surroundings::force.

    /// dv/dt, which is also the sum of drag, history, gravity, body, wall and
    /// (1 - buoyancy) Du/Dt.
    Vector acceleration = Vector::Zero();

    /// What the slip is measured from: the particle's velocity is this plus its slip.
    Vector fluidVelocity = Vector::Zero();

    /// What a wall adds to the drag and the added mass, and its push on a sphere that rests on it.
    /// Its effect on the history is in `history`.
    Vector wall = Vector::Zero();

    // For the Python package.
    Vector coriolis = Vector::Zero(); ///< On the particle's own mass.
    Vector lid = Vector::Zero();
};

} // namespace maxeyRiley
