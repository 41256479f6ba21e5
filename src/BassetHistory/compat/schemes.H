// How each release extends and selects its numerical schemes.
#pragma once

#include "host.H"

#include "gaussGrad.H"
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

/// A case in which nothing asks for this gradient may have no scheme for it, and then gets Gauss's.
inline tmp<fv::gradScheme<vector>> gradientScheme(const fvMesh& mesh, const word& name)
{
#ifdef BASSET_OPENFOAM_ORG
    const fvSchemes& schemes = mesh.schemes();
#else
    const fvSchemes& schemes = mesh;
#endif
    const dictionary listed = schemes.subOrEmptyDict("gradSchemes");
    if (!listed.found(name) &&
        (!listed.found("default") || word(listed.lookup("default")) == "none"))
    {
        return tmp<fv::gradScheme<vector>>(new fv::gaussGrad<vector>(mesh));
    }
#ifdef BASSET_OPENFOAM_ORG
    return fv::gradScheme<vector>::New(mesh, schemes.grad(name));
#else
    return fv::gradScheme<vector>::New(mesh, schemes.gradScheme(name));
#endif
}

/// The gradient of a field, by the case's scheme for the gradient of `U`. It leaves OpenFOAM's
/// cache of that gradient alone. Every rank must call this.
inline tmp<volTensorField> gradientBySchemeOf(const volVectorField& U, const volVectorField& field)
{
    const word ownName = "BassetGradient(" + field.name() + ')';
    return gradientBy(gradientScheme(U.mesh(), "grad(" + U.name() + ')')(), field, ownName);
}

} // namespace Foam::basset
