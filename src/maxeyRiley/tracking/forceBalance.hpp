#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/surroundings.hpp"

namespace maxeyRiley::detail
{

/// What the history force is when it begins: infinite against a slip, and otherwise zero.
Vector historyAtRelease(const Particle& particle, const Vector& slip);

/// Completes the forces from the two that a stepper knows. `fluid` is the flow at `at`.
/// `defect` is the stepper's own error in the balance of forces. It is kept out of the
/// acceleration, where it would swamp the added mass of a small particle.
Forces allForces(const Particle& particle, const Surroundings& surroundings, const Sample& at,
                 const FlowSample& fluid, const Vector& drag, const Vector& history,
                 const Vector& defect = Vector::Zero());

} // namespace maxeyRiley::detail
