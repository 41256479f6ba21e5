#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/exact/detail/response.hpp"
#include "maxeyRiley/exact/solutions.hpp"

namespace maxeyRiley::exact
{

Sample settling(const Particle& particle, const Sample& start, const Vector& sigma, double time,
                Form form)
{
    maxeyRiley::detail::requireAllFinite("the force sigma", sigma);
    const double elapsed = detail::elapsedTime(start, time, form);
    const auto chi = [&](int integrations)
    { return detail::response(particle, 1, integrations, elapsed, form); };
    const double integral = chi(1);
    return detail::finite({time, start.position + integral * start.slip + chi(2) * sigma,
                           chi(0) * start.slip + integral * sigma});
}

} // namespace maxeyRiley::exact
