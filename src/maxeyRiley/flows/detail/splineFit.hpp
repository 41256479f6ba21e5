#pragma once

#include "maxeyRiley/flows/grid.hpp"

namespace maxeyRiley::detail
{

/// `data` comes with its axes, and with the values at the nodes in place of the coefficients.
/// A node that is missing has NaN in every component. This fills in the rest.
void fitSpline(GridData& data, int components);

/// The flow in some cells of time, from steady grids of the snapshots in and around them. It is
/// what fitSpline gives for those snapshots alone. One that is null is missing altogether.
GridData windowOf(const std::vector<const GridData*>& snapshots, const flows::Axis& times,
                  std::ptrdiff_t firstCell, std::ptrdiff_t lastCell);

} // namespace maxeyRiley::detail
