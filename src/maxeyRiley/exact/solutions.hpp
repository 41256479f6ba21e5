#pragma once

#include "maxeyRiley/exact/form.hpp"
#include "maxeyRiley/particle.hpp"
#include "maxeyRiley/types.hpp"

#include <functional>
#include <vector>

/// Exact solutions for a particle released at `start`. sigma is a constant force, such as
/// particle.buoyancy() times gravity. Particle::withoutHistory gives each one's counterpart.
namespace maxeyRiley::exact
{

/// In still fluid. With sigma = 0 the particle just relaxes.
Sample settling(const Particle& particle, const Sample& start, const Vector& sigma, double time,
                Form form = Form::full);

/// The same for a clean bubble or drop, whose viscosity over the fluid's is from 0 to infinity.
Sample settlingFluidSphere(const Particle& particle, double viscosityRatio, const Sample& start,
                           const Vector& sigma, double time);

/// The force amplitude sin(frequency t + phase).
struct Sinusoid
{
    Vector amplitude = Vector::Zero();
    double frequency = 1;
    double phase = 0;
};

/// In still fluid, under a sum of sinusoids.
Sample oscillating(const Particle& particle, const Sample& start, const Vector& sigma,
                   const std::vector<Sinusoid>& force, double time, Form form = Form::full);

/// The force sin(frequency t) leads in the end to the slip amplitude sin(frequency t - lag).
struct PeriodicResponse
{
    double amplitude;
    double lag;
};

PeriodicResponse periodicResponse(const Particle& particle, double frequency);

/// In still fluid, under any force, by adaptive quadrature of its convolution with the response.
Sample forced(const Particle& particle, const Sample& start,
              const std::function<Vector(double time)>& force, double time);

/// In the flow u = (shear y, 0, 0).
Sample couette(const Particle& particle, const Sample& start, const Vector& sigma, double shear,
               double time, Form form = Form::full);

/// The derivative of the slip in that flow with respect to the initial slip.
Matrix couetteSensitivity(const Particle& particle, double shear, double elapsed,
                          Form form = Form::full);

/// In the flow u = omega (-y, x, 0).
Sample rotation(const Particle& particle, const Sample& start, const Vector& sigma, double omega,
                double time, Form form = Form::full);

} // namespace maxeyRiley::exact
