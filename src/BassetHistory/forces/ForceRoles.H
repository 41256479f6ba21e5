// Which forces are worth asking for what.
#pragma once

#include "PtrList.H"
#include "dictionary.H"

#include <vector>

namespace Foam::basset
{

/// OpenFOAM asks every force for all three parts, though the usual ones have one or two. A force
/// that is not known here is asked for all. The lists hold indices.
struct ForceRoles
{
    struct Weighted
    {
        label index;
        scalar weight;
    };

    std::vector<Weighted> coupled;
    std::vector<label> nonCoupled;
    std::vector<label> addedMass;

    ForceRoles() = default;

    template<class Force>
    explicit ForceRoles(const PtrList<Force>& forces)
    {
        // The virtual mass's force is Cvm times the pressure gradient's, so one gives both.
        label pressureGradient = -1;
        scalar Cvm = 0;
        forAll(forces, i)
        {
            const word& type = forces[i].type();
            const bool isOnlyCoupled =
                type == "sphereDrag" || type == "StokesDrag" || type == "pressureGradient";
            if (type == "virtualMass")
            {
                Cvm += readScalar(forces[i].coeffs().lookup("Cvm"));
            }
            if (type == "pressureGradient")
            {
                pressureGradient = i;
            }
            if (!isOnlyCoupled && type != "virtualMass")
            {
                nonCoupled.push_back(i);
            }
            if (!isOnlyCoupled && type != "gravity")
            {
                addedMass.push_back(i);
            }
        }
        forAll(forces, i)
        {
            const word& type = forces[i].type();
            if (type != "gravity" && (type != "virtualMass" || pressureGradient < 0))
            {
                coupled.push_back({i, i == pressureGradient ? 1 + Cvm : 1});
            }
        }
    }
};

} // namespace Foam::basset
