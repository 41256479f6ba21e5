// The Reynolds numbers up to which a drag law and a kernel hold.
#pragma once

#include "maxeyRiley/particle.hpp"
#include "maxeyRiley/trapezoidal/model.hpp"
#include "maxeyRiley/types.hpp"

#include <optional>
#include <string>

namespace maxeyRiley::detail
{

/// Zero for a particle that has no size.
double reynoldsNumber(const Particle& particle, const Vector& slip);

/// Each is empty within the range.
std::optional<std::string> dragRangeWarning(trapezoidal::Drag drag, double reynolds);
std::optional<std::string> kernelRangeWarning(const HistoryKernel& kernel, double reynolds);

/// The Taylor number is the frame's rate of turning times a^2/nu.
std::optional<std::string> frameWarning(double taylor);

/// Empty unless one of the drag law and the kernel is a rigid sphere's, and the other a fluid
/// one's.
std::optional<std::string> mismatchWarning(const trapezoidal::Model& model);

} // namespace maxeyRiley::detail
