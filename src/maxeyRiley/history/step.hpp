// The step that advances one particle's history modes.
#pragma once

#include "maxeyRiley/history/modes.hpp"
#include "maxeyRiley/history/stepCoefficients.hpp"

#include <array>

namespace maxeyRiley
{

/// Steps the half derivative Dq of the slip q. The history force is -1.5 pi d^2 sqrt(rho mu) Dq.
///
/// A step starts with a jump in slip, which may be zero, and the slip then changes linearly. Both
/// are integrated exactly. The caller owns the state: modes.stateSize() numbers, zero at first.
/// A particle's initial slip is its first jump. Ages below the modes' range are lumped, which
/// leaves an error of about 0.01 q' shortest^1.5 in the running integral, whatever the tolerance.
///
/// `cutoffRate` is kernel.cutoffRate(Re) nu/d^2. No call allocates. A step remembers its recent
/// dt, so each thread needs its own copy.
class HistoryStep
{
public:
    using Vector = std::array<double, 3>;

    /// The integral of Dq over a step is known + implicitWeight * slipChange.
    struct Integral
    {
        Vector known;
        double implicitWeight;
    };

    /// Throws std::invalid_argument if this processor lacks the instruction set.
    explicit HistoryStep(HistoryModes modes,
                         InstructionSet instructions = availableInstructionSets().back());

    const HistoryModes& modes() const { return modes_; }

    /// Throws std::invalid_argument if dt is negative or not finite, as advance() does.
    Integral integral(const double* state, const Vector& jump, double dt, double cutoffRate = 0)
    {
        return integral_(*modes_.weights_, coefficients_.at(dt), state, jump, dt, cutoffRate);
    }

    void advance(double* state, const Vector& jump, const Vector& slipChange, double dt)
    {
        advance_(count_, coefficients_.again(dt), state, jump, slipChange);
    }

    /// Dq at the end of the last step.
    Vector halfDerivative(const double* state, double cutoffRate = 0) const
    {
        return halfDerivative_(*modes_.weights_, state, cutoffRate, modes_.rates().back());
    }

private:
    HistoryModes modes_;
    std::size_t count_;
    detail::StepCoefficients coefficients_;
    Integral (*integral_)(const detail::WeightTable&, const double*, const double*, const Vector&,
                          double, double);
    void (*advance_)(std::size_t, const double*, double*, const Vector&, const Vector&);
    Vector (*halfDerivative_)(const detail::WeightTable&, const double*, double, double);
};

} // namespace maxeyRiley
