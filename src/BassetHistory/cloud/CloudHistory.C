#include "cloud/CloudHistory.H"

namespace Foam::basset
{

CloudHistory::CloudHistory(HostCloud cloud, const dictionary& forceDict)
    : cloud_(std::move(cloud)),
      settings_(cloud_.properties, forceDict),
      choice_(cloud_, settings_),
      files_(cloud_),
      writeHook_(IOobject("BassetHistory", timeName(cloud_.mesh.time()), cloud_.registry,
                          IOobject::NO_READ, IOobject::AUTO_WRITE),
                 [this] { write(); })
{
    Info << "    BassetHistory " << BASSET_VERSION << ": kernel "
         << settings_.kernel->name().c_str() << ", tolerance " << settings_.tolerance << ", "
         << maxeyRiley::instructionSetName(maxeyRiley::availableInstructionSets().back())
         << " instructions" << endl;
}

void CloudHistory::start()
{
    std::optional<SavedHistory> saved;
    if (cloud_.solution.transient())
    {
        saved = files_.read(settings_);
    }
    if (saved)
    {
        duration_ = saved->duration;
        parcels_.store = std::make_unique<ParcelStore>(cloud_, std::move(saved->table));
        parcels_.stepper =
            std::make_unique<ParcelStepper>(cloud_, *parcels_.store, settings_, saved->modes);
        reportModes();
        if (saved->tolerance < settings_.tolerance)
        {
            changeModes(0);
        }
        return;
    }

    const maxeyRiley::HistoryModes modes = choice_.choose(0, choice_.carrierPace());
    parcels_.store = std::make_unique<ParcelStore>(cloud_, HistoryTable(modes.stateSize()));
    parcels_.stepper = std::make_unique<ParcelStepper>(cloud_, *parcels_.store, settings_, modes);
    reportModes();
    if (const label underWay = parcels_.store->adoptParcels())
    {
        Info << "BassetHistory: no saved history; it starts now for " << underWay
             << " parcels, as if each had always had its present slip" << endl;
    }
}

void CloudHistory::beginStep()
{
    if (!parcels_.stepper)
    {
        start();
    }
    else if (!cloud_.solution.transient())
    {
        // Each iteration tracks the same parcels again from their start.
        parcels_.store->adoptParcels();
    }
    fitModes(0);
    parcels_.store->beginStep();
    parcels_.stepper->beginStep();
    isInStep_ = true;
}

ParcelHistories& CloudHistory::parcelsOfCopy()
{
    if (!isInStep_)
    {
        return parcels_;
    }
    if (!rehearsal_)
    {
        rehearsal_.emplace(cloud_, settings_, parcels_.stepper->modes());
    }
    parcels_.stepper->settle();
    return rehearsal_->begin(*parcels_.store);
}

void CloudHistory::endStep()
{
    isInStep_ = false;
    if (rehearsal_)
    {
        rehearsal_->end();
    }
    parcels_.stepper->settle();
    parcels_.store->endStep();

    const StepExtremes& local = parcels_.stepper->extremes();
    const vector largest =
        returnReduce(vector(local.reynolds, local.densityRatio, local.pace), maxOp<vector>());
    warnOnce({largest.x(), largest.y()});
    if (cloud_.solution.transient())
    {
        duration_ += cloud_.solution.trackTime();
        // Now, and not before the next step, so that a restart goes on with the same modes.
        fitModes(largest.z());
    }
}

void CloudHistory::fitModes(double pace)
{
    if (!choice_.covers(parcels_.stepper->modes(), duration_, pace))
    {
        changeModes(pace);
    }
}

void CloudHistory::changeModes(double pace)
{
    rehearsal_.reset();
    parcels_.stepper->changeModes(choice_.choose(duration_, pace), duration_);
    Info << "BassetHistory: carried the history over to new modes" << endl;
    reportModes();
}

void CloudHistory::reportModes() const
{
    const maxeyRiley::HistoryModes& modes = parcels_.stepper->modes();
    Info << "BassetHistory: " << label(modes.rates().size()) << " modes for times from "
         << float(modes.range().shortest) << " to " << float(modes.range().longest) << " s, "
         << label(parcels_.store->table().bytesPerParcel()) << " bytes a parcel" << endl;
}

void CloudHistory::warnOnce(const StepExtremes& extremes)
{
    const maxeyRiley::HistoryKernel& kernel = *settings_.kernel;
    if (!warnedOfReynolds_ && extremes.reynolds > kernel.reynoldsLimit())
    {
        warnedOfReynolds_ = true;
        const bool hasAlternative = &kernel == &maxeyRiley::historyKernel();
        WarningInFunction << "BassetHistory: a parcel of " << cloud_.registry.name()
                          << " has reached Re = " << extremes.reynolds << ", past the "
                          << kernel.name().c_str() << " kernel's limit of "
                          << kernel.reynoldsLimit() << '.' << nl << "    "
                          << (hasAlternative ? "It remembers too long there: use 'BassetHistory "
                                               "{ kernel MeiAdrian; }' or 'kernel DorganLoth;'."
                                             : "The force is an extrapolation there.")
                          << endl;
    }

    // The virtual mass is then 1% of the particle's.
    constexpr scalar notableDensityRatio = 0.02;
    if (!warnedOfVirtualMass_ && !settings_.Cvm && extremes.densityRatio > notableDensityRatio)
    {
        warnedOfVirtualMass_ = true;
        WarningInFunction << "BassetHistory: " << cloud_.registry.name()
                          << " has no virtualMass force, but the carrier is "
                          << extremes.densityRatio << " times as dense as a parcel." << nl
                          << "    Add 'virtualMass { Cvm 0.5; }' to particleForces." << endl;
    }
}

void CloudHistory::write()
{
    // A steady cloud is put back to its start before it is written.
    if (!cloud_.solution.transient())
    {
        return;
    }
    // A cloud in a function object can be written before its first step.
    if (!parcels_.stepper)
    {
        start();
    }
    parcels_.store->beginStep();
    files_.write(*parcels_.stepper, parcels_.store->table(), settings_.tolerance, duration_);
}

} // namespace Foam::basset
