#include "maxeyRiley/tracking/plan.hpp"

#include "maxeyRiley/tracking/savedState.hpp"
#include "maxeyRiley/tracking/stepper.hpp"

#include <algorithm>

namespace maxeyRiley::detail
{
namespace
{

constexpr double latestTime = 1e60;

} // namespace

AnyState::AnyState(std::unique_ptr<StepperState> state) : state_(std::move(state)) {}
AnyState::AnyState(const AnyState& other) : state_(other.state_->clone()) {}
AnyState::AnyState(AnyState&& other) noexcept = default;
AnyState& AnyState::operator=(AnyState&& other) noexcept = default;
AnyState::~AnyState() = default;

AnyState& AnyState::operator=(const AnyState& other)
{
    return *this = AnyState(other);
}

double AnyState::time() const
{
    return state_->time;
}

double AnyState::diameter() const
{
    return state_->diameter;
}

double AnyState::peakReynolds() const
{
    return state_->peakReynolds;
}

std::int64_t AnyState::steps() const
{
    return state_->steps;
}

std::int64_t AnyState::rejectedSteps() const
{
    return state_->rejectedSteps;
}

std::int64_t AnyState::evaluations() const
{
    return state_->evaluations;
}

AnyPlan::AnyPlan(std::shared_ptr<const Stepper> stepper, ToleranceOfFlow toleranceOfFlow)
    : stepper_(std::move(stepper)), toleranceOfFlow_(toleranceOfFlow)
{
}

double AnyPlan::tolerance(const Flow& flow, const StepperState& state) const
{
    return std::max(toleranceOfFlow_ != nullptr ? toleranceOfFlow_(flow) : stepper_->tolerance,
                    state.leg.tolerance);
}

AnyState AnyPlan::start(const Sample& initial) const
{
    requireWithin("the start time", initial.time, -latestTime, latestTime);
    requireAllFinite("the initial position", initial.position);
    requireAllFinite("the initial slip", initial.slip);
    stepper_->requireValidStart(initial);
    return AnyState(stepper_->release(initial));
}

Sample AnyPlan::advance(AnyState& state, const Surroundings& surroundings, double time,
                        const std::atomic<bool>* interrupt) const
{
    StepperState& own = *state.state_;
    stepper_->requireOwn(own);
    requireComplete(stepper_->particle, surroundings);
    requireWithin("a time", time, -latestTime, latestTime);
    if (time < own.time)
    {
        throw std::invalid_argument("times must ascend, but " + text(time) + " follows " +
                                    text(own.time));
    }
    return stepper_->advance(
        {*stepper_, surroundings, tolerance(surroundings.flow, own), interrupt}, own, time);
}

Path AnyPlan::follow(AnyState& state, const Surroundings& surroundings,
                     const std::vector<double>& times) const
{
    Path path;
    path.samples.reserve(times.size());
    try
    {
        for (const double time : times)
        {
            path.samples.push_back(advance(state, surroundings, time));
        }
    }
    catch (const TrackingError& stop)
    {
        path.stop = stop;
    }
    return path;
}

Forces AnyPlan::forces(AnyState& state, const Surroundings& surroundings) const
{
    stepper_->requireOwn(*state.state_);
    requireComplete(stepper_->particle, surroundings);
    return stepper_->forces({*stepper_, surroundings, tolerance(surroundings.flow, *state.state_)},
                            *state.state_);
}

void AnyPlan::save(const AnyState& state, std::ostream& out) const
{
    stepper_->requireOwn(*state.state_);
    writeState(*stepper_, *state.state_, out);
}

AnyState AnyPlan::load(std::istream& in) const
{
    return AnyState(readState(*stepper_, in));
}

const std::string& AnyPlan::warning() const
{
    return stepper_->warning;
}

} // namespace maxeyRiley::detail
