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
    std::vector<label> coupled;
    std::vector<label> nonCoupled;
    std::vector<label> addedMass;
    /// The virtual mass's force is Cvm times the pressure gradient's, so one of them gives both.
    label pressure = -1;
    scalar pressureWeight = 0;

    ForceRoles() = default;

    template<class Force>
    explicit ForceRoles(const PtrList<Force>& forces)
    {
        scalar total = 0;
        scalar share = 1;
        forAll(forces, i)
        {
            const word& type = forces[i].type();
            const bool isVirtualMass = type == "virtualMass";
            if (isVirtualMass || type == "pressureGradient")
            {
                const scalar own = isVirtualMass ? readScalar(forces[i].coeffs().lookup("Cvm")) : 1;
                total += own;
                if (own != 0)
                {
                    pressure = i;
                    share = own;
                }
                if (isVirtualMass)
                {
                    addedMass.push_back(i);
                }
            }
            else if (type == "sphereDrag" || type == "StokesDrag")
            {
                coupled.push_back(i);
            }
            else if (type == "gravity")
            {
                nonCoupled.push_back(i);
            }
            else
            {
                coupled.push_back(i);
                nonCoupled.push_back(i);
                addedMass.push_back(i);
            }
        }
        pressureWeight = total / share;
    }
};

} // namespace Foam::basset
