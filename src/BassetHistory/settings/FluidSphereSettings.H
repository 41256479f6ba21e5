// The drag of clean bubbles and drops, and whether the kernel fits them.
#pragma once

#include "maxeyRiley/history/detail/kernelTable.hpp"

#include "dictionary.H"

#include <optional>

namespace Foam::basset
{

/// For 'StokesDrag 0.018;', of which openfoam.org hands the force nothing.
void warnOfValueAfterDrag(const dictionary& cloudProperties);

/// From what OpenFOAM hands StokesDrag: its own dictionary, or else the list of forces.
/// Stops the run on a bad entry.
std::optional<double> viscosityRatioOfDrag(const dictionary& dragDict);

/// Warns if the drag is that of another sphere than the kernel's.
void compareWithDrag(const dictionary& forces, const maxeyRiley::HistoryKernel& kernel);

/// Whether the kernel of a parcel with this density ratio would be notably different.
bool misfits(const maxeyRiley::HistoryKernel& kernel, double densityRatio);

} // namespace Foam::basset
