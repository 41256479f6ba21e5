#include "settings/WallSettings.H"

#include "compat/wallContact.H"
#include "settings/HistorySettings.H"
#include "settings/entries.H"

#include "Switch.H"

namespace Foam::basset
{
namespace
{

bool isListOfNames(const entry& setting)
{
    if (!setting.isStream() || setting.stream().size() < 3)
    {
        return false;
    }
    const ITstream& tokens = setting.stream();
    return tokens[0] == token::BEGIN_LIST && tokens[tokens.size() - 1] == token::END_LIST;
}

} // namespace

bool WallSettings::read(const dictionary& forceDict, const entry& setting)
{
    const auto require = [&forceDict](bool holds, const char* reason)
    {
        if (!holds)
        {
            refuseEntryOf("BassetHistory", forceDict, reason);
        }
    };
    const word& keyword = setting.keyword();
    const token value = soleToken(setting);
    if (keyword == "walls")
    {
        const word name = value.isWord() ? value.wordToken() : word();
        areOn = name == "true" || name == "on" || name == "yes";
        require(areOn || name == "false" || name == "off" || name == "no",
                "'walls' must be true or false.");
    }
    else if (keyword == "wallPatches")
    {
        require(isListOfNames(setting), "'wallPatches' must be a list of patches, such as (floor "
                                        "\"side.*\").");
        patches = wordReList(setting.stream());
    }
    else if (keyword == "contactGap")
    {
        require(value.isNumber() && value.number() >= scalar(1e-4) && value.number() <= 1,
                "'contactGap' must be a number of radii from 1e-4 to 1.");
        contactGap = value.number();
    }
    else
    {
        return false;
    }
    return true;
}

void WallSettings::require(const dictionary& models, const dictionary& forceDict,
                           const HistorySettings& settings)
{
    // With 'walls false' the other two are ignored, so that the comparison takes one edit.
    if (!forceDict.found("walls") &&
        (forceDict.found("wallPatches") || forceDict.found("contactGap")))
    {
        refuseEntryOf("BassetHistory", forceDict,
                      "'wallPatches' and 'contactGap' do nothing without 'walls true'.");
    }
    const auto refuseIf = [&](bool holds, const std::string& what, const char* reason)
    {
        if (areOn && holds)
        {
            refuseEntryOf("BassetHistory", forceDict,
                          "'walls' cannot be used with " + what + ": " + reason + '.');
        }
    };
    refuseIf(!hasPatchRules, "openfoam.org's releases",
             "there the force cannot apply a patch's rule to a sphere that touches it");
    refuseIf(!settings.firstOrderModel.empty(), "a " + settings.firstOrderModel,
             "it needs the second-order step, and that model moves parcels in a pass of its own");
    refuseIf(settings.order == 1, "'order 1'", "it needs the second-order step");
    const char* rigid = "the model is that of a rigid sphere";
    refuseIf(settings.isFluidSphere(),
             "kernel " + (settings.kernel ? settings.kernel->name() : std::string()), rigid);
    for (const entry& force : models.subDict("particleForces"))
    {
        const word type = forceType(force);
        refuseIf(type == "StokesDrag" && force.isDict() && force.dict().found("viscosityRatio"),
                 "StokesDrag's viscosityRatio", rigid);
        refuseIf(type == "BrownianMotion", type,
                 "its noise is the open fluid's, so parcels would gather at the walls");
    }
    stopsAtContact = models.lookupOrDefault<word>("collisionModel", "none") == "none";
}

} // namespace Foam::basset
