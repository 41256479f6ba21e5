// A run in legs, each with a flow of its own. The steps end with each leg, and so never sample its
// flow at a later time.
#pragma once

#include "maxeyRiley/tracking/plan.hpp"

#include <cmath>

namespace maxeyRiley::detail
{

struct Leg
{
    double end = HUGE_VAL;
    double tolerance = 0; ///< It holds where it is coarser than the plan's.

    /// Whether many particles share a plan's matrices, so that tables for the last steps pay.
    bool sharesMatrices = true;
};

struct Legs
{
    /// Precedes the leg's first advance. Throws TrackingError if the flow has no value there.
    static void begin(const AnyPlan& plan, AnyState& state, const Surroundings& surroundings,
                      const Leg& leg);

    /// Advances to the leg's end.
    static void finish(const AnyPlan& plan, AnyState& state, const Surroundings& surroundings,
                       const std::atomic<bool>& interrupt);

    /// Hands the state to a plan that differs from its own at most by a longer duration.
    static void adopt(const AnyPlan& plan, AnyState& state);
};

/// The jump in slip where the fluid's velocity jumps, which is the integral of -buoyancy Du/Dt.
/// A jump that is only rounding gives none.
Vector slipJump(const Particle& particle, const Vector& before, const Vector& after);

} // namespace maxeyRiley::detail
