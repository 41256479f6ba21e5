#include "maxeyRiley/tracking/derivativeCheck.hpp"

#include <cmath>

namespace maxeyRiley::detail
{
namespace
{

/// A derivative that leaves more than this share of a change unexplained is wrong. A missing one
/// leaves all, and central differences of pure noise leave about half.
constexpr double mostUnexplained = 0.7;

/// A change below this share of the largest one hardly moves the particle.
constexpr double negligibleShare = 1e-3;

/// Above a float's rounding.
constexpr double velocityRounding = 1e-6;

/// A derivative that is off by the same factor everywhere is wrong if it is off by this much.
constexpr double leastWrongFactor = 0.1;

constexpr int timeCoordinate = 3;

Vector derivativeBy(int coordinate, const FlowSample& fluid)
{
    return coordinate == timeCoordinate ? fluid.timeDerivative : fluid.gradient.col(coordinate);
}

FlowSample displaced(const Flow& flow, const FlowProbe& here, int coordinate, double offset)
{
    Vector position = here.position;
    double time = here.time;
    (coordinate == timeCoordinate ? time : position[coordinate]) += offset;
    return flow(position, time);
}

/// Whether the derivative's integral follows the velocity along a line, as far as that is finite.
bool addsUp(const Flow& flow, const FlowProbe& here, int component, int coordinate, double length)
{
    constexpr int pieces = 12;
    Eigen::Array<double, pieces + 1, 1> changes{};
    Eigen::Array<double, pieces + 1, 1> integrals{};
    changes[0] = integrals[0] = 0;
    double slope = derivativeBy(coordinate, here.fluid)[component];
    int count = 1;
    for (; count <= pieces; ++count)
    {
        const FlowSample fluid = displaced(flow, here, coordinate, length * count / pieces);
        const double next = derivativeBy(coordinate, fluid)[component];
        changes[count] = fluid.velocity[component] - here.fluid.velocity[component];
        integrals[count] = integrals[count - 1] + (slope + next) / 2 * length / pieces;
        slope = next;
        if (!std::isfinite(changes[count] + next))
        {
            break;
        }
    }
    const auto spread = [](const Eigen::ArrayXd& values)
    { return (values - values.mean()).matrix().norm(); };
    return count > pieces / 2 && spread((changes - integrals).head(count)) <
                                     mostUnexplained * spread(changes.head(count));
}

bool addsUpOnSomeLine(const Flow& flow, const FlowProbe& here, int component, int coordinate,
                      double offset)
{
    for (int doublings = 2; doublings <= 24; ++doublings)
    {
        const double longer = std::ldexp(offset, doublings);
        if (addsUp(flow, here, component, coordinate, longer) ||
            addsUp(flow, here, component, coordinate, -longer) ||
            (doublings % 4 == 0 &&
             addsUp(flow, here, component, coordinate, std::ldexp(offset, 4 - doublings))))
        {
            return true;
        }
    }
    return false;
}

/// Whether the velocity changes by `factor` times what its derivative says, all along a line: until
/// that derivative is quite different, or very far. No interpolation errs so evenly.
bool isScaled(const Flow& flow, const FlowProbe& here, int component, int coordinate, double offset,
              double factor)
{
    const double first = derivativeBy(coordinate, here.fluid)[component];

    // A step other than the offset: across a wave, that one would repeat its own constant error.
    const double step = 0.38 * offset;
    int different = 0;
    for (int probe = 2; probe < 48 && different < 4; ++probe)
    {
        const double distance = std::ldexp(probe % 2 == 0 ? offset : -offset, probe / 2);
        const FlowSample from = displaced(flow, here, coordinate, distance);
        const FlowSample to = displaced(flow, here, coordinate, distance + step);
        const double slope =
            (derivativeBy(coordinate, from) + derivativeBy(coordinate, to))[component] / 2;
        const double miss = (to.velocity - from.velocity)[component] / step - factor * slope;
        if (!(std::abs(miss) < 1e-3 * std::abs(factor * first)))
        {
            return false;
        }
        different += std::abs(slope - first) > 0.2 * std::abs(first) ? 1 : 0;
    }
    return true;
}

} // namespace

std::optional<std::string> wrongDerivative(const Flow& flow, const FlowProbe& here,
                                           const Eigen::Vector4d& offsets)
{
    using Changes = Eigen::Array<double, 3, 4>;
    Changes measured = Changes::Zero();
    Changes claimed = Changes::Zero();
    const Eigen::Vector4d point(here.position.x(), here.position.y(), here.position.z(), here.time);
    for (int coordinate = 0; coordinate < 4; ++coordinate)
    {
        const double offset = offsets[coordinate];
        if (std::abs(offset) <= 1e-14 * std::abs(point[coordinate]))
        {
            continue;
        }
        const FlowSample there = displaced(flow, here, coordinate, offset);
        const Vector slope =
            (derivativeBy(coordinate, here.fluid) + derivativeBy(coordinate, there)) / 2;
        if ((there.velocity + slope).allFinite())
        {
            measured.col(coordinate) = there.velocity - here.fluid.velocity;
            claimed.col(coordinate) = slope * offset;
        }
    }

    const double floor = negligibleShare * measured.abs().max(claimed.abs()).maxCoeff() +
                         velocityRounding * here.fluid.velocity.cwiseAbs().maxCoeff() + 1e-150;
    for (int coordinate = 0; coordinate < 4; ++coordinate)
    {
        for (int component = 0; component < 3; ++component)
        {
            const double change = measured(component, coordinate);
            const double claim = claimed(component, coordinate);
            const auto missesBy = [&](double share)
            { return std::abs(change - claim) > share * std::abs(change) + floor; };
            const double offset = offsets[coordinate];
            if ((missesBy(leastWrongFactor) &&
                 isScaled(flow, here, component, coordinate, offset, change / claim)) ||
                (missesBy(mostUnexplained) &&
                 !addsUpOnSomeLine(flow, here, component, coordinate, offset)))
            {
                return std::string{'d', "uvw"[component], '/', 'd', "xyzt"[coordinate]};
            }
        }
    }
    return std::nullopt;
}

} // namespace maxeyRiley::detail
