#pragma once

#include "maxeyRiley/exact/detail/polynomial.hpp"
#include "maxeyRiley/exact/form.hpp"

#include <functional>

namespace maxeyRiley::exact::detail
{

/// The Laplace transform numerator(z)/(s^integrations denominator(z)), where z = sqrt(s).
/// It vanishes at infinity, and the denominator does not vanish at zero.
struct Transform
{
    Polynomial numerator;
    Polynomial denominator;
    int integrations = 0;
    std::vector<Complex> poles = {}; ///< The values of s at the simple poles with Re z > 0.
};

/// The function of time t > 0 that has this transform.
Complex invert(const Transform& transform, Real time, Form form);

/// The same for any function of z that has no singularity with Re z > 0.
Complex invertOffTheCut(const std::function<Complex(Complex z)>& transform, Real time);

/// What one of the poles contributes to it.
Complex poleTerm(const Transform& transform, Complex pole, Real time);

} // namespace maxeyRiley::exact::detail
