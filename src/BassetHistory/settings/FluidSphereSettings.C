#include "settings/FluidSphereSettings.H"

#include "maxeyRiley/history/fluidSphere.hpp"
#include "settings/entries.H"

#include <cmath>

namespace Foam::basset
{
namespace
{

using maxeyRiley::detail::parameterOf;
using maxeyRiley::detail::viscosityRatioName;

constexpr double largestRatio = 1e15;

double readRatio(const dictionary& dict, const entry& setting)
{
    const token value = soleToken(setting);
    if (!value.isNumber() || !(value.number() >= 0 && value.number() <= scalar(largestRatio)))
    {
        refuseEntryOf("StokesDrag", dict,
                      "'" + setting.keyword() +
                          "' must be a number from 0 to 1e15: the sphere's over the carrier's.");
    }
    return value.number();
}

/// No ratio stands for a rigid sphere.
bool disagree(std::optional<double> first, std::optional<double> second)
{
    if (first && second)
    {
        return std::abs(*first - *second) > 1e-6 * *first;
    }
    return maxeyRiley::fluidSphereDrag(first.value_or(second.value_or(largestRatio))) < 0.999;
}

std::string sphereOf(std::optional<double> viscosityRatio)
{
    return viscosityRatio ? "viscosityRatio " + std::string(Foam::name(scalar(*viscosityRatio)))
                          : "a rigid sphere";
}

/// Not an error, since cases for release 1.0 may have such entries.
void ignoreInDrag(const dictionary& dragDict, const std::string& what)
{
    IOWarningInFunction(dragDict) << "StokesDrag: " << what.c_str()
                                  << " is ignored. For a clean "
                                     "bubble or drop, write 'StokesDrag { viscosityRatio 0.018; }'."
                                  << endl;
}

} // namespace

void warnOfValueAfterDrag(const dictionary& cloudProperties)
{
    const dictionary& forces = cloudProperties.subDict("subModels").subDict("particleForces");
    for (const entry& force : forces)
    {
        if (force.keyword() == "StokesDrag" && force.isStream() && !force.stream().empty())
        {
            ignoreInDrag(forces, "its value");
        }
    }
}

std::optional<double> viscosityRatioOfDrag(const dictionary& dragDict)
{
    std::optional<double> ratio;
    if (dragDict.dictName() == "particleForces")
    {
        return ratio;
    }
    for (const entry& setting : dragDict)
    {
        const word& keyword = setting.keyword();
        if (keyword == "viscosityRatio")
        {
            ratio = readRatio(dragDict, setting);
        }
        else if (keyword != "type")
        {
            ignoreInDrag(dragDict, "the unknown keyword '" + keyword + "'");
        }
    }
    return ratio;
}

void compareWithDrag(const dictionary& forces, const maxeyRiley::HistoryKernel& kernel)
{
    const std::optional<double> ofKernel = parameterOf(kernel, viscosityRatioName);
    for (const entry& force : forces)
    {
        const word type = forceType(force);
        const bool isStokes = type == "StokesDrag";
        if (!isStokes && type != "sphereDrag" && type != "SchillerNaumannDrag")
        {
            continue;
        }
        const std::optional<double> ofDrag =
            isStokes && force.isDict() ? viscosityRatioOfDrag(force.dict()) : std::nullopt;
        if (disagree(ofDrag, ofKernel))
        {
            WarningInFunction << "BassetHistory: the viscosity ratios disagree: " << type
                              << " is that of " << sphereOf(ofDrag).c_str() << ", and kernel "
                              << kernel.name().c_str() << " that of " << sphereOf(ofKernel).c_str()
                              << '.' << nl
                              << "    For a clean bubble or drop, give the same viscosityRatio to "
                                 "StokesDrag and to kernel "
                              << maxeyRiley::detail::kernelList(viscosityRatioName).c_str() << '.'
                              << endl;
        }
    }
}

bool misfits(const maxeyRiley::HistoryKernel& kernel, double densityRatio)
{
    // The density matters most at first, where the kernel is r/(1 + r) of Basset's.
    const double r = std::sqrt(parameterOf(kernel, viscosityRatioName).value_or(0) * densityRatio);
    return std::abs(r / (1 + r) - kernel.attenuation(0)) > 0.02;
}

} // namespace Foam::basset
