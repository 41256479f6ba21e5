// One particle's second-order sub-step near a wall, in a host such as OpenFOAM.
#pragma once

#include "maxeyRiley/history/detail/hostedStep.hpp"

namespace maxeyRiley::detail
{

/// As History::Step. The conditions hold the site at the start.
class History::WallStep : public History::HostedStep
{
public:
    /// Of the sphere, only Stokes's drag and the displaced mass count here. The sites must outlive
    /// the step.
    WallStep(History& history, ParticleMemory particle, const Arrival& arrival,
             const LocalConditions& at, const Resistance& sphere, const WallSite& end);

    /// Takes a better guess of the site at the end.
    void endAt(const WallSite& end);

    /// Likewise of the carrier there.
    void setLastCarrier(const Vector3& carrier) { lastCarrier_ = carrier; }

    SubStep::Shape guess(double dragRate, double inverseInertia, const Vector3& meanDrive) const
    {
        return balance(dragRate, 1 / inverseInertia).guess(meanDrive, firstCarrier_, lastCarrier_);
    }

    void refineReynolds(double reynolds);

    struct Equation
    {
        SubStep::Shape solve(const SubStep::Drive& drive)
        {
            return balance.solve(drive, step.firstCarrier_, step.lastCarrier_);
        }

        const WallStep& step;
        WallSubStep balance;
    };

    Equation equation(double dragRate, double inertia) const
    {
        return {*this, balance(dragRate, inertia)};
    }

    Step::Outcome end(const SubStep::Shape& change, const Vector3& carrier) &&;

private:
    WallSubStep balance(double dragRate, double inertia) const
    {
        return {
            passage_,     wallMoments_,
            interval_.h,  slip_,
            coefficient_, {inertia, dragRate * inertia, sphere_.stokesDrag, sphere_.displacedMass}};
    }

    void sumModes();

    Resistance sphere_;
    WallPassage passage_;
    WallMoments wallMoments_;
    Vector3 firstCarrier_;
    Vector3 lastCarrier_;
};

inline History::WallStep::WallStep(History& history, ParticleMemory particle,
                                   const Arrival& arrival, const LocalConditions& at,
                                   const Resistance& sphere, const WallSite& end)
    : HostedStep(history, particle, arrival, at),
      sphere_(sphere),
      passage_(*at.wall, end),
      firstCarrier_(arrival.carrier),
      lastCarrier_(arrival.carrier)
{
    open(interval_);
    sumModes();
}

inline void History::WallStep::sumModes()
{
    requireOpen();
    history_->sumModes(particle_.modes, interval_, at_, cutoffRate_, passage_, wallMoments_);
}

inline void History::WallStep::endAt(const WallSite& end)
{
    passage_ = {*at_.wall, end};
    sumModes();
}

inline void History::WallStep::refineReynolds(double reynolds)
{
    if (history_->needsReynolds() && !(history_->past_ && history_->past_->startsNear(reynolds)))
    {
        at_.reynolds = reynolds;
        cutoffRate_ = history_->cutoffRate(at_);
        sumModes();
    }
}

inline History::Step::Outcome History::WallStep::end(const SubStep::Shape& change,
                                                     const Vector3& carrier) &&
{
    requireOpen();
    history_->takeIn(particle_.modes, interval_, at_, change, passage_);
    Vector3 impulse;
    for (std::size_t i = 0; i < passage_.size(); ++i)
    {
        const Matrix3& projector = passage_[i].projector;
        impulse -= coefficient_ *
                   wallMoments_[i].integral(projector * change.jump, projector * change.ramp);
    }
    writeRecord(impulse, carrier + (slip_ + change.atEnd()), carrier);
    return {change, impulse, {}};
}

} // namespace maxeyRiley::detail
