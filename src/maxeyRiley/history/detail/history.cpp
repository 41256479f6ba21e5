#include "maxeyRiley/history/detail/history.hpp"

#include <algorithm>

namespace maxeyRiley::detail
{
namespace
{

/// Divided by the last diameter, d q changes by this beside the change in q.
Vector3 rampOfSize(const Interval& interval)
{
    return (1 - interval.sizeRatio) * (interval.slip + interval.jump);
}

} // namespace

History::History(HistoryModes modes, InstructionSet instructions)
    : core_(std::in_place, std::move(modes), instructions), gains_(core_->weights().gains())
{
    wallGains_.emplace(*core_);
    gainedModes_.resize(stateSize());
    if (gains_ == ModeGains::pastReynolds)
    {
        past_.emplace(*core_);
    }
}

void History::openPast(const Interval& interval, const LocalConditions& at)
{
    past_->begin(interval.slip + at.outOfPlaneSlip, interval.jump, at.cutoff);
}

void History::addChangeOfSize(HistoryMoments& moments, const Interval& interval)
{
    const Vector3 ramp = rampOfSize(interval);
    moments.first = interval.sizeRatio * moments.first + moments.a2 * ramp;
    moments.second = interval.sizeRatio * moments.second + moments.a3 * ramp;
}

void History::takeInWithGains(double* modes, const Interval& interval, const SubStep::Shape& change)
{
    if (!core_)
    {
        return;
    }
    if (past_)
    {
        past_->enterJump(*core_, modes);
    }
    if (interval.sizeRatio != 1)
    {
        scale(modes, interval.sizeRatio);
    }
    const Vector3 ramp = change.ramp + rampOfSize(interval);
    if (past_)
    {
        core_->advanceOnEntry(modes, change.jump, ramp, past_->weightsAlong(change.atEnd()));
    }
    else
    {
        core_->advance(modes, interval.sizeRatio * interval.jump + change.jump, ramp);
    }
}

void History::scale(double* modes, double factor) const
{
    std::for_each(modes, modes + stateSize(), [factor](double& mode) { mode *= factor; });
}

void History::advance(double* modes, const Interval& interval, const LocalConditions& at,
                      const SubStep::Shape& change)
{
    if (core_)
    {
        core_->resume(interval.h);
    }
    if (past_)
    {
        openPast(interval, at);
    }
    takeIn(modes, interval, change);
}

void History::beginHostStep(double duration, double negligible)
{
    stepIndex_ = static_cast<std::int16_t>(stepIndex_ % INT16_MAX + 1);
    stepDuration_ = duration;
    negligibleTime_ = negligible;
}

Vector3 History::writtenForce(ParticleMemory particle, const LocalConditions& at) const
{
    const HistoryRecord& record = *particle.record;
    if (record.phase != Phase::running)
    {
        return {};
    }
    if (record.coefficient == 0)
    {
        return force(particle.modes, at);
    }
    const Vector3 now = -record.coefficient * halfDerivative(particle.modes, record.cutoffRate, at);

    // A carrier that is piecewise constant in time puts a sawtooth on the force. The step's mean is
    // free of it, and half the change over the step brings that mean up to date.
    const bool hasMean = record.step == stepIndex_ && stepDuration_ > 0;
    return hasMean ? 1 / stepDuration_ * record.impulse + 0.5 * now : now;
}

void History::inherit(ParticleMemory parent, ParticleMemory child, double sizeRatio)
{
    HistoryRecord& record = *child.record = *parent.record;
    record.coefficient = static_cast<float>(record.coefficient * (sizeRatio * sizeRatio));
    record.diameter = 0;
    // The parent's impulse is not the child's.
    record.step = static_cast<std::int16_t>(-std::abs(record.step));
    std::copy_n(parent.modes, parent.stateSize, child.modes);
}

void History::clear(ParticleMemory particle)
{
    *particle.record = {};
    particle.record->phase = Phase::switchedOn;
    std::fill_n(particle.modes, particle.stateSize, 0.0);
}

void History::turn(ParticleMemory particle, const Matrix3& transform)
{
    HistoryRecord& record = *particle.record;
    for (Vector3* vector : {&record.velocity, &record.carrier, &record.impulse})
    {
        *vector = transform * *vector;
    }
    const std::size_t count = particle.stateSize / 3;
    for (double* x = particle.modes; x != particle.modes + count; ++x)
    {
        const Vector3 mode = transform * Vector3{x[0], x[count], x[2 * count]};
        x[0] = mode.x;
        x[count] = mode.y;
        x[2 * count] = mode.z;
    }
}

void History::adoptOtherKind(ParticleMemory particle, const LocalConditions& at) const
{
    if (past_)
    {
        weighPast(core_->weights(), cutoffRate(at), particle.modes);
    }
    // A kernel of creeping flow will not fade the past a second time.
    else if (gains_ == ModeGains::presentReynolds)
    {
        const Vector3 slip = particle.record->velocity - particle.record->carrier;
        unweighPast(core_->weights(), cutoffRate(at), std::sqrt(dot(slip, slip)), particle.modes);
    }
}

} // namespace maxeyRiley::detail
