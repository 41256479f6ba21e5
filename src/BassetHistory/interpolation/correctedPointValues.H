// The values that `cellPointCorrected` gives the mesh's points.
#pragma once

#include "primitiveFields.H"
#include "volFieldsFwd.H"

#include <memory>

namespace Foam::basset
{

constexpr const char* correctedSchemeName = "cellPointCorrected";

/// The values are computed once, and shared for as long as someone holds them and neither the field
/// nor the mesh changes. Every rank must call these.
std::shared_ptr<const Field<scalar>> correctedPointValues(const volScalarField& field);
std::shared_ptr<const Field<vector>> correctedPointValues(const volVectorField& field);

} // namespace Foam::basset
