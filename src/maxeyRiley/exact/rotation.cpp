#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/exact/detail/response.hpp"
#include "maxeyRiley/exact/solutions.hpp"

// With x + iy as one complex number, and b the buoyancy coefficient, the transforms obey
//     (s - i omega) Y = y0 + Q,    (P + i omega) Q = q0 + sigma/s + b omega^2 Y.

namespace maxeyRiley::exact
{
namespace
{

using detail::Complex;
using detail::Polynomial;
using detail::Real;

Complex inPlane(const Vector& vector)
{
    return {vector.x(), vector.y()};
}

void setInPlane(Vector& vector, Complex value)
{
    vector.x() = static_cast<double>(value.real());
    vector.y() = static_cast<double>(value.imag());
}

/// The values of s at the determinant's roots with Re z > 0.
std::vector<Complex> spirals(const Particle& particle, const Polynomial& determinant, Real omega)
{
    const Complex turn(0, omega);
    const Real coupling = maxeyRiley::detail::Coefficients::of(particle).buoyancy * omega * omega;
    std::vector<Complex> poles;
    for (const Complex& root : determinant.roots())
    {
        if (root.real() > 0)
        {
            // The pole that follows the fluid lives longest, so its small drift needs every digit.
            const Complex drift = coupling / (detail::impedance(particle)(root) + turn);
            const bool follows = std::abs(root * root - turn) < 1e-3L * std::abs(omega);
            poles.push_back(follows ? turn + drift : root * root);
        }
    }
    return poles;
}

/// Without history the solution is two exponentials, which may be far below the inversion's error.
Complex invertRelease(const Particle& particle, const detail::Transform& transform, Real time,
                      Form form)
{
    const std::vector<Complex>& poles = transform.poles;
    const bool apart =
        poles.size() == 1 || (poles.size() == 2 && std::abs(poles[0] - poles[1]) * time > 1e-2L);
    if (particle.gamma() == 0 && apart)
    {
        return poleTerm(transform, poles[0], time) +
               (poles.size() == 2 ? poleTerm(transform, poles[1], time) : 0);
    }
    return invert(transform, time, particle.gamma() == 0 ? Form::full : form);
}

} // namespace

Sample rotation(const Particle& particle, const Sample& start, const Vector& sigma, double omega,
                double time, Form form)
{
    maxeyRiley::detail::requireWithin("the angular velocity omega", omega, -1e30, 1e30);
    Sample sample = settling(particle, start, sigma, time, form);
    if (omega == 0 || time == start.time)
    {
        return sample;
    }

    const Complex turn(0, omega);
    const Complex coupling =
        maxeyRiley::detail::Coefficients::of(particle).buoyancy * omega * omega;
    const Polynomial advection{{-turn, 0, 1}};
    const Polynomial resistance = detail::impedance(particle) + Polynomial{{turn}};
    const Polynomial determinant = advection * resistance + Polynomial{{-coupling}};
    const Real elapsed = static_cast<Real>(time) - start.time;

    const auto solve =
        [&](const Polynomial& perPosition, const Polynomial& perSlip, const Polynomial& denominator)
    {
        const std::vector<Complex> poles = spirals(particle, denominator, omega);
        const Polynomial released =
            inPlane(start.position) * perPosition + inPlane(start.slip) * perSlip;
        return invertRelease(particle, {released, denominator, 0, poles}, elapsed, form) +
               detail::invert({inPlane(sigma) * perSlip, denominator, 1, poles}, elapsed, form);
    };
    setInPlane(sample.position, solve(resistance, {{1}}, determinant));

    // A neutrally buoyant particle's slip does not feel its orbit, whose pole must cancel exactly.
    setInPlane(sample.slip, particle.buoyancy() == 0 ? solve({{0}}, {{1}}, resistance)
                                                     : solve({{coupling}}, advection, determinant));
    return detail::finite(sample);
}

} // namespace maxeyRiley::exact
