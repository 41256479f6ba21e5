#include "maxeyRiley/exact/detail/response.hpp"

#include "maxeyRiley/base/arguments.hpp"

#include <cmath>
#include <stdexcept>

namespace maxeyRiley::exact::detail
{

Polynomial impedance(const Particle& particle)
{
    const auto& precise = maxeyRiley::detail::Coefficients::of(particle);
    return {{precise.alpha, precise.gamma, 1}};
}

double response(const Particle& particle, int power, int integrations, double time, Form form)
{
    // A pure exponential soon falls below any absolute error of the inversion.
    if (integrations == 0 && (particle.gamma() == 0 || time == 0))
    {
        return static_cast<double>(
            (power == 1 ? 1 : time) *
            std::exp(-maxeyRiley::detail::Coefficients::of(particle).alpha * time));
    }
    if (time == 0)
    {
        return 0;
    }
    const Polynomial once = impedance(particle);
    const Transform transform{{{1}}, power == 1 ? once : once * once, integrations};
    return static_cast<double>(invert(transform, time, form).real());
}

double elapsedTime(const Sample& start, double time, Form form)
{
    namespace check = maxeyRiley::detail;
    check::requireFinite("the start time", start.time);
    check::requireAllFinite("the initial position", start.position);
    check::requireAllFinite("the initial slip", start.slip);
    check::requireWithin("the time since the start", time - start.time, 0, 1e60);
    if (form == Form::longTime)
    {
        check::requirePositive("the time since the start, in a long-time form,", time - start.time);
    }
    return time - start.time;
}

Sample finite(const Sample& sample)
{
    if (!sample.position.allFinite() || !sample.slip.allFinite())
    {
        throw std::overflow_error("the exact solution overflows at t = " +
                                  maxeyRiley::detail::text(sample.time));
    }
    return sample;
}

} // namespace maxeyRiley::exact::detail
