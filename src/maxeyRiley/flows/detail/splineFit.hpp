#pragma once

#include "maxeyRiley/flows/grid.hpp"

namespace maxeyRiley::detail
{

/// `data` comes with its axes, and with the values at the nodes in place of the coefficients.
/// A node that is missing has NaN in every component. This fills in the rest.
void fitSpline(GridData& data, int components);

} // namespace maxeyRiley::detail
