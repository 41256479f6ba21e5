#include "optionChecks.hpp"
#include "problem.hpp"

namespace bassetTrack
{

maxeyRiley::Particle makeParticle(const Options& o, const ParticleValues* own)
{
    ParticleValues p = static_cast<const ParticleValues&>(o);
    for (const auto& [name, value] : particleValueNames)
    {
        p.*value = own != nullptr && own->*value ? own->*value : p.*value;
    }

    using maxeyRiley::Particle;
    const bool anyPhysical = p.density || p.diameter || o.fluidDensity || o.viscosity;
    const bool physical =
        p.density && p.diameter && o.fluidDensity && o.viscosity && !p.beta && !p.stokes;
    if (!physical && !(p.beta && p.stokes && !anyPhysical))
    {
        throw std::invalid_argument("give either --beta and --stokes, or --density, --diameter, "
                                    "--fluid-density and --viscosity");
    }
    refuseUnless(!physical, "with --beta and --stokes", {{"--radius", p.radius.has_value()}});
    refuseUnless(
        physical || p.radius, "with --radius or --diameter",
        {{"--faxen", o.faxen},
         {"--kernel", !o.kernel.empty() && o.kernel != "Basset" && o.kernel != "GalindoGerbeth"},
         {"--drag", !o.drag.empty() && o.drag != "Stokes"},
         {"--droplet-fraction", o.dropletFraction.has_value()}});

    const double aspectRatio = o.aspectRatio.value_or(1);
    Particle particle = physical ? Particle::physical(*p.density, *p.diameter, *o.fluidDensity,
                                                      *o.viscosity, aspectRatio)
                                 : Particle::dimensionless(*p.beta, *p.stokes, aspectRatio);
    if (p.radius)
    {
        particle = particle.withRadius(*p.radius);
    }
    if (o.faxen)
    {
        particle = particle.withFaxen(particle.diameter() / 2);
    }
    return o.noHistory ? particle.withoutHistory() : particle;
}

} // namespace bassetTrack
