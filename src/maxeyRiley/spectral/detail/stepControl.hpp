#pragma once

#include "maxeyRiley/spectral/detail/collocation.hpp"

namespace maxeyRiley::spectral::detail
{

/// Solves and commits the next step, as long as the tolerance or the paper's grid says.
/// Returns false instead if the step would pass the time `target`, and the flow ends there.
/// Throws TrackingError if no step can be taken.
bool takeStep(const Scheme& scheme, Collocation& step, SpectralState& state, double target);

} // namespace maxeyRiley::spectral::detail
