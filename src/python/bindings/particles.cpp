#include "bindings.hpp"

#include <cmath>
#include <cstring>

namespace bindings
{
namespace
{

using maxeyRiley::Particle;

/// A row of the table in particle.py. NaN stands for what is not given.
struct ParticleRow
{
    double density, diameter, fluidDensity, viscosity, beta, stokes;
    double aspectRatio, radius, faxenRadius, history;
};

maxeyRiley::detail::BatchParticle particleIn(const ParticleRow& row)
{
    const bool physical = std::isnan(row.beta);
    Particle particle = physical ? Particle::physical(row.density, row.diameter, row.fluidDensity,
                                                      row.viscosity, row.aspectRatio)
                                 : Particle::dimensionless(row.beta, row.stokes, row.aspectRatio);
    particle = std::isnan(row.radius) ? particle : particle.withRadius(row.radius);
    particle = std::isnan(row.faxenRadius) ? particle : particle.withFaxen(row.faxenRadius);
    particle = row.history == 0 ? particle.withoutHistory() : particle;
    if (!physical)
    {
        return {particle};
    }
    return {particle,
            maxeyRiley::detail::massWithAddedMass(particle, row.fluidDensity, row.aspectRatio)};
}

Array coefficients(const Array& table)
{
    Array result({table.shape(0), py::ssize_t{4}});
    double* next = result.mutable_data();
    for (const auto& [particle, mass] : particlesIn(table))
    {
        for (const double value :
             {particle.alpha(), particle.gamma(), particle.buoyancy(), particle.diameter()})
        {
            *next++ = value;
        }
    }
    return result;
}

} // namespace

std::vector<maxeyRiley::detail::BatchParticle> particlesIn(const Array& table)
{
    std::vector<maxeyRiley::detail::BatchParticle> particles;
    for (py::ssize_t n = 0; n < table.shape(0); ++n)
    {
        ParticleRow row{};
        std::memcpy(&row, table.data(n), sizeof row);
        try
        {
            particles.push_back(particleIn(row));
        }
        catch (const std::invalid_argument& error)
        {
            const std::string which = "particle " + std::to_string(n) + ": ";
            throw py::value_error((table.shape(0) > 1 ? which : "") + error.what());
        }
    }
    return particles;
}

void addParticles(py::module_& module)
{
    module.def("coefficients", coefficients);
}

} // namespace bindings
