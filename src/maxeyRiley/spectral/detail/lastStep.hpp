// What a state's last step says of the times within it.
#pragma once

#include "maxeyRiley/spectral/detail/scheme.hpp"
#include "maxeyRiley/spectral/detail/stepperState.hpp"

namespace maxeyRiley::spectral::detail
{

Sample interpolate(const Scheme& scheme, const SpectralState& state, double time);

/// Needs the forces at the nodes.
Vector interpolatedForce(const Scheme& scheme, const SpectralState& state, double time);

/// -gamma Dq. `force` is the right-hand side of the equation for the slip, at the sample.
Vector historyForce(const Scheme& scheme, const SpectralState& state, const Sample& at,
                    const Vector& force);

/// Takes in the sample, and the nodes before it.
void notePeakReynolds(const Scheme& scheme, SpectralState& state, const Sample& sample);

} // namespace maxeyRiley::spectral::detail
