#include "maxeyRiley/particle.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/spheroid.hpp"

#include <cmath>
#include <stdexcept>

namespace maxeyRiley
{

const detail::Coefficients& detail::Coefficients::of(const Particle& particle)
{
    return particle.precise_;
}

Particle detail::Coefficients::inRelaxationTimes(const Particle& particle)
{
    Particle result;
    result.alpha_ = 1;
    result.gamma_ = static_cast<double>(of(particle).gamma / std::sqrt(of(particle).alpha));
    return result;
}

Particle Particle::dimensionless(double beta, double stokes, double aspectRatio)
{
    detail::requireWithin("the density ratio beta", beta, 0, 1e12);
    detail::requirePositive("the Stokes number", stokes);
    detail::requireWithin("the Stokes number", stokes, 1e-20, 1e20);

    const SpheroidFactors shape = spheroidFactors(aspectRatio);
    const long double drag = shape.drag;
    const long double inertia = static_cast<long double>(beta) * aspectRatio + shape.addedMass / 2;

    Particle particle;
    particle.precise_ = {1.5L * drag / (stokes * inertia),
                         1.5L * drag * drag * std::sqrt(3.0L / stokes) / inertia,
                         (beta - 1.0L) * aspectRatio / inertia,
                         stokes,
                         aspectRatio == 1,
                         beta};
    particle.alpha_ = static_cast<double>(particle.precise_.alpha);
    particle.gamma_ = static_cast<double>(particle.precise_.gamma);
    particle.buoyancy_ = static_cast<double>(particle.precise_.buoyancy);
    particle.precise_.displacedShare = static_cast<double>(aspectRatio / inertia);
    return particle;
}

Particle Particle::physical(double density, double diameter, double fluidDensity, double viscosity,
                            double aspectRatio)
{
    detail::requireWithin("the particle's density", density, 0, 1e30);
    detail::requirePositive("the diameter", diameter);
    detail::requirePositive("the fluid's density", fluidDensity);
    detail::requirePositive("the viscosity", viscosity);
    return dimensionless(density / fluidDensity,
                         diameter * diameter * fluidDensity / (12 * viscosity), aspectRatio)
        .withRadius(diameter / 2);
}

Particle Particle::withoutHistory() const
{
    Particle particle = *this;
    particle.gamma_ = 0;
    particle.precise_.gamma = 0;
    return particle;
}

Particle Particle::withRadius(double radius) const
{
    detail::requirePositive("the radius", radius);
    if (diameter_ > 0 && diameter_ != 2 * radius)
    {
        throw std::invalid_argument("the particle already has another radius");
    }
    Particle particle = *this;
    particle.diameter_ = 2 * radius;
    return particle;
}

Particle Particle::withFaxen(double radius) const
{
    detail::requirePositive("the radius in Faxen's correction", radius);
    if (!precise_.sphere)
    {
        throw std::invalid_argument("Faxen's correction holds for spheres only");
    }
    Particle particle = *this;
    particle.faxenRadius_ = radius;
    return particle;
}

} // namespace maxeyRiley
