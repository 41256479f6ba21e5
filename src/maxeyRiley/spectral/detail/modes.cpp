#include "maxeyRiley/spectral/detail/modes.hpp"

#include "maxeyRiley/base/constants.hpp"
#include "maxeyRiley/spectral/detail/cosineTransform.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::spectral::detail
{
namespace
{

using maxeyRiley::detail::pi;

/// chi(t) is the integral over k > 0 of this times exp(-k^2 t).
double spectralDensity(const Particle& particle, double k)
{
    const double real = particle.alpha() / k - k;
    return 2 / pi * particle.gamma() / (real * real + particle.gamma() * particle.gamma());
}

} // namespace

void ResponseModes::add(double rate, double weight)
{
    rates_.push_back(rate);
    weights_.push_back(weight);
    taylor_.push_back(taylor_.empty() ? decltype(taylor_)::value_type{} : taylor_.back());

    // In units of this mode's own rate, so that no power overflows.
    const double ratio = rates_.size() > 1 ? rates_[rates_.size() - 2] / rate : 0;
    double rescale = 1;
    double term = weight;
    int power = 0;
    for (double& coefficient : taylor_.back())
    {
        coefficient = coefficient * rescale + term;
        rescale *= ratio;
        term /= -++power;
    }
}

ResponseModes ResponseModes::accurate(const Particle& particle, double error)
{
    ResponseModes modes;
    if (particle.gamma() == 0)
    {
        modes.add(particle.alpha(), 1);
        return modes;
    }

    // The trapezoidal rule in ln k, whose integrand is bounded for |arg k| < pi/4.
    const double spacing = pi * pi / (2 * std::log(30 / error));
    const double peak = std::sqrt(particle.alpha());
    const double sine = particle.gamma() / (2 * peak);
    const auto wavenumber = [&](int j) { return peak * std::exp((j + 0.5) * spacing); };
    const auto weight = [&](double k) { return spacing * k * spectralDensity(particle, k); };

    // Either tail shrinks geometrically, and becomes one mode with its sum and its integral.
    const auto addTail = [&](int first, int direction)
    {
        double sum = 0;
        double integral = 0;
        for (int j = 0; j * spacing < 12; ++j)
        {
            const double k = wavenumber(first + direction * j);
            sum += weight(k);
            integral += weight(k) / (k * k);
        }
        modes.add(sum / integral, sum);
    };
    const double reach = std::log(std::max(2 * sine, 0.01) / error);
    const int half = static_cast<int>(std::ceil(std::max(reach, 2.0) / spacing));
    addTail(-half - 1, -1);
    for (int j = -half; j < half; ++j)
    {
        const double k = wavenumber(j);
        modes.add(k * k, weight(k));
    }
    addTail(half, 1);

    // A heavy particle has a pole inside that sector. What the rule misses of it is known exactly.
    if (sine < std::sqrt(0.5))
    {
        const double angle = std::asin(sine);
        const double missed = 1 / (1 + std::exp(2 * pi * angle / spacing));
        modes.poleRate_ = std::polar(particle.alpha(), 2 * angle);
        modes.poleWeight_ = std::polar(2 * missed / std::cos(angle), angle);
    }
    return modes;
}

ResponseModes ResponseModes::rationalChebyshev(const Particle& particle, int count)
{
    std::vector<double> quadrature(count + 1);
    for (int n = 0; n <= count; n += 2)
    {
        quadrature[n] = 2 / (1 - static_cast<double>(n) * n);
    }
    cosineTransform(quadrature, count + 1);

    // The ends, k = 0 and infinity, contribute nothing at t > 0.
    ResponseModes modes;
    for (int l = 1; l < count; ++l)
    {
        const double k = std::pow(std::tan(pi * l / (2 * count)), 2);
        modes.add(k * k, quadrature[l] * (1 + k) * (1 + k) / 2 * spectralDensity(particle, k));
    }
    return modes;
}

ResponseModes ResponseModes::faster(double factor) const
{
    ResponseModes modes = *this;
    for (double& rate : modes.rates_)
    {
        rate *= factor;
    }
    modes.poleRate_ *= factor;
    return modes;
}

double ResponseModes::response(double time) const
{
    // The many modes that have barely begun to decay are summed as one series.
    std::size_t j = std::lower_bound(rates_.begin(), rates_.end(), 0.03 / time) - rates_.begin();
    double sum = 0;
    if (j > 0)
    {
        for (auto term = taylor_[j - 1].rbegin(); term != taylor_[j - 1].rend(); ++term)
        {
            sum = sum * (rates_[j - 1] * time) + *term;
        }
    }
    for (; j < rates_.size() && rates_[j] * time < forgotten; ++j)
    {
        sum += weights_[j] * std::exp(-rates_[j] * time);
    }
    if (poleWeight_ != 0.0 && poleRate_.real() * time < forgotten)
    {
        sum += (poleWeight_ * std::exp(-poleRate_ * time)).real();
    }
    return sum;
}

double fastestRate(const Particle& particle)
{
    const double half = particle.gamma() / 2;
    const double discriminant = half * half - particle.alpha();
    return discriminant > 0 ? std::pow(half + std::sqrt(discriminant), 2) : particle.alpha();
}

} // namespace maxeyRiley::spectral::detail
