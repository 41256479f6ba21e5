// How each release extends and selects its numerical schemes.
#pragma once

#include "host.H"

#include "gradScheme.H"
#include "interpolation.H"

namespace Foam::basset
{

/// The base of a new interpolation scheme.
template<class Type, class Scheme>
#ifdef BASSET_OPENFOAM_ORG
using InterpolationBase = fieldInterpolation<Type, Scheme>;
#else
using InterpolationBase = interpolation<Type>;
#endif

/// OpenFOAM-dev has renamed grad. The compiler takes whichever of these two fits.
template<class Scheme>
auto gradientBy(const Scheme& scheme, const volVectorField& field, const word& name)
    -> decltype(scheme.grad(field, name))
{
    return scheme.grad(field, name);
}

template<class Scheme>
auto gradientBy(const Scheme& scheme, const volVectorField& field, const word& name)
    -> decltype(scheme.fvcGrad(field, name))
{
    return scheme.fvcGrad(field, name);
}

/// The gradient of a field, by the case's scheme for the gradient of `U`. It leaves OpenFOAM's
/// cache of that gradient alone. Every rank must call this.
inline tmp<volTensorField> gradientBySchemeOf(const volVectorField& U, const volVectorField& field)
{
    const word name = "grad(" + U.name() + ')';
#ifdef BASSET_OPENFOAM_ORG
    ITstream& entry = U.mesh().schemes().grad(name);
#else
    ITstream& entry = U.mesh().gradScheme(name);
#endif
    const word ownName = "BassetGradient(" + field.name() + ')';
    return gradientBy(fv::gradScheme<vector>::New(U.mesh(), entry)(), field, ownName);
}

} // namespace Foam::basset
