#include "maxeyRiley/history/step.hpp"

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
}

HistoryStep::Integral HistoryStep::integral(const double* state, const Vector& jump, double dt,
                                            double cutoffRate)
{
    core_.begin(dt);
    const detail::Memory memory = core_.recall(state, cutoffRate);
    return {toArray(memory.integral(fromArray(jump), {})), memory.a2};
}

void HistoryStep::advance(double* state, const Vector& jump, const Vector& slipChange, double dt)
{
    core_.resume(dt);
    core_.advance(state, fromArray(jump), fromArray(slipChange));
}

HistoryStep::Vector HistoryStep::halfDerivative(const double* state, double cutoffRate) const
{
    return toArray(core_.halfDerivative(state, cutoffRate));
}

} // namespace maxeyRiley
