#include "settings/HistorySettings.H"

#include "maxeyRiley/history/modes.hpp"
#include "settings/ForceList.H"
#include "settings/entries.H"

#include "Switch.H"

#include <stdexcept>

namespace Foam::basset
{
namespace
{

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

const maxeyRiley::HistoryKernel* readKernel(const dictionary& dict, const token& value)
{
    const std::string name = value.isWord()     ? value.wordToken().c_str()
                             : value.isString() ? value.stringToken().c_str()
                                                : "";
    try
    {
        return name == "none" ? nullptr : &maxeyRiley::historyKernel(name);
    }
    catch (const std::invalid_argument& problem)
    {
        refuseEntry(dict, problem.what() + std::string(", or none for no history."));
    }
    return nullptr;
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
    fluidSphere.require(cloudProperties, forceDict, kernel);
    if (fluidSphere.isInUse() && !forceDict.found("tolerance"))
    {
        // A drop's kernel turns sharply where its inside starts to circulate, and 1e-3 would take
        // 8 more modes. The speed is still right to 1e-4.
        tolerance = 4e-3;
    }
    if (kernel != nullptr)
    {
        fluidSphere.compareWithDrag(forces, *kernel);
    }

    const auto uses = [&models](const word& model)
    { return models.lookupOrDefault<word>(model, "none") != "none"; };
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
            kernel = readKernel(forceDict, soleToken(setting));
        }
        else if (keyword == "order")
        {
            order = readOrder(forceDict, soleToken(setting));
        }
        else if (keyword != "type" && !fluidSphere.read(forceDict, setting))
        {
            refuseEntry(forceDict, "unknown keyword '" + keyword +
                                       "'; the valid keywords are kernel, order, tolerance, "
                                       "viscosityRatio and densityRatio.");
        }
    }
}

} // namespace Foam::basset
