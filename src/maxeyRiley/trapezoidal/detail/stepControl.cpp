#include "maxeyRiley/trapezoidal/detail/stepControl.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxeyRiley::trapezoidal::detail
{
namespace
{

/// Continues the straight line from `before` through `last`, as a first guess.
Node extrapolate(const Node& before, const Node& last, double age)
{
    const double ratio = last.age > before.age ? (age - last.age) / (last.age - before.age) : 0;
    Node next = last;
    next.age = age;
    next.slip += ratio * (last.slip - before.slip);
    next.carrier += ratio * (last.carrier - before.carrier);
    return next;
}

} // namespace

Vector positionWithin(const Node& start, const Node& end, double share)
{
    const Vector meanVelocity = start.velocity() + share / 2 * (end.velocity() - start.velocity());
    return start.position + (start.carry + share * (end.age - start.age) * meanVelocity);
}

StepControl::StepControl(const Surroundings& surroundings, const FlowChecks& checks,
                         TrapezoidalState& state)
    : scheme_(*state.scheme), checks_(checks), state_(state), step_(surroundings, state)
{
}

void StepControl::release()
{
    Node start = state_.nodes.back();
    if (!step_.sampleFlow(start))
    {
        checks_.stopAtFault(sampleOf(state_, start));
    }
    state_.restarts += start.age > 0 ? 1 : 0;
    start.age = 0;
    start.gapRate = scheme_.wall ? scheme_.wall->gapRateOf(start.velocity()) : 0;
    state_.nodes.fill(start);
    std::fill(state_.modes.begin(), state_.modes.end(), 0.0);
    state_.startsFromZero = start.slip == Vector::Zero() ? 1 : 0;
    state_.nextStep = scheme_.firstStep;
}

/// The scheme's error is that of a straight line through each step, which is an eighth of the
/// second difference over two equal steps. Bounding that, and not the error that one step adds,
/// makes the whole solution's error proportional to the tolerance.
double StepControl::errorOverTolerance(const Pair& pair, double excused) const
{
    const auto& [start, middle, end] = pair;
    // Growth and Re follow the slip's size, which bends where a straight slip passes near zero.
    const double slip =
        std::max((start.slip - 2 * middle.slip + end.slip).norm(),
                 std::abs(start.slip.norm() - 2 * middle.slip.norm() + end.slip.norm()));
    const double velocity = (start.velocity() - 2 * middle.velocity() + end.velocity()).norm();
    const double scale = std::min(slipScale(state_, end), travelScale(state_, end));
    const double error =
        std::max({(slip - excused) / scale, (velocity - excused) / speedScale(state_, end), 0.0});

    // On an orbit each radian adds a third of the tolerance to the error in position. So the steps
    // shorten as the turns add up, and the sum grows only as their logarithm.
    const double turn = (middle.age - start.age) * middle.gradient;
    const double onOrbit = std::min(error, turn * turn) * std::min(state_.turning / 3, 1000.0);
    return std::max(std::max(error, onOrbit) / (4 * checks_.tolerance()),
                    scheme_.wall ? scheme_.wall->errorOf(state_.contacts, pair, checks_.tolerance())
                                 : 0);
}

double StepControl::errorOnGrid(const Node& start, const Node& end)
{
    const Sample from = sampleOf(state_, start);
    const Sample to = sampleOf(state_, end);
    const FlowChecks::Curve curve = [&](double share) {
        return Sample{from.time + share * (to.time - from.time), positionWithin(start, end, share)};
    };
    fault_ = checks_.obstacle(curve, 0, from, 1, to);
    return fault_ ? HUGE_VAL : std::pow(checks_.coarseness(from, to), 2);
}

double StepControl::attempt(double dt, double endAge, Pair& pair)
{
    fault_.reset();
    trialModes_ = state_.modes;
    double error = 0;
    for (const std::size_t i : {1, 2})
    {
        pair[i] = i == 1 ? extrapolate(state_.nodes[1], pair[0], pair[0].age + dt)
                         : extrapolate(pair[0], pair[1], endAge);
        const ImplicitStep::Result result = step_.take(pair[i - 1], pair[i], trialModes_);
        if (result == ImplicitStep::Result::notFinite)
        {
            fault_ = sampleOf(state_, pair[i]);
        }
        else if (result == ImplicitStep::Result::solved && checks_.isGrid())
        {
            error = std::max(error, errorOnGrid(pair[i - 1], pair[i]));
        }
        if (fault_ || result != ImplicitStep::Result::solved)
        {
            return HUGE_VAL;
        }
    }
    return std::max(error, errorOverTolerance(pair));
}

std::optional<double> StepControl::attemptOnKink(const Kink& kink, double dt, double endAge,
                                                 Pair& pair)
{
    trialModes_ = state_.modes;
    Pair held = pair;
    held[1].age += dt;
    held[2].age = endAge;
    if (!step_.takeOnKink(kink, checks_, held, trialModes_))
    {
        return std::nullopt;
    }
    fault_.reset();
    const double jump = (held[0].slip - pair[0].slip).norm();
    pair = held;
    double error = errorOverTolerance(pair, jump);
    for (std::size_t i = 1; i < pair.size() && checks_.isGrid() && !fault_; ++i)
    {
        error = std::max(error, errorOnGrid(pair[i - 1], pair[i]));
    }
    return error;
}

/// A step this short is excused from the tolerance: a slip that leaves zero as a power of the time
/// never meets a relative one.
double StepControl::shortestStep() const
{
    const Node& last = state_.nodes.back();
    const double tolerance = scheme_.settings.tolerance;
    const double resolved = 256 * std::numeric_limits<double>::epsilon() * last.age;
    const bool isLeavingZero = state_.startsFromZero != 0 && last.age < scheme_.onset;
    const double usual = isLeavingZero ? std::sqrt(tolerance) * scheme_.onset
                                       : std::max(1e-3 * scheme_.firstStep, resolved);
    if (!scheme_.wall)
    {
        return usual;
    }
    // A heavy sphere may cross the gap, or bounce, in a tiny share of its response time.
    return isLeavingZero || last.age == 0
               ? std::clamp(1e-2 * tolerance * scheme_.wall->crossingTime(last), resolved, usual)
               : resolved;
}

/// The shortest step may miss the tolerance only if the flow is smooth over it.
void StepControl::requireSmoothAtShortest(const Pair& pair, double error, double dt) const
{
    namespace shared = maxeyRiley::detail;
    const Node& last = pair[0];
    const Sample start = sampleOf(state_, last);
    if (fault_)
    {
        checks_.stopAtFault(*fault_);
    }
    if (last.velocity().norm() + last.slip.norm() > 1e100)
    {
        shared::stopAt(start, StopReason::overflow, "the solution overflows");
    }
    const bool solved = error < HUGE_VAL;
    checks_.requireNoJump(start, solved ? sampleOf(state_, pair[2])
                                        : shared::coasted(start, last.velocity(), 4 * dt));
    const double gradient = last.gradient;
    if (!solved || dt * gradient > 0.01 * std::sqrt(checks_.tolerance()))
    {
        shared::stopAtSingularity(start, gradient);
    }
}

void StepControl::stopAtNearFault(double target) const
{
    // Soon after a release the path is no parabola, and a wall may end it first.
    const auto& [start, middle, end] = state_.nodes;
    const Sample from = sampleOf(state_, end);
    if (fault_->time - from.time < end.age / 8 && !scheme_.wall)
    {
        const Vector acceleration = (end.velocity() - start.velocity()) / (end.age - start.age);
        checks_.stopAtNearFault(from, end.velocity(), acceleration, *fault_, target);
    }
}

void StepControl::accept(const Pair& pair)
{
    TrapezoidalState& p = state_;
    const Node& end = pair.back();
    if (p.steps % 16 == 0)
    {
        checks_.requireRightDerivatives(sampleOf(p, end), lastRelease(p) + end.age);
    }
    p.modes.swap(trialModes_);
    p.nodes = pair;
    p.steps += 2;
    p.distance += (end.position - pair[0].position).norm();
    p.turning += (end.age - pair[0].age) * pair[1].gradient;
    p.peakSlip = std::max(p.peakSlip, end.slip.norm());
    p.peakSpeed = std::max(p.peakSpeed, end.velocity().norm());
    p.peakReynolds = std::max(p.peakReynolds, scheme_.reynolds(pair[0].slip.norm(), pair[0].size));
}

bool StepControl::meetWall(Node& start)
{
    const bool hits = state_.contacts.hits(start);
    const bool rests = state_.contacts.rests(start);
    if (scheme_.wall->given().contact == Contact::stop && (hits || (rests && start.age > 0)))
    {
        maxeyRiley::detail::stopAt(sampleOf(state_, start), StopReason::reachedWall,
                                   "the particle reached the wall");
    }
    if (hits)
    {
        step_.rebound(start);
    }
    // The wall cancels the force on a sphere that rests, but not the rounding in it.
    const double response = std::min(1 / scheme_.particle.alpha(), scheme_.lastAge);
    const double rounding = hits || rests ? 1e-14 * start.force.norm() * response : 0;
    state_.leastSpeed = std::max(rounding / checks_.tolerance(), 1e-140);
    return hits;
}

void StepControl::noteContacts(bool hasHit, double dt)
{
    TrapezoidalState& p = state_;
    p.meanForces = step_.meanForces();
    p.contacts.isTouching = hasHit ? 1 : p.contacts.isTouching;
    scheme_.wall->arrive(p.contacts, p.nodes);
    if (p.contacts.hits(p.nodes.back()))
    {
        p.nextStep = scheme_.firstStep;
    }
    else if (p.contacts.rests(p.nodes.back()))
    {
        // The steps must follow the fading history, although that moves nothing.
        p.nextStep = std::min(p.nextStep, 1.1 * dt);
    }
}

bool StepControl::takePair(double target, double lastAge)
{
    Node start = state_.nodes.back();
    const bool hasHit = scheme_.wall && meetWall(start);
    const double longest = scheme_.settings.maxStep.value_or(scheme_.lastAge);
    const double shortest = shortestStep();
    Kink kink = start.age > 0 ? state_.kink : Kink{};
    for (;; state_.rejectedSteps += 2)
    {
        double wanted = std::min(state_.nextStep, longest);
        if (const double rest = lastAge - start.age;
            state_.leg.end < HUGE_VAL && rest > 2.02 * wanted)
        {
            wanted = std::min(wanted, rest / 4); // The leg's last pair must not be a scrap.
        }
        wanted = std::max(wanted, shortest);
        const bool reachesEnd = start.age + 2.02 * wanted >= lastAge;
        const double dt = reachesEnd ? (lastAge - start.age) / 2 : wanted;

        Pair pair{start, start, start};
        const double endAge = reachesEnd ? lastAge : start.age + 2 * dt;
        const std::optional<double> held =
            kink ? attemptOnKink(kink, dt, endAge, pair) : std::nullopt;
        const double error = held ? *held : attempt(dt, endAge, pair);
        if (fault_ && target < state_.leg.end &&
            checks_.endsAfter(target, sampleOf(state_, start), dt, *fault_))
        {
            return false;
        }
        if (fault_ && !kink)
        {
            kink = findLid(checks_, sampleOf(state_, start), *fault_);
            if (kink)
            {
                continue;
            }
        }
        const double nextStep =
            dt * (error < HUGE_VAL ? std::clamp(0.9 / std::sqrt(error + 1e-9), 0.1, 2.0) : 0.225);
        if (error <= 1 || wanted <= shortest)
        {
            const std::optional<double> contact =
                scheme_.wall && dt > 2 * shortest
                    ? scheme_.wall->overshoot(state_.contacts, pair, checks_.tolerance())
                    : std::nullopt;
            if (contact)
            {
                lastAge = std::max(*contact, start.age + 2 * shortest);
                continue;
            }
            if (error > 1)
            {
                requireSmoothAtShortest(pair, error, dt);
            }
            accept(pair);
            state_.kink = held ? kink : Kink{};
            state_.nextStep = nextStep;
            if (scheme_.wall)
            {
                noteContacts(hasHit, dt);
            }
            return true;
        }
        state_.nextStep = nextStep;
        if (fault_ && checks_.isGrid())
        {
            stopAtNearFault(target);
        }
        if (!kink && start.age > 0)
        {
            kink =
                findKink(checks_, sampleOf(state_, start), start.velocity(), dt, state_.peakSlip);
        }
    }
}

} // namespace maxeyRiley::trapezoidal::detail
