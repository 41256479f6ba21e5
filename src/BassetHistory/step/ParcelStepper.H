// Takes one parcel's history through one of OpenFOAM's sub-steps.
#pragma once

#include "checks/MrfWatch.H"
#include "compat/ParcelEvents.H"
#include "step/ForceObserver.H"
#include "step/SecondOrderPath.H"
#include "store/ParcelStore.H"

namespace Foam::basset
{

/// Carrier over particle. The virtual mass is then 1% of the particle's.
constexpr scalar notableDensityRatio = 0.02;

/// The extreme values that this rank's parcels met in a step.
struct StepExtremes
{
    /// Carrier over particle.
    scalar densityRatio = 0;
    scalar leastDensityRatio = VGREAT;
    /// The cells crossed, or collision sub-cycles made, in a second, if they cut the step up.
    scalar crossingRate = 0;
    /// d^2/nu, of the parcels with a notable density ratio.
    scalar viscousTime = 0;
    /// The time that vorticity takes from a parcel to a wall that it feels.
    scalar wallTime = 0;
    bool hasCutPathShort = false;
    /// Summed over the parcels, if there is a dispersion model.
    scalar trackedTime = 0;
    scalar timeWithoutEddies = 0;
};

/// OpenFOAM asks for the coupled force (evaluate), the other one, and the added mass (commit). It
/// then integrates the velocity and calls its hooks (finish). A sub-step with no coupled force
/// leaves the history alone, as MPPIC's correction passes must.
class ParcelStepper final : public ParcelEvents
{
public:
    /// There are no modes for `kernel none`.
    ParcelStepper(const HostCloud& cloud, ParcelStore& store, const HistorySettings& settings,
                  const CarrierChange& carrierChange, const maxeyRiley::HistoryModes* modes);

    const maxeyRiley::HistoryModes* modes() const { return history_.modes(); }

    /// Carries every history over to other modes. `duration` is how far back they reach.
    void changeModes(const maxeyRiley::HistoryModes& modes, double duration);

    /// For states that were read, if either their kernel or this one keeps past Reynolds numbers.
    void adoptStatesOfOtherKind();

    void beginStep();

    /// Tells the watch the cell of each sub-step, if it is watching now.
    void reportTo(MrfWatch& watch) { mrfWatch_ = watch.isWatching() ? &watch : nullptr; }

    /// For this step. It may be null.
    void showForcesTo(ForceObserver* observer) { observer_ = observer; }

    StepExtremes extremes() const
    {
        StepExtremes extremes = extremes_;
        extremes.hasCutPathShort = path_.hasCutShort();
        extremes.wallTime = path_.longestWallTime();
        return extremes;
    }

    /// Whether the sub-step's velocity is found already. Breakup models then ask again for the
    /// forces, on the parcel and on its child, and want only the drag's coefficient.
    bool isOver(const Parcel& p) const override
    {
        return stage_ == Stage::committed && p.coordinates() == place_;
    }

    /// All the cloud's forces.
    const ForceSums& evaluate(const ForceCall& call);

    /// Those, from evaluate() up to commit(). Otherwise null.
    const ForceSums* sums() const { return stage_ == Stage::evaluated ? &sums_ : nullptr; }

    void commit() { stage_ = Stage::committed; }

    void finish(const Parcel& p) override;
    bool afterMove(const Parcel& p) override;
    void beforePatch(const Parcel& p, const polyPatch& patch) override
    {
        // While the forces are evaluated it is a copy that meets a patch, for a sphere's surface.
        if (stage_ != Stage::evaluating)
        {
            store_.beforePatch(p, patch);
        }
    }
    void afterPatch(const Parcel& p, const polyPatch& patch) override
    {
        store_.afterPatch(p, patch);
    }

    /// The force on one particle at the end of the last step.
    vector force(const Parcel& p);

private:
    enum class Stage
    {
        idle,
        evaluating,
        evaluated,
        committed,
        finished
    };

    void takeFirstOrder(const ForceCall& call, const ParcelHistory& history);
    void takeSecondOrder(const ForceCall& call, const ParcelHistory& history);
    LocalConditions conditionsInCell(const Parcel& p, const HistoryRecord& record) const;
    void noteExtremes(const ForceCall& call);
    void showSecondOrder(const ForceCall& call);
    void showEnd(const Parcel& p);
    void end(const Parcel& p);
    void endFirstOrder(const Parcel& p);
    void adoptChild(const Parcel& p);

    const HostCloud& cloud_;
    ParcelStore& store_;
    const HistorySettings& settings_;
    BoundaryFaces boundary_;
    SecondOrderPath path_;
    History history_;

    Stage stage_ = Stage::idle;
    ForceSums sums_{};
    /// As they were when the force was evaluated.
    ParcelRecord* record_ = nullptr;
    scalar nParticle_ = 0;
    barycentric place_;
    label parcelCount_ = 0;
    /// One of these is set while a sub-step of that order awaits OpenFOAM's velocity.
    std::optional<History::FirstOrderStep> firstOrder_;
    std::optional<Vector3> deferredJump_;
    bool hasEscaped_ = false;

    double trackTime_ = 0;
    double negligibleTime_ = 0;
    /// Null unless the cloud acts on the carrier.
    Field<vector>* momentumSource_ = nullptr;
    Field<scalar>* implicitSource_ = nullptr;
    StepExtremes extremes_;
    MrfWatch* mrfWatch_ = nullptr;
    ForceObserver* observer_ = nullptr;
    bool isObserved_ = false;
};

} // namespace Foam::basset
