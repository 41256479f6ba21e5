#include "maxeyRiley/surroundings.hpp"

#include "maxeyRiley/tracking/forcing.hpp"

#include <Eigen/Geometry>

namespace maxeyRiley
{

Vector detail::TurningFrame::coriolis(const Vector& velocity) const
{
    return -2 * rotation.cross(velocity);
}

Vector detail::TurningFrame::centrifugal(const Vector& position) const
{
    return origin ? Vector(-rotation.cross(rotation.cross(position - *origin))) : Vector::Zero();
}

Vector particleVelocity(const Particle& particle, const Surroundings& surroundings,
                        const Sample& sample)
{
    detail::requireComplete(particle, surroundings);
    const FlowSample fluid = surroundings.flow(sample.position, sample.time);
    return sample.slip + detail::forcing(particle, surroundings, sample, fluid).carrier;
}

} // namespace maxeyRiley
