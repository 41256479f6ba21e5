#pragma once

#include "maxeyRiley/particle.hpp"

#include <array>
#include <complex>
#include <vector>

namespace maxeyRiley::spectral::detail
{

/// The slip that a unit impulse leaves after a time t, as a sum of exponentials:
///
///     chi(t) = sum_j weight_j exp(-rate_j t) + Re(poleWeight exp(-poleRate t)).
///
/// The amplitude of mode j is Im H(k_j, t)/Im(1/P(k_j)) in the paper's terms.
class ResponseModes
{
public:
    /// Right to `error` at every t >= 0, and so is alpha times its integral.
    static ResponseModes accurate(const Particle& particle, double error);

    /// Clenshaw-Curtis quadrature in x, where k = (1 + x)/(1 - x).
    static ResponseModes rationalChebyshev(const Particle& particle, int count);

    /// Those of a particle that relaxes so many times as fast.
    ResponseModes faster(double factor) const;

    int count() const { return static_cast<int>(rates_.size()) + (poleWeight_ != 0.0 ? 1 : 0); }

    /// Ascending.
    const std::vector<double>& rates() const { return rates_; }
    const std::vector<double>& weights() const { return weights_; }
    std::complex<double> poleRate() const { return poleRate_; }
    std::complex<double> poleWeight() const { return poleWeight_; }

    double response(double time) const;

private:
    void add(double rate, double weight);

    std::vector<double> rates_;
    std::vector<double> weights_;
    std::complex<double> poleRate_ = 0;
    std::complex<double> poleWeight_ = 0;

    /// Entry j holds the Taylor coefficients in t of the sum of the modes up to j.
    std::vector<std::array<double, 8>> taylor_;
};

/// exp(-forgotten) is below the rounding error.
constexpr double forgotten = 38;

/// The faster of the two rates at which the particle relaxes.
double fastestRate(const Particle& particle);

} // namespace maxeyRiley::spectral::detail
