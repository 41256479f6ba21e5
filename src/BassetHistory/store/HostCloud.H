// What the history needs of a cloud, whatever its type. This keeps the plugin free of templates.
#pragma once

#include "host.H"

#include "cloudSolution.H"

#include <functional>

namespace Foam::basset
{

struct HostCloud
{
    using Visitor = std::function<void(Parcel&)>;

    const objectRegistry& registry;
    const fvMesh& mesh;
    const IOdictionary& properties;
    const cloudSolution& solution;
    const volVectorField& U;
    const volScalarField& rho;
    const volScalarField& mu;
    const scalarField& cellLength;

    std::function<label()> size;
    std::function<Parcel&()> lastParcel;
    std::function<void(const Visitor&)> forEachParcel;
    std::function<Field<vector>&()> momentumSource;
    std::function<Field<scalar>&()> implicitSource;
    std::function<bool()> recyclesParcels;

    word interpolationSchemeOf(const word& field) const
    {
        return word(solution.interpolationSchemes().lookup(field));
    }
};

} // namespace Foam::basset
