// One particle's sub-step in a host, such as OpenFOAM. Making a step begins it, and end() uses it
// up. A step that was ended, or overtaken by another, throws std::logic_error.
#pragma once

#include "maxeyRiley/history/detail/history.hpp"

namespace maxeyRiley::detail
{

/// A particle as its host has it at the start of a sub-step.
struct Arrival
{
    double h;
    Vector3 velocity;
    Vector3 carrier;
    /// Whether the sub-step ends at a wall.
    bool meetsWall = false;
};

/// What the sub-steps of both orders share: the events since the last one, and the record.
class History::HostedStep
{
public:
    const Vector3& slip() const { return slip_; }

    /// If so, what the host has kept of the other forces is out of date.
    bool isInNewFluid() const { return isInNewFluid_; }

protected:
    HostedStep(History& history, ParticleMemory particle, const Arrival& arrival,
               const LocalConditions& at)
        : history_(&history),
          particle_(particle),
          at_(at),
          slip_(arrival.velocity - arrival.carrier),
          cutoffRate_(history.cutoffRate(at))
    {
        HistoryRecord& record = *particle.record;
        Vector3 known = record.phase == Phase::running    ? record.velocity - record.carrier
                        : record.phase == Phase::injected ? Vector3{}
                                                          : slip_;
        if (record.fluid != static_cast<float>(at.fluid))
        {
            known = followFluid(arrival.h) * known;
        }
        // What has changed the slip since the last sub-step was no force, so it is a jump.
        Vector3 jump = slip_ - known;
        // The modes lump the youngest ages into an impulse. On the way from one wall to the next
        // that would undo each rebound at once, and a cornered particle would never get away.
        if (arrival.meetsWall && history.core_ && arrival.h < history.modes()->range().shortest)
        {
            deferredJump_ = std::exchange(jump, {});
        }
        const bool keepsSize = record.diameter == static_cast<float>(at.diameter);
        interval_ = {arrival.h, slip_ - jump, jump, keepsSize ? 1 : sizeRatio(arrival.velocity)};
        coefficient_ = meanCoefficient(interval_, at);
        if (history.opensHostStep(record))
        {
            openHostStep();
        }
        record.carrier = arrival.carrier;
    }

    void open(const Interval& interval)
    {
        history_->open(interval, at_);
        turn_ = history_->turn_;
    }

    void takeMoments(const Interval& interval)
    {
        open(interval);
        history_->sumModes(particle_.modes, interval, cutoffRate_, moments_);
    }

    void requireOpen() const
    {
        if (turn_ != history_->turn_)
        {
            refuseLateCall();
        }
    }

    /// Returns the impulse.
    Vector3 takeIn(const Interval& interval, const SubStep::Shape& change)
    {
        requireOpen();
        history_->takeIn(particle_.modes, interval, change);
        return -coefficient_ * moments_.integral(change.jump, change.ramp);
    }

    void writeRecord(const Vector3& impulse, const Vector3& velocity, const Vector3& carrier) const
    {
        HistoryRecord& record = *particle_.record;
        record.velocity = velocity - deferredJump_;
        record.carrier = carrier;
        record.impulse += impulse;
        record.phase = Phase::running;
        resize(record, at_.diameter);
        if (interval_.h > history_->negligibleTime_)
        {
            record.coefficient = static_cast<float>(at_.coefficient());
            record.cutoffRate = static_cast<float>(std::min(cutoffRate_, 1e30));
        }
    }

    History* history_;
    ParticleMemory particle_;
    LocalConditions at_;
    Vector3 slip_;
    double cutoffRate_;
    Interval interval_;
    Vector3 deferredJump_;
    double coefficient_;
    HistoryMoments moments_;

private:
    double followFluid(double h);
    double sizeRatio(const Vector3& velocity) const;
    void openHostStep() const;
    [[noreturn]] static void refuseLateCall();

    std::uint64_t turn_ = 0;
    bool isInNewFluid_ = false;
};

/// A sub-step of second order. The host solves for the change in slip, as often as it likes, and
/// may alter the result before the modes take it in.
class History::Step : public History::HostedStep
{
public:
    Step(History& history, ParticleMemory particle, const Arrival& arrival,
         const LocalConditions& at)
        : HostedStep(history, particle, arrival, at)
    {
        takeMoments(interval_);
    }

    /// Cheaper than equation(), and enough to tell where and at what slip to take the forces.
    SubStep::Shape guess(double dragRate, double inverseInertia, const Vector3& meanDrive) const
    {
        return SubStep::guess(slip_, dragRate * interval_.h, coefficient_ * inverseInertia,
                              moments_, meanDrive);
    }

    /// Takes the Reynolds number of the mean slip, in place of the first one.
    void refineReynolds(double reynolds)
    {
        if (history_->needsReynolds())
        {
            takeReynolds(reynolds);
        }
    }

    SubStep equation(double dragRate, double inertia) const
    {
        return {slip_, dragRate * interval_.h, coefficient_ / inertia, moments_};
    }

    /// Whether the slip is too bent for one jump and one ramp, as it is just after a true jump.
    bool needsPieces(const SubStep::Shape& change) const
    {
        constexpr double notableCurvature = 0.01;
        const Vector3 last = slip_ + change.atEnd();
        return coefficient_ > 0 &&
               dot(change.jump, change.jump) >
                   notableCurvature * notableCurvature * (dot(slip_, slip_) + dot(last, last));
    }

    struct Outcome
    {
        SubStep::Shape change;
        Vector3 impulse;
        /// The part of the particle's velocity that the modes have yet to take in.
        Vector3 deferredJump;
    };

    /// `carrier` is that at the end.
    Outcome end(const SubStep::Shape& change, const Vector3& carrier) &&
    {
        return finish(change, takeIn(interval_, change), carrier);
    }

    /// Solves the sub-step again in quarters, and ends it.
    Outcome endInPieces(double dragRate, double inertia, const SubStep::Drive& drive,
                        const Vector3& carrier) &&;

private:
    void takeReynolds(double reynolds);

    Outcome finish(const SubStep::Shape& change, const Vector3& impulse,
                   const Vector3& carrier) const
    {
        writeRecord(impulse, carrier + (slip_ + change.atEnd()), carrier);
        return {change, impulse, deferredJump_};
    }
};

/// A sub-step whose velocity the host integrates itself. The history's impulse is impulse() less
/// addedMass() times the particle's change in velocity.
class History::FirstOrderStep : public History::HostedStep
{
public:
    /// `carrier` is that at the end, and `drag` the drag's coefficient.
    FirstOrderStep(History& history, ParticleMemory particle, const Arrival& arrival,
                   const LocalConditions& at, const Vector3& carrier, double inertia, double drag);

    const Vector3& firstVelocity() const { return firstVelocity_; }
    const Vector3& impulse() const { return impulse_; }
    double addedMass() const { return coefficient_ * moments_.a2; }

    void end(const Vector3& velocity) &&;

private:
    void shapeJump(const Vector3& jump, double inertia, double drag);

    Vector3 firstVelocity_;
    Vector3 lastCarrier_;
    /// But for the particle's change in velocity, which adds to the ramp.
    SubStep::Shape change_;
    Vector3 impulse_;
};

inline History::FirstOrderStep::FirstOrderStep(History& history, ParticleMemory particle,
                                               const Arrival& arrival, const LocalConditions& at,
                                               const Vector3& carrier, double inertia, double drag)
    : HostedStep(history, particle, arrival, at),
      firstVelocity_(arrival.velocity),
      lastCarrier_(carrier),
      change_{{}, arrival.carrier - carrier}
{
    // The jump is a part of the change here, so the moments go without it.
    if (interval_.jump != Vector3{})
    {
        const Vector3 jump = std::exchange(interval_.jump, {});
        takeMoments(interval_);
        shapeJump(jump, inertia, drag);
    }
    else
    {
        takeMoments(interval_);
    }
    impulse_ -= coefficient_ * moments_.integral(change_.jump, change_.ramp);
}

inline void History::FirstOrderStep::end(const Vector3& velocity) &&
{
    const SubStep::Shape change{change_.jump, change_.ramp + (velocity - firstVelocity_)};
    writeRecord(takeIn(interval_, change), velocity, lastCarrier_);
}

} // namespace maxeyRiley::detail
