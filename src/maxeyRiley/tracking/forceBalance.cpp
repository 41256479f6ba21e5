#include "maxeyRiley/tracking/forceBalance.hpp"

#include <cmath>

namespace maxeyRiley::detail
{

Vector historyAtRelease(const Particle& particle, const Vector& slip)
{
    return slip.unaryExpr([&](double q)
                          { return q == 0 || particle.gamma() == 0 ? 0 : -q * HUGE_VAL; });
}

Forces allForces(const Particle& particle, const Surroundings& surroundings, const Sample& at,
                 const FlowSample& fluid, const Vector& drag, const Vector& history,
                 const Vector& defect)
{
    const auto& frame = surroundings.frame;
    const auto materialDerivative = [&](const FlowSample& field) -> Vector
    {
        const Vector inFrame = field.timeDerivative + field.gradient * fluid.velocity;
        return frame ? Vector(inFrame - frame->coriolis(field.velocity)) : inFrame;
    };
    const double displaced = Coefficients::of(particle).displacedShare;
    const double added = 1 - particle.buoyancy() - displaced;

    Forces forces;
    forces.drag = drag;
    forces.history = history;
    forces.gravity = particle.buoyancy() * surroundings.gravity;
    forces.fluidVelocity = fluid.velocity;
    Vector felt = materialDerivative(fluid);
    forces.pressureGradient = displaced * felt;
    if (particle.faxenRadius() > 0)
    {
        const FlowSample curvature = surroundings.laplacian(at.position, at.time);
        const double square = particle.faxenRadius() * particle.faxenRadius();
        forces.fluidVelocity += square / 6 * curvature.velocity;
        felt += square / 10 * materialDerivative(curvature);
    }
    if (surroundings.force)
    {
        forces.body = surroundings.force(at.position, forces.fluidVelocity + at.slip, at.time);
    }
    forces.acceleration = drag + history + forces.gravity + forces.pressureGradient + added * felt +
                          forces.body - defect;
    forces.addedMass = added * (felt - forces.acceleration);
    if (frame)
    {
        const Vector outwards = particle.buoyancy() * frame->centrifugal(at.position);
        const Vector coriolis = frame->coriolis(forces.fluidVelocity + at.slip);
        forces.gravity += outwards;
        forces.coriolis = (1 - added) * coriolis;
        forces.addedMass -= added * outwards;
        forces.acceleration += outwards + coriolis;
    }
    return forces;
}

} // namespace maxeyRiley::detail
