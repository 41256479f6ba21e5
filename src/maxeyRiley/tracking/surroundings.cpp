#include "maxeyRiley/surroundings.hpp"

#include "maxeyRiley/tracking/forcing.hpp"

namespace maxeyRiley
{

Vector particleVelocity(const Particle& particle, const Surroundings& surroundings,
                        const Sample& sample)
{
    detail::requireComplete(particle, surroundings);
    const FlowSample fluid = surroundings.flow(sample.position, sample.time);
    return sample.slip + detail::forcing(particle, surroundings, sample, fluid).carrier;
}

} // namespace maxeyRiley
