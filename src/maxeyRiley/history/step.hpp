// The step that advances one particle's history modes.
#pragma once

#include "maxeyRiley/history/instructionSet.hpp"
#include "maxeyRiley/history/modes.hpp"

#include <array>
#include <cmath>
#include <memory>

namespace maxeyRiley
{
namespace detail
{
class History;
} // namespace detail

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

    /// A step with the slip before its jump, which a kernel that keeps past Reynolds numbers needs.
    struct Motion
    {
        Vector slip;
        Vector jump;
        /// A guess will do for integral().
        Vector slipChange;
        double dt;
        CutoffLaw cutoff;
    };

    /// Throws std::invalid_argument if this processor lacks the instruction set.
    explicit HistoryStep(HistoryModes modes,
                         InstructionSet instructions = availableInstructionSets().back());

    HistoryStep(const HistoryStep& other);
    HistoryStep(HistoryStep&& other) noexcept;
    HistoryStep& operator=(const HistoryStep& other);
    HistoryStep& operator=(HistoryStep&& other) noexcept;
    ~HistoryStep();

    const HistoryModes& modes() const;

    /// For any kernel. They throw std::invalid_argument if dt is negative or not finite.
    Integral integral(const double* state, const Motion& motion);
    void advance(double* state, const Motion& motion);

    /// These two also throw if the kernel keeps past Reynolds numbers.
    Integral integral(const double* state, const Vector& jump, double dt, double cutoffRate = 0);
    void advance(double* state, const Vector& jump, const Vector& slipChange, double dt);

    /// Dq at the end of the last step.
    Vector halfDerivative(const double* state, double cutoffRate = 0) const;

private:
    std::unique_ptr<detail::History> history_;
};

} // namespace maxeyRiley
