#include "cloud/CloudHistory.H"

#include "checks/MeshErrors.H"
#include "compat/reductions.H"
#include "maxeyRiley/history/detail/remap.hpp"

#include <algorithm>
#include <utility>

namespace Foam::basset
{

CloudHistory::CloudHistory(HostCloud cloud, const dictionary& forceDict)
    : cloud_(std::move(cloud)),
      settings_(cloud_.properties, forceDict),
      forceList_(cloud_.properties),
      choice_(cloud_, settings_),
      carrierChange_(cloud_, settings_),
      checks_(cloud_, settings_),
      files_(cloud_),
      writeHook_(IOobject("BassetHistory", timeName(cloud_.mesh.time()), cloud_.registry,
                          IOobject::NO_READ, IOobject::AUTO_WRITE),
                 [this] { write(); })
{
    Info << "    BassetHistory " << BASSET_VERSION << ": kernel "
         << (settings_.kernel != nullptr ? settings_.kernel->name().c_str() : "none")
         << ", tolerance " << settings_.tolerance << ", order " << settings_.order
         << (settings_.walls.areOn ? ", with walls, " : ", ")
         << maxeyRiley::instructionSetName(maxeyRiley::availableInstructionSets().back())
         << " instructions" << endl;
    if (!settings_.firstOrderModel.empty())
    {
        Info << "    BassetHistory: paths are first order, as OpenFOAM steps them, because the "
             << settings_.firstOrderModel << " moves parcels in a pass of its own" << endl;
    }
    else if (settings_.order == 2 && settings_.hasHeatTransfer)
    {
        Info << "    BassetHistory: changes in a parcel's temperature and size stay first order, "
                "as OpenFOAM steps them"
             << endl;
    }
}

/// The carrier's density is kept from the first start, so that a restart has the same kernel.
void CloudHistory::makeKernel(const SavedKernel& saved)
{
    if (settings_.densityRatio())
    {
        kernel_.carrierDensity =
            saved.carrierDensity > 0 ? saved.carrierDensity : gAverage(cloud_.rho.primitiveField());
        settings_.useCarrierDensity(kernel_.carrierDensity);
        Info << "BassetHistory: the kernel is that of densityRatio "
             << float(*settings_.densityRatio()) << endl;
    }
    kernel_.weighsOnEntry = settings_.kernel != nullptr &&
                            settings_.kernel->modeGains() == maxeyRiley::ModeGains::pastReynolds;
    kernel_.hasWeighed = kernel_.weighsOnEntry || saved.hasWeighed || settings_.walls.areOn;
}

void CloudHistory::start()
{
    const std::optional<SavedModes> savedModes =
        cloud_.solution.transient() ? files_.readModes() : std::nullopt;
    const SavedKernel savedKernel = savedModes ? savedModes->kernel : SavedKernel{};
    makeKernel(savedKernel);
    std::optional<SavedHistory> saved;
    if (savedModes)
    {
        saved = files_.read(*savedModes, settings_);
    }
    std::optional<maxeyRiley::HistoryModes> modes = saved ? saved->modes : std::nullopt;
    const bool keepsModes = modes.has_value();
    if (settings_.kernel != nullptr && !keepsModes)
    {
        modes = choice_.choose(0, choice_.carrierCrossingRate());
    }
    HistoryTable table = saved ? std::move(saved->table) : HistoryTable(0, settings_.walls.bytes());
    if (modes && !keepsModes)
    {
        table.convertStates(modes->stateSize(), [&modes](const double* /*none*/, double* state)
                            { std::fill_n(state, modes->stateSize(), 0.0); });
    }
    parcels_.store = std::make_unique<ParcelStore>(cloud_, std::move(table));
    parcels_.stepper = std::make_unique<ParcelStepper>(cloud_, *parcels_.store, settings_,
                                                       carrierChange_, modes ? &*modes : nullptr);
    reportModes();

    if (keepsModes)
    {
        duration_ = saved->duration;
        if (savedKernel.weighsOnEntry != kernel_.weighsOnEntry)
        {
            parcels_.stepper->adoptStatesOfOtherKind();
            Info << "BassetHistory: carried the history over from another kernel" << endl;
        }
        if (saved->tolerance < settings_.tolerance * (1 - 1e-5))
        {
            changeModes(0);
        }
        return;
    }
    const label underWay = saved ? sumOverRanks(cloud_.size()) : parcels_.store->adoptParcels();
    if (underWay > 0 && modes)
    {
        Info << "BassetHistory: no saved history; it starts now for " << underWay
             << " parcels, as if each had always had its present slip" << endl;
    }
}

void CloudHistory::beginStep(const ForceTraits& otherForces)
{
    if (!std::exchange(hasStepped_, true))
    {
        settings_.otherForces = otherForces;
        if (MeshErrors(cloud_, otherForces.pressureShare != 0).warn())
        {
            report_.silence(ModelLimits::mesh);
        }
    }
    forceList_.warnIfEdited();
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
    if (settings_.order == 2)
    {
        carrierChange_.beginStep();
    }
    if (carrierChange_.isPiecewiseConstant() && !std::exchange(toldOfCoupledCarrier_, true))
    {
        Info << "BassetHistory: this solver moves the coupled cloud before the carrier, so the "
                "carrier's change in time is followed to first order, as without the force"
             << endl;
    }
    parcels_.store->beginStep();
    parcels_.stepper->beginStep();
    mrfWatch_.beginStep();
    parcels_.stepper->reportTo(mrfWatch_);
    parcels_.stepper->showForcesTo(report_.beginStep());
    isInStep_ = true;
}

ParcelHistories& CloudHistory::parcelsOfCopy()
{
    if (!isInStep_)
    {
        return parcels_;
    }
    if (!predictorCopy_)
    {
        predictorCopy_.emplace(cloud_, settings_, carrierChange_, parcels_.stepper->modes());
    }
    return predictorCopy_->begin(*parcels_.store);
}

void CloudHistory::endStep()
{
    isInStep_ = false;
    if (predictorCopy_)
    {
        predictorCopy_->end();
    }
    carrierChange_.endStep();
    parcels_.store->endStep();

    const StepExtremes local = parcels_.stepper->extremes();
    checks_.check(local);
    mrfWatch_.endStep();
    report_.endStep();
    if (cloud_.solution.transient())
    {
        duration_ += cloud_.solution.trackTime();
        if (settings_.walls.areOn)
        {
            choice_.reachWalls(maxOverRanks(local.wallTime));
        }
        // Now, and not before the next step, so that a restart goes on with the same modes.
        fitModes(maxOverRanks(local.crossingRate));
    }
}

void CloudHistory::fitModes(double crossingRate)
{
    const maxeyRiley::HistoryModes* modes = parcels_.stepper->modes();
    if (modes != nullptr && !choice_.covers(*modes, duration_, crossingRate))
    {
        changeModes(crossingRate);
    }
}

void CloudHistory::changeModes(double crossingRate)
{
    predictorCopy_.reset();
    parcels_.stepper->changeModes(choice_.choose(duration_, crossingRate),
                                  kernel_.hasWeighed ? maxeyRiley::detail::HistoryRemap::anyAge
                                                     : duration_);
    Info << "BassetHistory: carried the history over to new modes" << endl;
    reportModes();
}

void CloudHistory::reportModes() const
{
    Info << "BassetHistory: ";
    if (const maxeyRiley::HistoryModes* modes = parcels_.stepper->modes())
    {
        Info << label(modes->rates().size()) << " modes for times from "
             << float(modes->range().shortest) << " to " << float(modes->range().longest) << " s, ";
    }
    else
    {
        Info << "no modes, ";
    }
    Info << label(parcels_.store->table().bytesPerParcel()) << " bytes a parcel" << endl;
}

void CloudHistory::write()
{
    report_.write();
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
    files_.write(SavedModes::of(parcels_.stepper->modes(), settings_.tolerance, duration_, kernel_),
                 parcels_.store->table(),
                 [this](const Parcel& p) { return parcels_.stepper->force(p); });
    carrierChange_.write();
}

} // namespace Foam::basset
