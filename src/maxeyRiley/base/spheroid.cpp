#include "maxeyRiley/spheroid.hpp"

#include "maxeyRiley/base/arguments.hpp"

#include <cmath>

namespace maxeyRiley
{

SpheroidFactors spheroidFactors(double aspectRatio)
{
    detail::requireWithin("the aspect ratio", aspectRatio, 0, 1e6);
    if (aspectRatio == 1)
    {
        return {1, 1};
    }

    const double kappa = aspectRatio;
    const double e2 = (1 - kappa) * (1 + kappa);
    const double arc = (e2 > 0 ? std::acos(kappa) : std::acosh(kappa)) / std::sqrt(std::abs(e2));
    double excess = (arc - kappa) / e2;
    double depolarisation = (1 - kappa * arc) / e2;

    // Both quotients tend to 0/0 at the sphere, so sum their series there.
    if (std::abs(e2) < 0.25)
    {
        excess = 0;
        double term = 2;
        for (int n = 0; n < 30; ++n)
        {
            excess += term / (2 * n + 3);
            term *= e2 * (2 * n + 1) / (2 * n + 2);
        }
        depolarisation = 1 - kappa * excess;
    }
    return {4 / (3 * (arc + kappa * depolarisation)), 2 * depolarisation / excess};
}

} // namespace maxeyRiley
