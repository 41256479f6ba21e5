#include "maxeyRiley/history/step.hpp"

#include "maxeyRiley/history/detail/history.hpp"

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

detail::Interval intervalOf(const HistoryStep::Motion& motion)
{
    return {motion.dt, fromArray(motion.slip), fromArray(motion.jump)};
}

/// For a caller that gives the cutoff rate itself, which then stands in place of nu/d^2.
class UnitCutoff final : public HistoryKernel
{
public:
    std::string name() const override { return {}; }
    double cutoffRate(double /*reynolds*/) const override { return 1; }
    double attenuation(double /*scaledTime*/) const override { return 1; }
    double reynoldsLimit() const override { return 0; }
};

CutoffLaw givenCutoff(const detail::History& history, double cutoffRate)
{
    if (history.gains() == ModeGains::pastReynolds)
    {
        throw std::invalid_argument(
            "this kernel needs the slip itself: give the history step a HistoryStep::Motion");
    }
    static const UnitCutoff unit;
    return {&unit, 0, cutoffRate};
}

HistoryStep::Integral integralOf(const detail::HistoryMoments& moments)
{
    return {toArray(moments.first), moments.a2};
}

} // namespace

HistoryStep::HistoryStep(HistoryModes modes, InstructionSet instructions)
    : history_(std::make_unique<detail::History>(std::move(modes), instructions))
{
}

HistoryStep::HistoryStep(const HistoryStep& other)
    : history_(std::make_unique<detail::History>(*other.history_))
{
}

HistoryStep& HistoryStep::operator=(const HistoryStep& other)
{
    return *this = HistoryStep(other);
}

HistoryStep::HistoryStep(HistoryStep&& other) noexcept = default;
HistoryStep& HistoryStep::operator=(HistoryStep&& other) noexcept = default;
HistoryStep::~HistoryStep() = default;

const HistoryModes& HistoryStep::modes() const
{
    return *history_->modes();
}

HistoryStep::Integral HistoryStep::integral(const double* state, const Motion& motion)
{
    const detail::Interval interval = intervalOf(motion);
    const detail::Vector3 middle =
        interval.slip + interval.jump + 0.5 * fromArray(motion.slipChange);
    const double reynolds = motion.cutoff.reynoldsPerSpeed * std::sqrt(dot(middle, middle));
    return integralOf(history_->moments(state, interval, {1, 0, reynolds, motion.cutoff}));
}

void HistoryStep::advance(double* state, const Motion& motion)
{
    history_->advance(state, intervalOf(motion), {1, 0, 0, motion.cutoff},
                      {{}, fromArray(motion.slipChange)});
}

HistoryStep::Integral HistoryStep::integral(const double* state, const Vector& jump, double dt,
                                            double cutoffRate)
{
    return integralOf(history_->moments(state, {dt, {}, fromArray(jump)},
                                        {1, 0, 0, givenCutoff(*history_, cutoffRate)}));
}

void HistoryStep::advance(double* state, const Vector& jump, const Vector& slipChange, double dt)
{
    advance(state, {{}, jump, slipChange, dt, givenCutoff(*history_, 0)});
}

HistoryStep::Vector HistoryStep::halfDerivative(const double* state, double cutoffRate) const
{
    return toArray(history_->halfDerivative(state, cutoffRate));
}

} // namespace maxeyRiley
