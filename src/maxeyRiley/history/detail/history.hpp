// The one history of a sphere, which the force, the trapezoidal stepper, history_force and
// HistoryStep all use.
#pragma once

#include "maxeyRiley/history/detail/conditions.hpp"
#include "maxeyRiley/history/detail/kernelTable.hpp"
#include "maxeyRiley/history/detail/pastReynolds.hpp"
#include "maxeyRiley/history/detail/record.hpp"
#include "maxeyRiley/history/detail/wallGains.hpp"
#include "maxeyRiley/history/detail/wallSubStep.hpp"

#include <optional>

namespace maxeyRiley::detail
{

/// How a sub-step begins, and how long it is.
struct Interval
{
    double h = 0;
    /// The slip before the jump that it makes at the start.
    Vector3 slip{};
    Vector3 jump{};
    /// The diameter at the start over that at the end.
    double sizeRatio = 1;
};

/// With the slip q, the diameter d and the kernel's gains, the modes and the force are
///
///     y' = -rate y + entry (d q)',    F = -1.5 pi sqrt(rho mu) d sum output y
///
/// Near a wall, q and y are each multiplied by the square root of its filter (wall.hpp).
/// The stored modes are z = y/d, so a constant size costs nothing, and F = -coefficient Dq with
/// Dq = sum output z.
///
/// The caller stores the particles, and has one History for each thread. No call allocates.
class History
{
public:
    /// No history: the force is zero, and a particle has no modes.
    History() = default;

    explicit History(HistoryModes modes,
                     InstructionSet instructions = availableInstructionSets().back());

    /// Null if there is no history.
    const HistoryModes* modes() const { return core_ ? &core_->modes() : nullptr; }
    std::size_t stateSize() const { return core_ ? core_->modes().stateSize() : 0; }
    ModeGains gains() const { return gains_; }

    // For a caller that knows the slip. These calls may come in any order.

    /// Those of Dq over the interval, with its jump and its change of size in them.
    HistoryMoments moments(const double* modes, const Interval& interval, const LocalConditions& at)
    {
        open(interval, at);
        HistoryMoments result;
        sumModes(modes, interval, cutoffRate(at), result);
        return result;
    }

    /// The impulse over an interval is minus this times the integral of Dq.
    static double meanCoefficient(const Interval& interval, const LocalConditions& at)
    {
        return 0.5 * (1 + interval.sizeRatio) * at.coefficient();
    }

    void advance(double* modes, const Interval& interval, const LocalConditions& at,
                 const SubStep::Shape& change);

    Vector3 halfDerivative(const double* modes, double cutoffRate) const
    {
        return core_ ? core_->halfDerivative(modes, cutoffRate) : Vector3{};
    }

    /// With the gains of the wall in `at`, if there is one.
    Vector3 halfDerivative(const double* modes, double cutoffRate, const LocalConditions& at) const
    {
        if (at.wall != nullptr && core_)
        {
            applyWallGains(modes, at, gainedModes_.data());
            modes = gainedModes_.data();
        }
        return halfDerivative(modes, cutoffRate);
    }

    Vector3 force(const double* modes, const LocalConditions& at) const
    {
        return -at.coefficient() * halfDerivative(modes, cutoffRate(at), at);
    }

    /// As above, for an interval near a wall. The moments are by direction of the passage.
    WallMoments moments(const double* modes, const Interval& interval, const LocalConditions& at,
                        const WallPassage& passage)
    {
        open(interval, at);
        WallMoments result;
        sumModes(modes, interval, at, cutoffRate(at), passage, result);
        return result;
    }

    void advance(double* modes, const Interval& interval, const LocalConditions& at,
                 const SubStep::Shape& change, const WallPassage& passage)
    {
        open(interval, at);
        takeIn(modes, interval, at, change, passage);
    }

    /// Weighs modes that know of no wall as if the sphere had always been at the one in `at`.
    void adoptWall(double* modes, const LocalConditions& at) const;

    // For a host whose other models may change a particle's velocity, size and fluid between
    // sub-steps. A record notes what the history has seen. The sub-steps are in hostedStep.hpp.

    class HostedStep;
    class Step;
    class FirstOrderStep;
    class WallStep;

    /// Begins a step of all particles. A sub-step below `negligible` says nothing of the force.
    /// The duration is zero if they share none, as on steady tracks.
    void beginHostStep(double duration, double negligible);

    /// Whether the particle's next sub-step is its first in the host's step.
    bool opensHostStep(const HistoryRecord& record) const
    {
        return record.step != stepIndex_ && record.step != -stepIndex_;
    }

    /// The force at the end of the host's step. `at` serves if the particle has not yet moved.
    Vector3 writtenForce(ParticleMemory particle, const LocalConditions& at) const;

    /// Takes a velocity that the host has rounded as the last sub-step's own, and so as no jump.
    static void accept(HistoryRecord& record, const Vector3& velocity)
    {
        record.velocity = velocity;
    }

    /// For a size that was set abruptly, as by a breakup, or read from a file. The past is scaled
    /// to it, which pushes nothing.
    static void resize(HistoryRecord& record, double diameter)
    {
        record.diameter = static_cast<float>(diameter);
    }

    /// Gives a fragment a copy of its parent's past. `sizeRatio` is its size over the parent's.
    static void inherit(ParticleMemory parent, ParticleMemory child, double sizeRatio);

    /// Forgets the past of a particle that is held.
    static void clear(ParticleMemory particle);

    /// Turns or mirrors the past with the particle, as at a cyclic patch.
    static void turn(ParticleMemory particle, const Matrix3& transform);

    /// Converts modes that a kernel left which differs from this one in keepsPastReynolds().
    void adoptOtherKind(ParticleMemory particle, const LocalConditions& at) const;

    /// Whether a sub-step needs LocalConditions::reynolds.
    bool needsReynolds() const { return followsReynolds(gains_); }

private:
    double cutoffRate(const LocalConditions& at) const
    {
        return gains_ == ModeGains::fixed
                   ? 0
                   : at.cutoff.kernel->cutoffRate(at.reynolds) * at.cutoff.viscousRate;
    }

    /// Prepares sumModes() and takeIn(), and ends any Step that is open.
    void open(const Interval& interval, const LocalConditions& at)
    {
        ++turn_;
        if (core_)
        {
            core_->begin(interval.h);
        }
        if (past_)
        {
            openPast(interval, at);
        }
    }

    /// With no kernel, the moments are left as they are.
    void sumModes(const double* modes, const Interval& interval, double cutoffRate,
                  HistoryMoments& moments) const
    {
        if (!core_)
        {
            return;
        }
        if (past_)
        {
            past_->moments(*core_, modes, cutoffRate, moments);
        }
        else
        {
            core_->moments(modes, cutoffRate, moments);
            if (interval.jump != Vector3{})
            {
                moments.addJump(interval.jump);
            }
        }
        if (interval.sizeRatio != 1)
        {
            addChangeOfSize(moments, interval);
        }
    }

    void takeIn(double* modes, const Interval& interval, const SubStep::Shape& change)
    {
        ++turn_;
        if (past_ || interval.sizeRatio != 1)
        {
            takeInWithGains(modes, interval, change);
        }
        else if (core_)
        {
            core_->advance(modes, interval.jump + change.jump, change.ramp);
        }
    }

    void openPast(const Interval& interval, const LocalConditions& at);
    static void addChangeOfSize(HistoryMoments& moments, const Interval& interval);
    void takeInWithGains(double* modes, const Interval& interval, const SubStep::Shape& change);
    void scale(double* modes, double factor) const;

    void sumModes(const double* modes, const Interval& interval, const LocalConditions& at,
                  double cutoffRate, const WallPassage& passage, WallMoments& moments) const;
    void takeIn(double* modes, const Interval& interval, const LocalConditions& at,
                const SubStep::Shape& change, const WallPassage& passage);
    WallInterval withGains(const Interval& interval, const LocalConditions& at,
                           const WallPassage& passage, const WeightPolynomial& ofChange) const;
    void applyWallGains(const double* modes, const LocalConditions& at, double* gained) const;

    /// Room to work in, near a wall.
    mutable std::optional<WallGainCache> wallGains_;
    mutable std::vector<double> gainedModes_;

    std::optional<ModeStep> core_;
    std::optional<PastReynolds> past_;
    ModeGains gains_ = ModeGains::fixed;
    /// Counts the uses of the two above, which hold the coefficients of one sub-step at a time.
    std::uint64_t turn_ = 0;

    std::int16_t stepIndex_ = 1;
    double stepDuration_ = 0;
    double negligibleTime_ = 0;
};

} // namespace maxeyRiley::detail
