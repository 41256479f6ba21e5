#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/exact/detail/response.hpp"
#include "maxeyRiley/exact/solutions.hpp"

namespace maxeyRiley::exact
{

using detail::Complex;
using detail::Polynomial;
using detail::Real;

Sample oscillating(const Particle& particle, const Sample& start, const Vector& sigma,
                   const std::vector<Sinusoid>& force, double time, Form form)
{
    Vector constant = sigma;
    for (const Sinusoid& wave : force)
    {
        maxeyRiley::detail::requireAllFinite("a sinusoid's amplitude", wave.amplitude);
        maxeyRiley::detail::requireFinite("a sinusoid's frequency", wave.frequency);
        maxeyRiley::detail::requireFinite("a sinusoid's phase", wave.phase);
        constant += wave.amplitude * (wave.frequency == 0 ? std::sin(wave.phase) : 0);
    }
    Sample sample = settling(particle, start, constant, time, form);

    for (const Sinusoid& wave : force)
    {
        if (wave.frequency == 0 || time == start.time)
        {
            continue;
        }
        const Real omega = wave.frequency;
        const Real phase = omega * start.time + wave.phase;
        detail::Transform transform{{{omega * std::cos(phase), 0, std::sin(phase)}},
                                    detail::impedance(particle) *
                                        Polynomial{{omega * omega, 0, 0, 0, 1}},
                                    0,
                                    {Complex(0, omega), Complex(0, -omega)}};
        for (Vector* result : {&sample.slip, &sample.position})
        {
            const Complex value = invert(transform, static_cast<Real>(time) - start.time, form);
            *result += static_cast<double>(value.real()) * wave.amplitude;
            ++transform.integrations;
        }
    }
    return detail::finite(sample);
}

PeriodicResponse periodicResponse(const Particle& particle, double frequency)
{
    maxeyRiley::detail::requirePositive("the frequency", frequency);
    const Complex impedance = detail::impedance(particle)(std::sqrt(Complex(0, frequency)));
    return {static_cast<double>(1 / std::abs(impedance)), static_cast<double>(std::arg(impedance))};
}

} // namespace maxeyRiley::exact
