#pragma once

#include "maxeyRiley/flows/flow.hpp"

#include <optional>
#include <string>

namespace maxeyRiley::detail
{

/// The flow at one place and time.
struct FlowProbe
{
    Vector position;
    double time;
    FlowSample fluid;
};

/// Names a derivative that plainly is not the velocity's, such as "du/dy": one that is missing,
/// transposed, of the wrong sign or off by a constant factor. `offsets` are small changes in x, y,
/// z and time; a coordinate with none is not checked.
///
/// Derivatives that are interpolated apart from the velocity differ from its own at a point, but
/// add up to its change over a few cells. So a suspect is cleared by a line of any length on which
/// it does that.
std::optional<std::string> wrongDerivative(const Flow& flow, const FlowProbe& here,
                                           const Eigen::Vector4d& offsets);

} // namespace maxeyRiley::detail
