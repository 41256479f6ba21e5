#pragma once

#include "maxeyRiley/flows/flow.hpp"

namespace maxeyRiley::flows
{

using VelocityField = std::function<Vector(const Vector& position, double time)>;

/// A flow from its velocity alone. The derivatives are differences of fourth order, whose step is
/// found anew at each point, so any units will do. A sample takes 21 calls or more, around the
/// point. Where one side has a kink, a jump or NaN, the differences use the other.
Flow fromVelocity(VelocityField velocity);

} // namespace maxeyRiley::flows
