#include "settings/HistorySettings.H"

#include "maxeyRiley/history/modes.hpp"
#include "settings/ForceList.H"
#include "settings/entries.H"

#include "Switch.H"

#include <algorithm>
#include <stdexcept>

namespace Foam::basset
{
namespace
{

namespace library = maxeyRiley::detail;

constexpr const char* forceName = "BassetHistory";

void refuseEntry(const dictionary& dict, const std::string& reason)
{
    refuseEntryOf(forceName, dict, reason);
}

double readTolerance(const dictionary& dict, const token& value)
{
    using maxeyRiley::HistoryModes;
    if (!value.isNumber() || value.number() < scalar(HistoryModes::tightestTolerance) ||
        value.number() > scalar(HistoryModes::loosestTolerance))
    {
        refuseEntry(dict, "'tolerance' must be a number from 1e-10 to 1e-2.");
    }
    return value.number();
}

std::string readKernelName(const dictionary& dict, const token& value)
{
    std::string name = value.isWord()     ? value.wordToken().c_str()
                       : value.isString() ? value.stringToken().c_str()
                                          : "";
    try
    {
        return name == "none" ? name : maxeyRiley::historyKernel(name).name();
    }
    catch (const std::invalid_argument& problem)
    {
        refuseEntry(dict, problem.what() + std::string(", or none for no history."));
    }
    return name;
}

std::string validKeywords()
{
    std::string keywords = "kernel, order, tolerance, walls, wallPatches, contactGap, writeForces";
    for (const maxeyRiley::KernelParameter& parameter : library::allKernelParameters())
    {
        keywords += ", " + parameter.name;
    }
    return keywords;
}

label readOrder(const dictionary& dict, const token& value)
{
    if (!value.isLabel() || value.labelToken() < 1 || value.labelToken() > 2)
    {
        refuseEntry(dict, "'order' must be 1 or 2.");
    }
    return value.labelToken();
}

} // namespace

HistorySettings::HistorySettings(const IOdictionary& cloudProperties, const dictionary& forceDict)
{
    const dictionary& models = cloudProperties.subDict("subModels");
    const dictionary& forces = models.subDict("particleForces");
    checkForceList(cloudProperties);
    if (forceDict.dictName() != "particleForces")
    {
        readKeywords(forceDict);
    }
    // With no kernel its keywords are ignored, so that the comparison takes one edit.
    if (kernelName_ != "none")
    {
        makeKernel(cloudProperties, forceDict);
        compareWithDrag(forces, *kernel);
    }

    const auto uses = [&models](const word& model)
    { return models.lookupOrDefault<word>(model, "none") != "none"; };
    hasFunctions = !cloudProperties.subOrEmptyDict("cloudFunctions").empty();
    hasHeatTransfer = uses("heatTransferModel");
    hasDispersion = uses("dispersionModel");
    perturbsCarrier =
        hasDispersion || cloudProperties.subDict("solution")
                             .lookupOrDefault<Switch>("cellValueSourceCorrection", false);
    // These move the parcel in passes of their own, from where OpenFOAM's step has left it.
    for (const char* model : {"packingModel", "dampingModel"})
    {
        if (order == 2 && uses(model))
        {
            order = 1;
            firstOrderModel = model;
        }
    }
    walls.require(models, forceDict, *this);
}

void HistorySettings::readKeywords(const dictionary& forceDict)
{
    for (const entry& setting : forceDict)
    {
        const word& keyword = setting.keyword();
        if (keyword == "tolerance")
        {
            tolerance = readTolerance(forceDict, soleToken(setting));
        }
        else if (keyword == "kernel")
        {
            kernelName_ = readKernelName(forceDict, soleToken(setting));
        }
        else if (keyword == "order")
        {
            order = readOrder(forceDict, soleToken(setting));
        }
        else if (keyword == "writeForces")
        {
            writeForces = Switch(forceDict.lookup(keyword));
        }
        else if (!library::kernelList(keyword).empty())
        {
            const token value = soleToken(setting);
            if (!value.isNumber())
            {
                refuseEntry(forceDict, "'" + keyword + "' must be a number.");
            }
            kernelValues_[keyword] = value.number();
        }
        else if (keyword != "type" && !walls.read(forceDict, setting))
        {
            refuseEntry(forceDict, "unknown keyword '" + keyword + "'; the valid keywords are " +
                                       validKeywords() + '.');
        }
    }
}

void HistorySettings::makeKernel(const IOdictionary& cloudProperties, const dictionary& forceDict)
{
    try
    {
        const maxeyRiley::HistoryKernel& named = maxeyRiley::historyKernel(kernelName_);
        library::requireValues(named, kernelValues_);
        kernel = library::kernelWith(named, kernelValues_);
    }
    catch (const std::invalid_argument& problem)
    {
        refuseEntry(forceDict, problem.what() + std::string("."));
    }
    if (densityRatio() && kernelValues_.count(library::densityRatioName) == 0)
    {
        parcelDensity_ = readScalar(cloudProperties.subDict("constantProperties").lookup("rho0"));
    }
    if (isFluidSphere() && !forceDict.found("tolerance"))
    {
        // A drop's kernel turns sharply where its inside starts to circulate, and 1e-3 would take
        // 8 more modes. The speed is still right to 1e-4.
        tolerance = 4e-3;
    }
}

void HistorySettings::useCarrierDensity(double carrierDensity)
{
    // In a vacuum there is no force, whatever the kernel.
    const double ratio =
        carrierDensity > 0 ? std::clamp(parcelDensity_ / carrierDensity, 0.0, 1e15) : 1;
    kernel = library::kernelOfSphere(maxeyRiley::historyKernel(kernelName_), kernelValues_,
                                     std::nullopt, ratio);
}

bool HistorySettings::isFluidSphere() const
{
    return kernel && library::parameterOf(*kernel, library::viscosityRatioName);
}

std::optional<double> HistorySettings::densityRatio() const
{
    return kernel ? library::parameterOf(*kernel, library::densityRatioName) : std::nullopt;
}

} // namespace Foam::basset
