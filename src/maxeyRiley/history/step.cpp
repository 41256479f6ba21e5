#include "maxeyRiley/history/step.hpp"

#include <stdexcept>
#include <utility>

namespace maxeyRiley
{
namespace
{

detail::Vector3 fromArray(const HistoryStep::Vector& a)
{
    return {a[0], a[1], a[2]};
}

HistoryStep::Vector toArray(const detail::Vector3& a)
{
    return {a.x, a.y, a.z};
}

} // namespace

HistoryStep::HistoryStep(HistoryModes modes, InstructionSet instructions)
    : core_(std::move(modes), instructions)
{
    if (core_.weights().keepsPastReynolds())
    {
        past_.emplace(core_);
    }
}

void HistoryStep::requirePresentReynolds() const
{
    if (past_)
    {
        throw std::invalid_argument(
            "this kernel needs the slip itself: give the history step a HistoryStep::Motion");
    }
}

HistoryStep::Integral HistoryStep::integral(const double* state, const Motion& motion)
{
    const detail::Vector3 middle =
        fromArray(motion.slip) + fromArray(motion.jump) + 0.5 * fromArray(motion.slipChange);
    const double cutoffRate = motion.cutoff.at(std::sqrt(dot(middle, middle)));
    if (!past_)
    {
        return integral(state, motion.jump, motion.dt, cutoffRate);
    }
    core_.begin(motion.dt);
    past_->setSlip(fromArray(motion.slip), motion.cutoff);
    past_->begin(fromArray(motion.jump));
    const detail::Memory memory = past_->recall(core_, state, cutoffRate);
    return {toArray(memory.first), memory.a2};
}

void HistoryStep::advance(double* state, const Motion& motion)
{
    if (!past_)
    {
        advance(state, motion.jump, motion.slipChange, motion.dt);
        return;
    }
    core_.resume(motion.dt);
    past_->setSlip(fromArray(motion.slip), motion.cutoff);
    past_->begin(fromArray(motion.jump));
    past_->advance(core_, state, {}, fromArray(motion.slipChange));
}

HistoryStep::Integral HistoryStep::integral(const double* state, const Vector& jump, double dt,
                                            double cutoffRate)
{
    requirePresentReynolds();
    core_.begin(dt);
    const detail::Memory memory = core_.recall(state, cutoffRate);
    return {toArray(memory.integral(fromArray(jump), {})), memory.a2};
}

void HistoryStep::advance(double* state, const Vector& jump, const Vector& slipChange, double dt)
{
    requirePresentReynolds();
    core_.resume(dt);
    core_.advance(state, fromArray(jump), fromArray(slipChange));
}

HistoryStep::Vector HistoryStep::halfDerivative(const double* state, double cutoffRate) const
{
    return toArray(core_.halfDerivative(state, cutoffRate));
}

} // namespace maxeyRiley
