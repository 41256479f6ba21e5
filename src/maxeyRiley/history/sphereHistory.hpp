// The history force on a sphere, in SI units, for one particle's sub-step at a time.
#pragma once

#include "maxeyRiley/history/pastReynolds.hpp"
#include "maxeyRiley/history/subStep.hpp"

#include <optional>

namespace maxeyRiley::detail
{

/// A sphere's diameter, and the fluid around it.
struct Conditions
{
    double d;
    double rho;
    double mu;
    double reynolds;
};

/// The force is -coefficient Dq, with the kernel at this cutoff rate.
struct Law
{
    double coefficient = 0;
    double cutoffRate = 0;
    /// nu/d^2, unless the kernel is Basset's.
    double viscousRate = 0;
};

class SphereHistory
{
public:
    /// No history: the force is zero, and a state has no numbers.
    SphereHistory() = default;

    /// The kernel is that of the modes.
    SphereHistory(HistoryModes modes, const HistoryKernel& kernel,
                  InstructionSet instructions = availableInstructionSets().back())
        : core_(std::in_place, std::move(modes), instructions),
          kernel_(&kernel),
          followsReynolds_(kernel.cutoffRate(1) != kernel.cutoffRate(0)),
          isBasset_(!followsReynolds_ && kernel.cutoffRate(0) == 0)
    {
        if (kernel.keepsPastReynolds())
        {
            past_.emplace(*core_);
        }
    }

    /// Null if there is no history.
    const HistoryModes* modes() const { return core_ ? &core_->modes() : nullptr; }

    bool dependsOnReynolds() const { return core_ && !isBasset_; }

    Law lawIn(const Conditions& at) const
    {
        if (!core_ || !(at.rho * at.mu > 0))
        {
            return {};
        }
        const double coefficient = 1.5 * M_PI * at.d * at.d * std::sqrt(at.rho * at.mu);
        if (isBasset_)
        {
            return {coefficient};
        }
        const double viscousRate = at.mu / (at.rho * at.d * at.d);
        return {coefficient, kernel_->cutoffRate(at.reynolds) * viscousRate, viscousRate};
    }

    Vector3 force(const double* state, const Law& law) const
    {
        return core_ ? -law.coefficient * core_->halfDerivative(state, law.cutoffRate) : Vector3{};
    }

    /// Converts a state that a kernel left which differs from this one in keepsPastReynolds().
    void adoptStateOfOtherKind(double* state, const Law& law, const Vector3& slip) const;

    /// If so, setSlip() must precede each sub-step.
    bool keepsPastReynolds() const { return past_.has_value(); }

    /// The slip before the sub-step's jump.
    void setSlip(const Vector3& slip, double reynoldsPerSpeed, const Law& law)
    {
        if (past_)
        {
            past_->setSlip(slip, {kernel_, reynoldsPerSpeed, law.viscousRate});
        }
    }

    /// Starts a sub-step of length h, at whose beginning the slip has made this jump.
    void begin(double* state, double h, const Law& law, const Vector3& jump)
    {
        state_ = state;
        h_ = h;
        law_ = law;
        jump_ = jump;
        if (core_)
        {
            core_->begin(h);
            if (past_)
            {
                past_->begin(jump);
            }
            recall();
        }
    }

    /// Takes a better value of the sub-step's Reynolds number.
    void reconsider(double reynolds)
    {
        if (!followsReynolds_ || (past_ && past_->startsNear(reynolds)))
        {
            return;
        }
        const double cutoffRate = kernel_->cutoffRate(reynolds) * law_.viscousRate;
        if (cutoffRate != law_.cutoffRate)
        {
            law_.cutoffRate = cutoffRate;
            recall();
        }
    }

    const Law& law() const { return law_; }

    /// With the first jump in it.
    const Memory& memory() const { return memory_; }

    /// Ends the sub-step, and returns the force's impulse. The change adds to the first jump.
    Vector3 end(const SubStep::Shape& change)
    {
        if (core_ && past_)
        {
            past_->advance(*core_, state_, change.jump, change.ramp);
        }
        else if (core_)
        {
            core_->advance(state_, jump_ + change.jump, change.ramp);
        }
        return -law_.coefficient * memory_.integral(change.jump, change.ramp);
    }

    /// Whether the slip is too bent for one jump and one ramp, as it is just after a true jump.
    bool needsPieces(const Vector3& slip, const SubStep::Shape& change) const;

    /// In place of end(): solves the sub-step again in quarters, which corrects `change`.
    Vector3 endInPieces(const Vector3& slip, double x, double inertia, const SubStep::Drive& drive,
                        SubStep::Shape& change);

private:
    void recall()
    {
        if (past_)
        {
            memory_ = past_->recall(*core_, state_, law_.cutoffRate);
            return;
        }
        memory_ = core_->recall(state_, law_.cutoffRate);
        memory_.addJump(jump_);
    }

    std::optional<ModeStep> core_;
    std::optional<PastReynolds> past_;
    const HistoryKernel* kernel_ = nullptr;
    bool followsReynolds_ = false;
    bool isBasset_ = false;

    double* state_ = nullptr;
    double h_ = 0;
    Law law_;
    Vector3 jump_;
    Memory memory_;
};

} // namespace maxeyRiley::detail
