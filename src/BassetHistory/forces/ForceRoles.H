// Which forces are worth asking for what, and which may be carried from one sub-step to the next.
#pragma once

#include "settings/ForceTraits.H"

#include "HashSet.H"
#include "PtrList.H"
#include "dictionary.H"

#include <vector>

namespace Foam::basset
{

/// OpenFOAM asks every force for all three parts, though the usual ones have one or two. A force
/// that is not known here is rough, and is asked for all. The lists hold indices.
struct ForceRoles
{
    std::vector<label> coupled;
    std::vector<label> nonCoupled;
    std::vector<label> addedMass;
    std::vector<label> gravity;
    std::vector<label> rough;
    /// The virtual mass's force is Cvm times the pressure gradient's, so one of them gives both.
    label pressure = -1;
    scalar pressureWeight = 0;
    ForceTraits traits;

    ForceRoles() = default;

    template<class Force>
    explicit ForceRoles(const PtrList<Force>& forces)
    {
        const wordHashSet drags{"sphereDrag",    "StokesDrag",          "SchillerNaumannDrag",
                                "nonSphereDrag", "distortedSphereDrag", "TomiyamaDrag",
                                "WenYuDrag",     "ErgunWenYuDrag",      "PlessisMasliyahDrag"};
        const wordHashSet liftsAndFields{"SaffmanMeiLiftForce", "TomiyamaLift", "paramagnetic",
                                         "interface", "Coulomb"};
        scalar share = 1;
        forAll(forces, i)
        {
            const word& type = forces[i].type();
            if (type == "virtualMass" || type == "pressureGradient")
            {
                scalar own = 1;
                if (type == "virtualMass")
                {
                    own = readScalar(forces[i].coeffs().lookup("Cvm"));
                    traits.Cvm = traits.Cvm.value_or(0) + own;
                    addedMass.push_back(i);
                }
                traits.pressureShare += own;
                if (own != 0)
                {
                    pressure = i;
                    share = own;
                }
            }
            else if (drags.found(type))
            {
                coupled.push_back(i);
            }
            else if (type == "gravity")
            {
                gravity.push_back(i);
                nonCoupled.push_back(i);
            }
            else if (liftsAndFields.found(type))
            {
                coupled.push_back(i);
                nonCoupled.push_back(i);
            }
            else
            {
                rough.push_back(i);
                addedMass.push_back(i);
                traits.rough.append(type);
            }
        }
        pressureWeight = traits.pressureShare / share;
    }
};

} // namespace Foam::basset
