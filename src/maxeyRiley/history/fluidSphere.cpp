#include "maxeyRiley/history/fluidSphere.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <stdexcept>

namespace maxeyRiley
{
namespace
{

using Wavenumber = std::complex<double>;

constexpr double highestDensityRatio = 1e15;

/// The attenuation is kept for ln(nu t/a^2) from -70 to 70, and is constant beyond.
constexpr double logTimeSpacing = 1.0 / 16;
constexpr int timesEachWay = 70 * 16;

/// Q - 3 = x i3(x)/i2(x), in modified spherical Bessel functions: the inner flow's added stress.
Wavenumber innerStress(Wavenumber x)
{
    const Wavenumber square = x * x;
    if (std::norm(square) > 256)
    {
        const Wavenumber tanh = std::tanh(x);
        return (x * (15.0 + square) - (15.0 + 6.0 * square) * tanh) /
               ((3.0 + square) * tanh - 3.0 * x);
    }
    // The closed form cancels here, and the continued fraction does not.
    Wavenumber fraction = 0;
    for (double odd = std::norm(square) < 1e-6 ? 13 : 41; odd >= 7; odd -= 2)
    {
        fraction = square / (odd + fraction);
    }
    return fraction;
}

/// H(k) - H(0), where H = 1 + k - (1 + k)^2/(3 + k + lambda Q), in a form that does not cancel.
Wavenumber historyTransform(Wavenumber k, double lambda, double beta)
{
    const Wavenumber inner = lambda * innerStress(k * std::sqrt(beta / lambda));
    const double steady = 3 + 3 * lambda;
    const Wavenumber b = steady + inner;
    return (k * (b - 1.0) * (b - 1.0) / (b + k) + inner / steady) / b;
}

/// Inverts the transform along the rays arg s = +-3 pi/4, by the trapezoidal rule in ln |s|:
///     K(t) = Im integral of exp(s t) (H - H(0)) d ln|s| / pi.
/// The times are as evenly spaced in their logarithm, so all share the same samples of H.
std::vector<double> invertHistoryTransform(double lambda, double beta)
{
    const double pi = std::acos(-1.0);
    const auto ray = [&](int i) { return std::polar(std::exp(i * logTimeSpacing), 0.75 * pi); };
    constexpr int stride = 2;
    constexpr int lowest = -64 * 16;
    constexpr int highest = 4 * 16;

    std::vector<Wavenumber> decays;
    for (int i = lowest; i <= highest; i += stride)
    {
        decays.push_back(std::exp(ray(i)));
    }
    std::vector<Wavenumber> transform;
    for (int i = lowest - timesEachWay; i <= highest + timesEachWay; ++i)
    {
        transform.push_back(historyTransform(std::sqrt(ray(i)), lambda, beta));
    }

    std::vector<double> attenuations;
    for (int n = -timesEachWay; n <= timesEachWay; ++n)
    {
        double sum = 0;
        for (std::size_t i = 0; i < decays.size(); ++i)
        {
            const Wavenumber& sample = transform[timesEachWay - n + stride * i];
            sum += decays[i].real() * sample.imag() + decays[i].imag() * sample.real();
        }
        const double kernel = sum * stride * logTimeSpacing / pi;
        attenuations.push_back(kernel * std::sqrt(pi * std::exp(n * logTimeSpacing)));
    }
    return attenuations;
}

void requireViscosityRatio(double ratio)
{
    if (!(ratio >= 0))
    {
        throw std::invalid_argument("the viscosity ratio must be zero or more");
    }
}

} // namespace

double fluidSphereDrag(double viscosityRatio)
{
    requireViscosityRatio(viscosityRatio);
    return 1 - 1 / (3 + 3 * std::min(viscosityRatio, 1e30));
}

FluidSphereKernel::FluidSphereKernel(double viscosityRatio, double densityRatio)
    : viscosityRatio_(viscosityRatio), densityRatio_(densityRatio)
{
    requireViscosityRatio(viscosityRatio);
    if (!(densityRatio >= 0 && densityRatio <= highestDensityRatio))
    {
        throw std::invalid_argument("a fluid sphere's density ratio must be from 0 to 1e15");
    }
    // Past these bounds the kernel is a bubble's or a rigid sphere's to round-off.
    attenuations_ = invertHistoryTransform(std::clamp(viscosityRatio, 1e-50, 1e30), densityRatio);
}

std::vector<KernelParameter> FluidSphereKernel::kernelParameters() const
{
    return {{"viscosityRatio",
             "the sphere's viscosity over the fluid's, such as 0.018 for air in water, or 0 for a "
             "clean bubble",
             viscosityRatio_, 0, HUGE_VAL, true},
            {"densityRatio", "the sphere's density over the fluid's", densityRatio_, 0,
             highestDensityRatio, false}};
}

std::shared_ptr<const HistoryKernel> FluidSphereKernel::withValues(const KernelValues& values) const
{
    return std::make_shared<FluidSphereKernel>(values.at("viscosityRatio"),
                                               values.at("densityRatio"));
}

double FluidSphereKernel::attenuation(double scaledTime) const
{
    constexpr int points = 12;
    constexpr std::array<double, points> alternatingBinomials{1,   -11,  55,  -165, 330, -462,
                                                              462, -330, 165, -55,  11,  -1};
    constexpr double farthest = timesEachWay - points;
    const double logTime = std::log(std::clamp(scaledTime, 1e-300, 1e300));
    const double place = timesEachWay + std::clamp(logTime / logTimeSpacing, -farthest, farthest);
    const int below = static_cast<int>(place);
    if (place == below)
    {
        return attenuations_[below];
    }

    // Lagrange's interpolation, in barycentric form.
    double numerator = 0;
    double denominator = 0;
    for (int i = 0; i < points; ++i)
    {
        const int node = below + 1 - points / 2 + i;
        const double weight = alternatingBinomials[i] / (place - node);
        numerator += weight * attenuations_[node];
        denominator += weight;
    }
    return numerator / denominator;
}

} // namespace maxeyRiley
