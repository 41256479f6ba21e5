#include "checks/MrfWatch.H"

#include "compat/reductions.H"

#include "Switch.H"

#include <utility>

namespace Foam::basset
{

/// From the file, since a solver that moves parcels in a frozen flow makes no zones.
void MrfWatch::readZones()
{
    const IOdictionary properties(IOobject("MRFProperties", cloud_.mesh.time().constant(),
                                           cloud_.mesh, IOobject::READ_IF_PRESENT,
                                           IOobject::NO_WRITE, false));
    for (const entry& zone : properties)
    {
        if (zone.isDict() && zone.dict().lookupOrDefault<Switch>("active", true))
        {
            // openfoam.org has other ways to select cells. Such a zone may be anywhere.
            const bool isNamed = zone.dict().found("cellZone") && !zone.dict().isDict("cellZone");
            const word cellZone = isNamed ? word(zone.dict().lookup("cellZone")) : word("all");
            zones_.push_back({zone.keyword(), cellZone});
        }
    }
}

void MrfWatch::beginStep()
{
    if (!std::exchange(hasRead_, true))
    {
        readZones();
    }
    if (!isWatching())
    {
        return;
    }
    // The mesh may have changed.
    zoneOfCell_ = labelList(cloud_.mesh.nCells(), -1);
    const auto& cellZones = cloud_.mesh.cellZones();
    for (label zone = 0; zone < label(zones_.size()); ++zone)
    {
        if (zones_[zone].cellZone == "all")
        {
            zoneOfCell_ = zone;
        }
        forAll(cellZones, i)
        {
            if (cellZones[i].name() == zones_[zone].cellZone)
            {
                UIndirectList<label>(zoneOfCell_, cellZones[i]) = zone;
            }
        }
    }
}

void MrfWatch::endStep()
{
    if (!isWatching())
    {
        return;
    }
    entered_ = maxOverRanks(entered_);
    if (entered_ >= 0)
    {
        WarningInFunction << "BassetHistory: a parcel of " << cloud_.registry.name()
                          << " has entered the MRF zone " << zones_[entered_].name
                          << ". The rotor's blades stand still for it, so it hits them, and its "
                             "path and history there are wrong."
                          << nl << "    Turn the mesh instead, with a sliding interface." << endl;
        zones_.clear();
    }
}

} // namespace Foam::basset
