#include "maxeyRiley/exact/detail/laplace.hpp"

#include <algorithm>
#include <cmath>

// Partial fractions would turn each transform into Faddeeva functions. Those cancel at short
// times, at long times and near a double root, so the Bromwich integral is summed instead, on the
// line Re z = constant. Its integrand is then a Gaussian, and needs no root with Re z < 0.

namespace maxeyRiley::exact::detail
{
namespace
{

constexpr Real longPi = 3.14159265358979323846264338327950288L;

Complex valueAt(const Polynomial& numerator, const Transform& transform, Complex z)
{
    Complex divisor = transform.denominator(z);
    for (int n = 0; n < transform.integrations; ++n)
    {
        divisor *= z * z;
    }
    return numerator(z) * std::conj(divisor) / std::norm(divisor);
}

/// A constant adds nothing at t > 0, so it is taken out where it would swamp the rest.
Polynomial numeratorToSum(const Transform& transform, Complex z)
{
    if (transform.integrations > 0)
    {
        return transform.numerator;
    }
    const Complex constant = transform.numerator(0) / transform.denominator(0);
    Polynomial reduced = transform.numerator + -constant * transform.denominator;
    reduced.coefficients[0] = 0;
    return std::norm(reduced(z)) < std::norm(transform.numerator(z)) ? reduced
                                                                     : transform.numerator;
}

/// The line Re(z sqrt(t)) = abscissa, and its distance from the nearest singularity.
struct Line
{
    Real abscissa;
    Real clearance;
};

Line clearestLine(const Transform& transform, Real rootTime)
{
    Line best{0, 0};
    for (const Real abscissa : {1.25L, 0.75L, 1.75L, 2.25L})
    {
        Real clearance = std::min(abscissa, 1.25L);
        for (const Complex& pole : transform.poles)
        {
            clearance = std::min(clearance, std::abs(std::sqrt(pole).real() * rootTime - abscissa));
        }
        if (clearance > best.clearance)
        {
            best = {abscissa, clearance};
        }
    }
    return best;
}

Complex sumAlong(Line line, const std::function<Complex(Complex z)>& transform, Real time)
{
    const Real rootTime = std::sqrt(time);
    const Real spacing = 2 * longPi * line.clearance / 56;
    Complex sum = 0;
    for (int n = 0; (n + 0.5L) * spacing < 7.25L; ++n)
    {
        const Complex x(line.abscissa, (n + 0.5L) * spacing);
        const Complex weight = x * std::exp(x * x);
        sum += weight * transform(x / rootTime) +
               std::conj(weight) * transform(std::conj(x) / rootTime);
    }
    return sum * (spacing / (longPi * time));
}

Complex fullInverse(const Transform& transform, Real time)
{
    const Real rootTime = std::sqrt(time);
    const Line line = clearestLine(transform, rootTime);
    const Polynomial numerator = numeratorToSum(transform, line.abscissa / rootTime);
    Complex sum = sumAlong(
        line, [&](Complex z) { return valueAt(numerator, transform, z); }, time);
    for (const Complex& pole : transform.poles)
    {
        if (std::sqrt(pole).real() * rootTime > line.abscissa)
        {
            sum += poleTerm(transform, pole, time);
        }
    }
    return sum;
}

/// The poles, and the series about z = 0 up to its first term that decays.
Complex longTimeInverse(const Transform& transform, Real time)
{
    Complex sum = 0;
    for (const Complex& pole : transform.poles)
    {
        sum += poleTerm(transform, pole, time);
    }

    const std::vector<Complex>& divisor = transform.denominator.coefficients;
    const int lowestPower = -2 * transform.integrations;
    std::vector<Complex> series = transform.numerator.coefficients;
    series.resize(2 - lowestPower);
    for (std::size_t n = 0; n < series.size(); ++n)
    {
        for (std::size_t m = 1; m <= n && m < divisor.size(); ++m)
        {
            series[n] -= divisor[m] * series[n - m];
        }
        series[n] /= divisor[0];

        const int power = lowestPower + static_cast<int>(n);
        if (power != 0)
        {
            sum += series[n] * std::pow(time, -power / 2.0L - 1) / std::tgamma(-power / 2.0L);
        }
        if (power == -1 && series[n] != 0.0L)
        {
            break;
        }
    }
    return sum;
}

} // namespace

Complex poleTerm(const Transform& transform, Complex pole, Real time)
{
    const Complex z = std::sqrt(pole);
    Complex residue = 2.0L * z * transform.numerator(z) / transform.denominator.derivative()(z);
    for (int n = 0; n < transform.integrations; ++n)
    {
        residue /= pole;
    }
    // After many turns, even the rounding of the phase matters.
    const Real phaseError = std::fma(pole.imag(), time, -(pole.imag() * time));
    return residue * std::exp(pole * time) * std::polar(1.0L, phaseError);
}

Complex invertOffTheCut(const std::function<Complex(Complex z)>& transform, Real time)
{
    return sumAlong(clearestLine({}, 1), transform, time);
}

Complex invert(const Transform& transform, Real time, Form form)
{
    return form == Form::full ? fullInverse(transform, time) : longTimeInverse(transform, time);
}

} // namespace maxeyRiley::exact::detail
