#include "settings/FluidSphereSettings.H"

#include "settings/entries.H"

#include <algorithm>
#include <cmath>

namespace Foam::basset
{
namespace
{

constexpr double largestRatio = 1e15;

double readRatio(const char* force, const dictionary& dict, const entry& setting)
{
    const token value = soleToken(setting);
    if (!value.isNumber() || !(value.number() >= 0 && value.number() <= scalar(largestRatio)))
    {
        refuseEntryOf(force, dict,
                      "'" + setting.keyword() +
                          "' must be a number from 0 to 1e15: the sphere's over the carrier's.");
    }
    return value.number();
}

bool isFluidSphere(const maxeyRiley::HistoryKernel* kernel)
{
    return dynamic_cast<const maxeyRiley::FluidSphereKernel*>(kernel) != nullptr;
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
            ratio = readRatio("StokesDrag", dragDict, setting);
        }
        else if (keyword != "type")
        {
            ignoreInDrag(dragDict, "the unknown keyword '" + keyword + "'");
        }
    }
    return ratio;
}

bool FluidSphereSettings::read(const dictionary& forceDict, const entry& setting)
{
    const bool isViscosity = setting.keyword() == "viscosityRatio";
    if (!isViscosity && setting.keyword() != "densityRatio")
    {
        return false;
    }
    (isViscosity ? viscosityRatio_ : givenDensityRatio_) =
        readRatio("BassetHistory", forceDict, setting);
    return true;
}

void FluidSphereSettings::require(const dictionary& cloudProperties, const dictionary& forceDict,
                                  const maxeyRiley::HistoryKernel* kernel)
{
    if (kernel == nullptr)
    {
        // The comparison with no history should take one edit.
        viscosityRatio_ = givenDensityRatio_ = std::nullopt;
    }
    if (isFluidSphere(kernel) && !viscosityRatio_)
    {
        refuseEntryOf("BassetHistory", forceDict,
                      "kernel GalindoGerbeth needs 'viscosityRatio': the sphere's viscosity over "
                      "the carrier's, such as 0.018 for air in water.");
    }
    if (!isFluidSphere(kernel) && (viscosityRatio_ || givenDensityRatio_))
    {
        refuseEntryOf("BassetHistory", forceDict,
                      "'viscosityRatio' and 'densityRatio' are for kernel GalindoGerbeth alone.");
    }
    if (viscosityRatio_ && !givenDensityRatio_)
    {
        parcelDensity_ = readScalar(cloudProperties.subDict("constantProperties").lookup("rho0"));
    }
}

void FluidSphereSettings::compareWithDrag(const dictionary& forces,
                                          const maxeyRiley::HistoryKernel& kernel) const
{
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
        if (disagree(ofDrag, viscosityRatio_))
        {
            WarningInFunction << "BassetHistory: the viscosity ratios disagree: " << type
                              << " is that of " << sphereOf(ofDrag).c_str() << ", and kernel "
                              << kernel.name().c_str() << " that of "
                              << sphereOf(viscosityRatio_).c_str() << '.' << nl
                              << "    For a clean bubble or drop, give the same viscosityRatio to "
                                 "StokesDrag and to kernel GalindoGerbeth."
                              << endl;
        }
    }
}

const maxeyRiley::HistoryKernel& FluidSphereSettings::makeKernel(double carrierDensity)
{
    // In a vacuum there is no force, whatever the kernel.
    densityRatio_ = givenDensityRatio_.value_or(
        carrierDensity > 0 ? std::clamp(parcelDensity_ / carrierDensity, 0.0, largestRatio) : 1);
    kernel_ =
        std::make_shared<maxeyRiley::FluidSphereKernel>(viscosityRatio_.value_or(0), densityRatio_);
    return *kernel_;
}

bool FluidSphereSettings::misfits(double densityRatio) const
{
    // The density matters most at first, where the kernel is this share of Basset's.
    const auto firstShare = [this](double ratio)
    { return 1 - 1 / (1 + std::sqrt(viscosityRatio_.value_or(0) * ratio)); };
    return std::abs(firstShare(densityRatio) - firstShare(densityRatio_)) > 0.02;
}

} // namespace Foam::basset
