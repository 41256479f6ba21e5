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

} // namespace maxeyRiley::detail
