#pragma once

#include "maxeyRiley/spectral/detail/progress.hpp"

#include <iosfwd>

namespace maxeyRiley::spectral::detail
{

void writeProgress(const Progress& progress, std::ostream& out);

/// `progress` comes fresh from the plan that the line must belong to.
void readProgress(std::istream& in, Progress& progress);

} // namespace maxeyRiley::spectral::detail
