#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/exact/detail/response.hpp"
#include "maxeyRiley/exact/solutions.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxeyRiley::exact
{
namespace
{

using detail::Complex;
using detail::Real;

/// Q = [x (6 + x^2) - 3 (2 + x^2) tanh x] / [(3 + x^2) tanh x - 3 x]
Complex stressOfInnerFlow(Complex x)
{
    const Complex square = x * x;
    if (std::abs(x) > 2)
    {
        const Complex tanh = std::tanh(x);
        return (x * (6.0L + square) - 3.0L * (2.0L + square) * tanh) /
               ((3.0L + square) * tanh - 3.0L * x);
    }
    // Times cosh x, both brackets are power series that start with x^5.
    Complex numerator = 0;
    Complex denominator = 0;
    Complex term = 1;
    for (int n = 2; n < 20; ++n)
    {
        const Complex share = term * Real(n * (n - 1));
        numerator += share * Real(2 * n - 1);
        denominator += share;
        term *= square / Real((2 * n + 2) * (2 * n + 3));
    }
    return numerator / denominator;
}

/// The force over Stokes's drag, without the added mass: H = 1 + k - (1 + k)^2/(3 + k + lambda Q).
Complex forceOverStokes(Complex k, Real lambda, Real beta)
{
    const Complex inner = lambda > 0 ? lambda * stressOfInnerFlow(k * std::sqrt(beta / lambda)) : 0;
    return (1.0L + k) * (2.0L + inner) / (3.0L + k + inner);
}

} // namespace

Sample settlingFluidSphere(const Particle& particle, double viscosityRatio, const Sample& start,
                           const Vector& sigma, double time)
{
    namespace check = maxeyRiley::detail;
    const check::Coefficients& sphere = check::Coefficients::of(particle);
    if (!sphere.sphere)
    {
        throw std::invalid_argument("a viscosity ratio holds for spheres only");
    }
    const Real lambda = std::min(viscosityRatio, 1e30);
    check::requireWithin("the viscosity ratio", static_cast<double>(lambda), 0, 1e30);
    check::requireAllFinite("the force sigma", sigma);
    const double elapsed = detail::elapsedTime(start, time, Form::full);
    if (elapsed == 0)
    {
        return start;
    }

    // k = z a/sqrt(nu), with z = sqrt(s). Without history the force is the steady one.
    const Real rootOfViscousTime = sphere.gamma / sphere.alpha;
    const auto chi = [&](int integrations)
    {
        const auto transform = [&](Complex z)
        {
            const Complex force =
                forceOverStokes(z * rootOfViscousTime, lambda, sphere.densityRatio);
            return std::pow(z, -2 * integrations) / (z * z + sphere.alpha * force);
        };
        return static_cast<double>(detail::invertOffTheCut(transform, elapsed).real());
    };
    const double integral = chi(1);
    return detail::finite({time, start.position + integral * start.slip + chi(2) * sigma,
                           chi(0) * start.slip + integral * sigma});
}

} // namespace maxeyRiley::exact
