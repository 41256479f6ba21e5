#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/exact/detail/response.hpp"
#include "maxeyRiley/exact/solutions.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxeyRiley::exact
{
namespace
{

/// The integrands of the slip and of the displacement, one to a column.
using Motion = Eigen::Array<double, 3, 2>;
using Integrand = std::function<Motion(double)>;

constexpr std::size_t mostPanels = 20'000;

/// Seven-point Gauss-Lobatto. It samples the ends, so no jump can hide beside one.
Motion lobatto(const Integrand& integrand, double from, double to)
{
    const double root15 = std::sqrt(15.0);
    const double middle = (from + to) / 2;
    const double half = (to - from) / 2;
    const auto pair = [&](double x) -> Motion
    { return integrand(middle - half * x) + integrand(middle + half * x); };
    return half * (256.0 / 525 * integrand(middle) + (integrand(from) + integrand(to)) / 21 +
                   (124 + 7 * root15) / 350 * pair(std::sqrt((15 - 2 * root15) / 33)) +
                   (124 - 7 * root15) / 350 * pair(std::sqrt((15 + 2 * root15) / 33)));
}

struct Panel
{
    const Integrand* integrand;
    double from;
    double to;
    Motion estimate;
};

/// Halves each panel until that changes nothing beside the size of the whole.
Motion refine(std::vector<Panel> pending)
{
    Motion sum = Motion::Zero();
    Eigen::Array<double, 1, 2> size = Eigen::Array<double, 1, 2>::Zero();
    for (const Panel& panel : pending)
    {
        size += panel.estimate.abs().colwise().maxCoeff();
    }
    for (std::size_t next = 0; next < pending.size(); ++next)
    {
        const Panel panel = pending[next];
        const double middle = (panel.from + panel.to) / 2;
        const Motion left = lobatto(*panel.integrand, panel.from, middle);
        const Motion right = lobatto(*panel.integrand, middle, panel.to);
        size = size.max((left.abs() + right.abs()).colwise().maxCoeff());
        if (((left + right - panel.estimate).abs().colwise().maxCoeff() <= 2e-14 * size).all())
        {
            sum += left + right;
            continue;
        }
        if (pending.size() > mostPanels)
        {
            throw std::runtime_error("the force varies too fast for the exact convolution");
        }
        pending.push_back({panel.integrand, panel.from, middle, left});
        pending.push_back({panel.integrand, middle, panel.to, right});
    }
    return sum;
}

} // namespace

Sample forced(const Particle& particle, const Sample& start,
              const std::function<Vector(double)>& force, double time)
{
    Sample sample = settling(particle, start, Vector::Zero(), time);
    const double elapsed = time - start.time;

    // Each half is integrated in the root of the distance from its end, which smooths that end.
    const auto weighted = [&](double root, double lag, double when) -> Motion
    {
        const Vector value = force(when);
        if (!value.allFinite())
        {
            throw std::invalid_argument("the force is not finite at t = " +
                                        maxeyRiley::detail::text(when));
        }
        return 2 * root * value *
               Eigen::RowVector2d(detail::response(particle, 1, 0, lag, Form::full),
                                  detail::response(particle, 1, 1, lag, Form::full));
    };
    const Integrand recent = [&](double x) { return weighted(x, x * x, time - x * x); };
    const Integrand early = [&](double x)
    { return weighted(x, elapsed - x * x, start.time + x * x); };

    const double finest = 0.1 / (std::sqrt(particle.alpha()) + particle.gamma());
    std::vector<Panel> panels;
    for (double to = std::sqrt(elapsed / 2); to > 0;)
    {
        const double from = to > finest ? to / 2 : 0;
        panels.push_back({&recent, from, to, lobatto(recent, from, to)});
        panels.push_back({&early, from, to, lobatto(early, from, to)});
        to = from;
    }
    const Motion motion = refine(std::move(panels));
    sample.slip += motion.col(0).matrix();
    sample.position += motion.col(1).matrix();
    return detail::finite(sample);
}

} // namespace maxeyRiley::exact
