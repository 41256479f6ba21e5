#include "maxeyRiley/flows/synthetic.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/base/constants.hpp"

#include <cmath>
#include <random>
#include <vector>

namespace maxeyRiley::flows
{
namespace
{

struct Wave
{
    Vector wavevector;
    Vector amplitude;
    double frequency;
    double phase;
};

/// The standard's distributions differ between compilers; its generator does not.
double unitRandom(std::mt19937_64& generator)
{
    return std::ldexp(static_cast<double>(generator() >> 11), -53);
}

Vector randomDirection(std::mt19937_64& generator)
{
    const double z = 2 * unitRandom(generator) - 1;
    const double angle = 2 * detail::pi * unitRandom(generator);
    const double radius = std::sqrt(1 - z * z);
    return {radius * std::cos(angle), radius * std::sin(angle), z};
}

std::vector<Wave> drawWaves(const Turbulence& turbulence)
{
    detail::requireWithin("the number of Fourier modes", turbulence.modes, 1, 1e5);
    detail::requireWithin("the largest wavenumber", turbulence.largestWavenumber, 1, 1e6);
    detail::requireWithin("the unsteadiness", turbulence.unsteadiness, 0, 1e6);

    std::mt19937_64 generator(turbulence.seed);
    std::vector<Wave> waves(turbulence.modes);
    double meanSquare = 0;
    for (int n = 0; n < turbulence.modes; ++n)
    {
        Wave& wave = waves[n];
        const double shell = std::pow(turbulence.largestWavenumber, (n + 0.5) / turbulence.modes);
        wave.wavevector = (shell * randomDirection(generator)).array().round();
        const double k = wave.wavevector.norm();
        const Vector along = wave.wavevector / k;
        const Vector direction = randomDirection(generator);

        // Shells are evenly spaced in ln k, so each holds the energy k E(k) = k^(-2/3).
        wave.amplitude = (direction - along * along.dot(direction)).normalized() / std::cbrt(k);
        wave.frequency = turbulence.unsteadiness * std::cbrt(k * k);
        wave.phase = 2 * detail::pi * unitRandom(generator);
        meanSquare += wave.amplitude.squaredNorm() / 2;
    }
    for (Wave& wave : waves)
    {
        wave.amplitude /= std::sqrt(meanSquare);
    }
    return waves;
}

Flow sumOfWaves(std::vector<Wave> waves)
{
    return [waves = std::move(waves)](const Vector& x, double t)
    {
        FlowSample sum;
        for (const Wave& wave : waves)
        {
            const double angle = wave.wavevector.dot(x) + wave.frequency * t + wave.phase;
            const Vector slope = wave.amplitude * std::cos(angle);
            sum.velocity += wave.amplitude * std::sin(angle);
            sum.gradient.noalias() += slope * wave.wavevector.transpose();
            sum.timeDerivative += wave.frequency * slope;
        }
        return sum;
    };
}

} // namespace

Flow synthetic(const Turbulence& turbulence)
{
    return sumOfWaves(drawWaves(turbulence));
}

Flow syntheticLaplacian(const Turbulence& turbulence)
{
    std::vector<Wave> waves = drawWaves(turbulence);
    for (Wave& wave : waves)
    {
        wave.amplitude *= -wave.wavevector.squaredNorm();
    }
    return sumOfWaves(std::move(waves));
}

} // namespace maxeyRiley::flows
