#pragma once

#include "maxeyRiley/flows/grid.hpp"

namespace maxeyRiley::detail
{

/// Throws std::invalid_argument if `largest`, the largest magnitude in the data, is plainly a
/// file's mark for a missing value, such as -999 or 1e20.
void refuseFillValue(const std::vector<flows::Grid::Values>& velocity, double largest);

} // namespace maxeyRiley::detail
