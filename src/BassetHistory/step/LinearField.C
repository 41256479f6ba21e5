#include "step/LinearField.H"

#include "interpolation/correctedPointValues.H"

#include "pointFields.H"
#include "volPointInterpolation.H"

namespace Foam::basset
{

void LinearField::reset(const HostCloud& cloud, const volVectorField* field)
{
    const word scheme = field != nullptr ? cloud.interpolationSchemeOf(field->name()) : word();
    if (scheme == correctedSchemeName)
    {
        atPoints_ = correctedPointValues(*field);
    }
    else if (scheme == "cellPoint")
    {
        // Under this name cellPoint has cached the values already.
        const word name = "volPointInterpolate(" + field->name() + ')';
        const auto& interpolator = volPointInterpolation::New(field->mesh());
        const auto held =
            std::make_shared<tmp<pointVectorField>>(interpolator.interpolate(*field, name, true));
        atPoints_ = {held, &(*held)().primitiveField()};
    }
    else
    {
        atPoints_.reset();
    }
    inCells_ = atPoints_ ? field : nullptr;
}

} // namespace Foam::basset
