#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/exact/detail/response.hpp"
#include "maxeyRiley/exact/solutions.hpp"

namespace maxeyRiley::exact
{

Sample couette(const Particle& particle, const Sample& start, const Vector& sigma, double shear,
               double time, Form form)
{
    maxeyRiley::detail::requireFinite("the shear rate", shear);
    Sample sample = settling(particle, start, sigma, time, form);
    const double elapsed = time - start.time;
    if (elapsed == 0)
    {
        return sample;
    }

    // The motion across the stream forces the slip along it, and takes the particle to faster
    // fluid. At first the two cancel in the position, so they are one transform: (P - s)/(s P)^2.
    const detail::Polynomial impedance = detail::impedance(particle);
    const detail::Polynomial drag = impedance + detail::Polynomial{{0, 0, -1}};
    for (const auto& [across, integrations] :
         {std::pair(start.slip.y(), 0), std::pair(sigma.y(), 1)})
    {
        const detail::Transform drift{drag, impedance * impedance, integrations + 2};
        sample.position.x() +=
            shear * across * static_cast<double>(invert(drift, elapsed, form).real());
        sample.slip.x() -=
            shear * across * detail::response(particle, 2, integrations, elapsed, form);
    }
    sample.position.x() += shear * start.position.y() * elapsed;
    return detail::finite(sample);
}

Matrix couetteSensitivity(const Particle& particle, double shear, double elapsed, Form form)
{
    maxeyRiley::detail::requireFinite("the shear rate", shear);
    detail::elapsedTime({}, elapsed, form);
    Matrix sensitivity = detail::response(particle, 1, 0, elapsed, form) * Matrix::Identity();
    sensitivity(0, 1) = -shear * detail::response(particle, 2, 0, elapsed, form);
    return sensitivity;
}

} // namespace maxeyRiley::exact
