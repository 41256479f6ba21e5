#pragma once

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/surroundings.hpp"

#include <stdexcept>

namespace maxeyRiley::detail
{

/// The right-hand sides of y' = carrier + q and q' + alpha q + gamma Dq = force.
struct Forcing
{
    Vector carrier;
    Vector force;
};

inline void requireComplete(const Particle& particle, const Surroundings& surroundings)
{
    if (!surroundings.flow)
    {
        throw std::invalid_argument("the surroundings have no flow");
    }
    if (particle.faxenRadius() > 0 && !surroundings.laplacian)
    {
        throw std::invalid_argument("Faxen's correction needs the Laplacian of the flow");
    }
    requireAllFinite("gravity", surroundings.gravity);
}

inline void addFaxenTerms(const Particle& particle, const Surroundings& surroundings,
                          const Sample& at, const FlowSample& fluid, Forcing& result)
{
    const FlowSample curvature = surroundings.laplacian(at.position, at.time);
    const double square = particle.faxenRadius() * particle.faxenRadius();
    const double addedMassShare = (1 - particle.buoyancy()) / 3;
    const Vector surfaceExcess = square / 6 * curvature.velocity;
    result.carrier += surfaceExcess;

    const Vector alongFluid = curvature.timeDerivative + curvature.gradient * fluid.velocity;
    const Vector alongParticle = alongFluid + curvature.gradient * (surfaceExcess + at.slip);
    result.force += addedMassShare * square / 10 * alongFluid - square / 6 * alongParticle -
                    fluid.gradient * surfaceExcess;
    if (surroundings.frame)
    {
        result.force += surroundings.frame->coriolis(surfaceExcess - addedMassShare * square / 10 *
                                                                         curvature.velocity);
    }
}

/// `fluid` is the flow at `at`.
inline Forcing forcing(const Particle& particle, const Surroundings& surroundings, const Sample& at,
                       const FlowSample& fluid)
{
    const double buoyancy = particle.buoyancy();
    Forcing result;
    result.carrier = fluid.velocity;
    result.force = buoyancy * (surroundings.gravity - fluid.timeDerivative) -
                   fluid.gradient * (buoyancy * fluid.velocity + at.slip);
    if (const auto& frame = surroundings.frame)
    {
        // Du/Dt gains 2 rotation x u, and the particle's acceleration 2 rotation x (u + q).
        result.force += frame->coriolis(buoyancy * fluid.velocity + at.slip) +
                        buoyancy * frame->centrifugal(at.position);
    }
    if (particle.faxenRadius() > 0)
    {
        addFaxenTerms(particle, surroundings, at, fluid, result);
    }
    if (surroundings.force)
    {
        result.force += surroundings.force(at.position, result.carrier + at.slip, at.time);
    }
    return result;
}

} // namespace maxeyRiley::detail
