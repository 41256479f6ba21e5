#include "maxeyRiley/tracking/flowChecks.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/flows/detail/spline.hpp"
#include "maxeyRiley/tracking/derivativeCheck.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <sstream>

namespace maxeyRiley::detail
{
namespace
{

constexpr double lastDigit = std::numeric_limits<double>::epsilon();

template<class Values>
double largestOf(const Values& values)
{
    return values.cwiseAbs().maxCoeff();
}

std::string twoDigits(double value)
{
    std::ostringstream out;
    out.precision(2);
    out << value;
    return out.str();
}

/// The tolerance to advise for this relative noise: a power of ten above it, and above a float's.
double toleranceAbove(double noise)
{
    return std::pow(10, std::ceil(std::log10(std::max(8 * noise, 9e-7))));
}

[[noreturn]] void stopAtNoise(const Sample& at, double noise)
{
    stopAt(at, StopReason::noise,
           "the flow's velocity has noise of " + twoDigits(noise) +
               " of its size, as from rounding or a pass through float; use a tolerance of " +
               twoDigits(toleranceAbove(noise)) + " or more. Stopped");
}

} // namespace

double toleranceFor(const Flow& flow, double usual, double timesError, double loosest)
{
    const Spline* grid = Spline::of(flow);
    if (grid == nullptr)
    {
        return usual;
    }

    // One digit, so that rounding in the estimate does not change the steps.
    const double wanted = std::clamp(timesError * grid->data().error, usual, loosest);
    const double scale = std::pow(10, std::ceil(-std::log10(wanted)));
    return std::round(wanted * scale) / scale;
}

FlowChecks::FlowChecks(const Particle& particle, const Surroundings& surroundings, double tolerance,
                       std::int64_t& evaluations, double end)
    : particle_(particle),
      surroundings_(surroundings),
      grid_(Spline::of(surroundings.flow)),
      tolerance_(tolerance),
      evaluations_(evaluations),
      end_(end)
{
}

FlowSample FlowChecks::flowAt(const Vector& position, double time) const
{
    ++evaluations_;
    return surroundings_.flow(position, std::min(time, end_));
}

Forcing FlowChecks::forcingAt(Sample at) const
{
    at.time = std::min(at.time, end_);
    return forcing(particle_, surroundings_, at, flowAt(at.position, at.time));
}

bool FlowChecks::isFiniteAt(const Sample& at) const
{
    const Forcing result = forcingAt(at);
    return (result.carrier + result.force).allFinite();
}

double FlowChecks::gridError() const
{
    return grid_->data().error;
}

double FlowChecks::coarseness(const Sample& from, const Sample& to) const
{
    // A spline's error changes from cell to cell, and sparser samples would mistake it for a trend.
    // Where that does not matter they must still meet the four cells that one datum spreads over.
    const double mostCells = gridError() > 1e-3 * tolerance_ ? 1 : 4;
    return cellsBetween(from, to) / mostCells;
}

double FlowChecks::cellsBetween(const Sample& from, const Sample& to) const
{
    return grid_->cellsBetween(eventAt(from.position, from.time), eventAt(to.position, to.time));
}

void FlowChecks::stopAtNearFault(const Sample& from, const Vector& velocity,
                                 const Vector& acceleration, const Sample& fault,
                                 double target) const
{
    const auto after = [&](double lapse)
    {
        Sample at = coasted(from, velocity + lapse / 2 * acceleration, lapse);
        if (const auto& top = lid();
            top && top->outwards * (at.position[top->axis] - top->place) > 0)
        {
            at.position[top->axis] = top->place;
        }
        return at;
    };
    const auto isOff = [&](double lapse)
    {
        const Sample at = after(lapse);
        const auto reason = grid_->whyUndefined(eventAt(at.position, std::min(at.time, end_)));
        return reason && reason != StopReason::outsideTimes;
    };
    double inside = 0;
    double outside = std::min(fault.time, target) - from.time;
    if (!isGrid() || !(outside > 0) || !isOff(outside))
    {
        return;
    }
    const auto isNear = [&](double lapse)
    {
        return cellsBetween(coasted(from, velocity, lapse), after(lapse)) <= tolerance_ &&
               std::pow(cellsBetween(from, after(lapse)), 3) <= tolerance_;
    };
    for (int halvings = 0; halvings < 50; ++halvings)
    {
        const double middle = (inside + outside) / 2;
        (isOff(middle) ? outside : inside) = middle;
        if (halvings < 4 && !isNear(inside))
        {
            return;
        }
    }
    if (isNear(outside))
    {
        stopAtFault(after(outside));
    }
}

std::optional<Sample> FlowChecks::obstacle(const Curve& curve, double fromShare, const Sample& from,
                                           double toShare, const Sample& to, int halvings) const
{
    const auto event = [&](const Sample& sample)
    { return eventAt(sample.position, std::min(sample.time, end_)); };
    const double share = (fromShare + toShare) / 2;
    const Sample middle = curve(share);
    Event bulge = 1.5 * (event(middle) - (event(from) + event(to)) / 2).abs();
    bulge[3] = 0;
    if (grid_->surelyCovers(event(from).min(event(to)) - bulge, event(from).max(event(to)) + bulge))
    {
        return std::nullopt;
    }
    if (grid_->whyUndefined(event(middle)))
    {
        return middle;
    }
    if (halvings == 0)
    {
        return std::nullopt;
    }
    const std::optional<Sample> first =
        obstacle(curve, fromShare, from, share, middle, halvings - 1);
    return first ? first : obstacle(curve, share, middle, toShare, to, halvings - 1);
}

bool FlowChecks::endsAfter(double target, const Sample& start, double length,
                           const Sample& fault) const
{
    return fault.time > target && end_ == HUGE_VAL &&
           !isFiniteAt({target + length / 64, start.position, start.slip}) &&
           isFiniteAt({target, start.position, start.slip});
}

void FlowChecks::requireRightDerivatives(const Sample& at, double age) const
{
    if (isGrid() || at.time > end_)
    {
        return;
    }
    const FlowProbe here{at.position, at.time, flowAt(at.position, at.time)};
    const Vector& velocity = here.fluid.velocity;
    const double speed = largestOf(velocity) + largestOf(at.slip);
    const double rate =
        largestOf(here.fluid.gradient) + largestOf(here.fluid.timeDerivative) / (speed + 1e-300);
    const double lag = 0.01 * std::min(age, 1 / (rate + 1e-300));

    // Probe each coordinate backwards along the path, in proportion to its share in the force.
    const double feelsFlow = particle_.buoyancy() != 0 ? 1 : 0;
    Eigen::Vector4d offsets(0, 0, 0, -lag * feelsFlow);
    for (int i = 0; i < 3; ++i)
    {
        offsets[i] = -lag * std::copysign(feelsFlow * std::abs(velocity[i]) + std::abs(at.slip[i]),
                                          velocity[i] + at.slip[i]);
    }
    const Flow counted = [this](const Vector& x, double t) { return flowAt(x, t); };
    if (const std::optional<std::string> name = wrongDerivative(counted, here, offsets))
    {
        stopAt(at, StopReason::wrongDerivatives,
               "the flow's gradient and time derivative contradict its velocity: " + *name +
                   " is missing or wrong");
    }
}

void FlowChecks::requireNoJump(const Sample& from, const Sample& to) const
{
    const FlowSample before = flowAt(from.position, from.time);
    const FlowSample after = flowAt(to.position, to.time);
    const double distance =
        (to.position - from.position).lpNorm<1>() + 8 * lastDigit * from.position.lpNorm<1>();
    const double wait = to.time - from.time + 8 * lastDigit * std::abs(from.time);
    const double explained =
        (largestOf(before.gradient) + largestOf(after.gradient)) * distance +
        (largestOf(before.timeDerivative) + largestOf(after.timeDerivative)) * wait;
    const double jump = largestOf(after.velocity - before.velocity);
    const double slip = largestOf(from.slip);
    const double speed = std::max({largestOf(before.velocity), largestOf(after.velocity), slip});

    // A neutral particle without slip follows any jump.
    if (!(jump > 4 * explained &&
          jump * (std::abs(particle_.buoyancy()) * speed + slip) > tolerance_ * speed * speed))
    {
        return;
    }
    if (jump < 1e-5 * speed)
    {
        stopAtNoise(from, jump / speed);
    }
    const std::string advice =
        jump < 1e-3 * speed ? "; if it is noise from rounding, use a tolerance of " +
                                  twoDigits(toleranceAbove(jump / speed)) + " or more. Stopped"
                            : "; spread the jump over a short distance or time. Stopped";
    stopAt(from, StopReason::velocityJump,
           "the flow's velocity jumps by " + twoDigits(jump) + ", which makes the force infinite" +
               advice);
}

/// Noise shows as third differences along a line so short that a smooth velocity has none.
void FlowChecks::requireNoNoise(const Sample& at, double step) const
{
    const FlowSample fluid = flowAt(at.position, at.time);
    const Vector velocity = fluid.velocity + at.slip;
    const double speed = largestOf(fluid.velocity) + 1e-300;
    const double rate =
        largestOf(fluid.gradient) * largestOf(velocity) + largestOf(fluid.timeDerivative) + 1e-300;
    const double lag = std::min(1e-5 * speed / rate, 100 * step);

    std::array<Vector, 12> u;
    for (std::size_t i = 0; i < u.size(); ++i)
    {
        const double back = lag * static_cast<double>(i);
        u[i] = flowAt(at.position - back * velocity, at.time - back).velocity;
    }
    std::vector<double> noise;
    for (std::size_t i = 3; i < u.size(); ++i)
    {
        const double third = largestOf(u[i] - 3 * u[i - 1] + 3 * u[i - 2] - u[i - 3]);
        noise.push_back(std::isfinite(third) ? third / (2 * speed) : 0);
    }

    // Pass over the three largest, which a single kink could cause.
    std::sort(noise.begin(), noise.end());
    if (const double typical = noise[noise.size() - 4]; typical > std::max(tolerance_ / 30, 1e-13))
    {
        stopAtNoise(at, typical);
    }
}

void FlowChecks::stopAtStepLimit(const Sample& reached, double step, std::int64_t limit) const
{
    requireNoNoise(reached, step);
    stopAt(reached, StopReason::stepLimit,
           "the time asked for is more than the limit of " + std::to_string(limit) +
               " steps away; stopped");
}

void FlowChecks::stopAtFault(const Sample& fault) const
{
    const std::optional<StopReason> reason =
        Spline::reasonIn(surroundings_.flow(fault.position, std::min(fault.time, end_)));
    stopAt(fault, reason.value_or(StopReason::notFinite),
           reason == StopReason::leftGrid       ? "the particle leaves the grid"
           : reason == StopReason::missingData  ? "the particle reaches missing values in the grid"
           : reason == StopReason::outsideTimes ? "the grid's snapshots do not cover the time"
                                                : "the flow or the force is not finite");
}

void stopAtSingularity(const Sample& at, double gradient)
{
    stopAt(at, StopReason::singularity,
           "the particle falls into a singularity of the flow or the force: no step is short "
           "enough where the velocity gradient is " +
               text(gradient) + ",");
}

} // namespace maxeyRiley::detail
