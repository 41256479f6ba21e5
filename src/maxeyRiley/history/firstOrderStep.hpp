// The history over a sub-step whose velocity the tracker integrates itself.
#pragma once

#include "maxeyRiley/history/memory.hpp"

namespace maxeyRiley::detail
{

/// The history's impulse is `impulse` less `addedMass` times the particle's change in velocity.
struct FirstOrderStep
{
    Vector3 impulse;
    double addedMass = 0;
    /// To be given to the particle as well: the drag on an area under the slip that is not there.
    Vector3 returnedDrag;
    /// What the modes take in. The change in velocity adds to the ramp.
    Vector3 jump;
    Vector3 ramp;
};

/// The force is -c Dq. `dragMass` is the drag's coefficient times the sub-step's length.
inline FirstOrderStep firstOrderStep(double c, const Memory& memory, const Vector3& jump,
                                     const Vector3& carrierChange, double inertia, double dragMass)
{
    FirstOrderStep step;
    step.addedMass = c * memory.a2;
    step.ramp -= carrierChange;
    if (jump != Vector3{})
    {
        // A free particle sheds a jump as sqrt(t), far from a straight line. Moving a part of the
        // jump into the ramp puts the area under the slip right, on which the later motion depends.
        // This is -3 zeta(-1/2), from the area that the trapezoidal rule misses in all steps.
        constexpr double squareRootShare = 0.62366;
        // The drag alone gives an exponential, for which the limits are 1 + x^2/6 and x/2.
        const double x = dragMass / inertia;
        const double dragShare = 1 + x * x / (6 + 2 * x);
        const double fraction = 1 / (dragShare + squareRootShare * step.addedMass / inertia);
        step.jump = fraction * jump;
        step.ramp += (1 - fraction) * jump;
        step.returnedDrag = 0.5 * dragMass * (1 / dragShare - fraction) * jump;
    }
    step.impulse = -c * memory.integral(step.jump, step.ramp);
    return step;
}

} // namespace maxeyRiley::detail
