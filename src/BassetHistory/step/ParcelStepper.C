#include "step/ParcelStepper.H"

#include "maxeyRiley/history/remap.hpp"
#include "maxeyRiley/history/renewal.hpp"

#include <algorithm>

namespace Foam::basset
{

ParcelStepper::ParcelStepper(const HostCloud& cloud, ParcelStore& store,
                             const HistorySettings& settings, const CarrierChange& carrierChange,
                             const maxeyRiley::HistoryModes* modes)
    : cloud_(cloud),
      store_(store),
      settings_(settings),
      boundary_(cloud.U),
      path_(cloud, settings, carrierChange, boundary_)
{
    if (modes != nullptr)
    {
        history_ = {*modes, *settings.kernel};
    }
}

void ParcelStepper::changeModes(const maxeyRiley::HistoryModes& modes, double duration)
{
    const maxeyRiley::detail::HistoryRemap remap(*history_.modes(), modes, duration);
    store_.table().convertStates(modes.stateSize(), [&remap](const double* from, double* to)
                                 { remap.apply(from, to); });
    history_ = {modes, *settings_.kernel};
}

maxeyRiley::detail::Law ParcelStepper::lawInCell(const Parcel& p, const Motion& motion) const
{
    const scalar rho = cloud_.rho[p.cell()];
    const scalar mu = cloud_.mu[p.cell()];
    const scalar Re = rho * mag(p.U() - toVector(motion.carrier)) * p.d() / max(mu, ROOTVSMALL);
    return history_.lawIn({p.d(), rho, mu, Re});
}

void ParcelStepper::adoptStatesOfOtherKind()
{
    cloud_.forEachParcel(
        [this](const Parcel& p)
        {
            const ParcelHistory history = store_.table().find(parcelKey(p));
            if (history.record != nullptr)
            {
                const Motion& motion = *history.record;
                history_.adoptStateOfOtherKind(history.modes, lawInCell(p, motion),
                                               motion.velocity - motion.carrier);
            }
        });
}

void ParcelStepper::beginStep()
{
    stepIndex_ = stepIndex_ % UINT16_MAX + 1;
    stage_ = Stage::idle;
    trackTime_ = cloud_.solution.trackTime();
    // A steady cloud's track time is only a bound, which no parcel need come near.
    negligibleTime_ = cloud_.solution.transient() ? roundOffShare * trackTime_ : 0;
    const bool isCoupled = cloud_.solution.coupled();
    momentumSource_ = isCoupled ? &cloud_.momentumSource() : nullptr;
    implicitSource_ = isCoupled ? &cloud_.implicitSource() : nullptr;
    extremes_ = {};
    boundary_.update();
    if (settings_.order == 2)
    {
        path_.beginStep();
    }
}

inline void ParcelStepper::noteExtremes(const ForceCall& call, scalar Re)
{
    const Parcel& p = call.p;
    extremes_.reynolds = max(extremes_.reynolds, call.mu > 0 ? Re : 0);
    const scalar densityRatio = call.rho / p.rho();
    extremes_.densityRatio = max(extremes_.densityRatio, densityRatio);
    extremes_.leastDensityRatio = min(extremes_.leastDensityRatio, densityRatio);
    if (densityRatio > notableDensityRatio)
    {
        extremes_.viscousTime =
            max(extremes_.viscousTime, call.rho * sqr(p.d()) / max(call.mu, ROOTVSMALL));
    }
    // A pace matters from four cuts a step, and OpenFOAM then shortens every sub-step as much.
    if (call.h < 0.5 * cloud_.solution.maxCo() * trackTime_)
    {
        const scalar crossings = mag(p.U()) / cloud_.cellLength[p.cell()];
        extremes_.pace = max(extremes_.pace, max(crossings, 1 / cloud_.mesh.time().deltaTValue()));
    }
}

inline maxeyRiley::detail::Law ParcelStepper::openHistory(const ForceCall& call,
                                                          const ParcelHistory& history, scalar Re)
{
    ParcelRecord& record = *history.record;
    const maxeyRiley::detail::Law law = history_.lawIn({call.p.d(), call.rho, call.mu, Re});
    if (record.step != stepIndex_)
    {
        record.step = stepIndex_;
        record.hasWholeStep = record.phase != Phase::injected;
        record.impulse = -0.5 * trackTime_ * history_.force(history.modes, law);
        noteExtremes(call, Re);
    }
    return law;
}

/// What has changed the slip since the last sub-step was no force, so it is a jump.
inline Vector3 ParcelStepper::jumpInSlip(const ForceCall& call, const ParcelHistory& history,
                                         const Vector3& carrier)
{
    ParcelRecord& record = *history.record;
    const Parcel& p = call.p;
    const Vector3 slip = toVector3(p.U()) - carrier;
    Vector3 known = record.phase == Phase::running    ? record.velocity - record.carrier
                    : record.phase == Phase::injected ? Vector3{}
                                                      : slip;
    record.carrier = carrier;

    const double fluidSquared = max(call.rho * call.mu, scalar(0));
    if (mag(sqr(record.fluid) - fluidSquared) > 1e-14 * fluidSquared)
    {
        const double fluid = std::sqrt(fluidSquared);
        const double viscousTimes = call.h * call.mu / max(call.rho * sqr(p.d()), VSMALL);
        const double kept = maxeyRiley::detail::keptShare(record.fluid, fluid, viscousTimes);
        if (kept < 1)
        {
            std::for_each(history.modes, history.modes + store_.table().stateSize(),
                          [kept](double& mode) { mode *= kept; });
            known = kept * known;
            record.dragRate = -1;
        }
    }

    // The modes lump the youngest ages into an impulse. On the way from one wall to the next that
    // would undo each rebound at once, and a cornered parcel would never get away.
    const Vector3 jump = slip - known;
    const bool defers = p.onFace() && boundary_.contains(p.face()) && modes() != nullptr &&
                        call.h < modes()->range().shortest;
    deferredJump_ = defers ? jump : Vector3{};
    return jump - deferredJump_;
}

inline void ParcelStepper::takeFirstOrder(const ForceCall& call, const ParcelHistory& history)
{
    ParcelRecord& record = *history.record;
    loads_ = call.allForces();
    const Vector3 carrier = toVector3(call.Uc);
    const Vector3 firstCarrier = record.phase == Phase::running ? record.carrier : carrier;
    const Vector3 jump = jumpInSlip(call, history, firstCarrier);
    const maxeyRiley::detail::Law law = openHistory(call, history, call.Re);
    if (history_.keepsPastReynolds())
    {
        history_.setSlip(toVector3(call.p.U()) - firstCarrier - jump, call.reynoldsBySpeed(), law);
    }
    history_.begin(history.modes, call.h, law, {});
    firstOrder_ = maxeyRiley::detail::firstOrderStep(
        law.coefficient, history_.memory(), jump, carrier - firstCarrier,
        call.mass + loads_.addedMass, loads_.coupled.Sp() * call.h);
    loads_.coupled.Su() += toVector(1 / call.h * (firstOrder_.impulse + firstOrder_.returnedDrag));
    loads_.addedMass += firstOrder_.addedMass;
    record.carrier = carrier;
    record.owed = {};
    record.dragRate = -1;
}

inline void ParcelStepper::takeSecondOrder(const ForceCall& call, const ParcelHistory& history)
{
    ParcelRecord& record = *history.record;
    const SecondOrderPath::Stretch stretch(path_, call);
    const bool opensStep = record.step != stepIndex_;
    const Vector3 jump = jumpInSlip(call, history, stretch.carrierAtStart(record, opensStep));
    const Vector3 slip = toVector3(call.p.U()) - record.carrier;
    const bool needsRe = opensStep || history_.dependsOnReynolds();
    const scalar Re = needsRe ? stretch.reynolds(slip) : 0;
    const maxeyRiley::detail::Law law = openHistory(call, history, Re);
    if (history_.keepsPastReynolds())
    {
        history_.setSlip(stretch.wholeSlip(slip - jump), stretch.reynoldsBySpeed(), law);
    }
    history_.begin(history.modes, call.h, law, jump);
    stretch.take(record, history_, loads_);
    if (implicitSource_ != nullptr)
    {
        // OpenFOAM no longer sees the drag's coefficient, which its semi-implicit source needs.
        (*implicitSource_)[call.p.cell()] +=
            call.p.nParticle() * call.h * record.dragRate * (call.mass + loads_.addedMass);
    }
}

const Loads& ParcelStepper::evaluate(const ForceCall& call)
{
    const Parcel& p = call.p;
    const ParcelHistory history = store_.historyOf(p);
    record_ = history.record;
    if (mrfWatch_ != nullptr)
    {
        mrfWatch_->note(p.cell());
    }
    if (isStuck(p))
    {
        static_cast<Motion&>(*record_) = {};
        record_->phase = Phase::switchedOn;
        record_->step = 0;
        std::fill_n(history.modes, store_.table().stateSize(), 0.0);
        record_ = nullptr;
        loads_ = call.allForces();
    }
    else if (settings_.order == 2 && call.h < negligibleTime_)
    {
        // Even this sub-step would mend the position and renew the forces, and set runs apart.
        record_ = nullptr;
        loads_ = {forceSuSp(vector::zero, 0), vector::zero, 0};
    }
    else if (settings_.order == 2)
    {
        takeSecondOrder(call, history);
    }
    else
    {
        takeFirstOrder(call, history);
    }
    if (settings_.hasDispersion && !isStuck(p))
    {
        // A dispersion model marks so the sub-step in which it has given up.
        extremes_.trackedTime += call.h;
        extremes_.timeWithoutEddies += p.tTurb() > 0.5 * GREAT ? call.h : 0;
    }
    h_ = call.h;
    nParticle_ = p.nParticle();
    startVelocity_ = toVector3(p.U());
    place_ = p.coordinates();
    parcelCount_ = parcelCounter();
    stage_ = Stage::evaluated;
    return loads_;
}

void ParcelStepper::end(const Parcel& p)
{
    if (record_ != nullptr)
    {
        const Vector3 velocity = toVector3(p.U());
        if (settings_.order == 1)
        {
            const Vector3 change = velocity - startVelocity_;
            record_->impulse += history_.end({firstOrder_.jump, firstOrder_.ramp + change});
            if (momentumSource_ != nullptr)
            {
                // OpenFOAM charges the carrier for the added mass's momentum as if it were the
                // parcel's.
                (*momentumSource_)[p.cell()] +=
                    toVector(nParticle_ * firstOrder_.addedMass * change);
            }
        }
        record_->velocity = velocity - deferredJump_;
        record_->phase = Phase::running;
        // Rounding leaves some parcels a last sub-step this short, whose Re means nothing.
        if (h_ > negligibleTime_)
        {
            record_->coefficient = static_cast<float>(history_.law().coefficient);
            record_->cutoffRate = static_cast<float>(std::min(history_.law().cutoffRate, 1e30));
        }
    }
    if (parcelCounter() != parcelCount_)
    {
        adoptChild(p);
    }
}

void ParcelStepper::adoptChild(const Parcel& p)
{
    if (cloud_.size() > 0)
    {
        Parcel& last = cloud_.lastParcel();
        if (&last != &p && last.origId() == parcelCount_)
        {
            store_.inherit(p, last);
        }
    }
}

vector ParcelStepper::force(const Parcel& p)
{
    const ParcelHistory history = store_.table().find(parcelKey(p));
    const ParcelRecord& record = *history.record;
    if (record.phase != Phase::running || isStuck(p))
    {
        return vector::zero;
    }
    if (record.coefficient == 0)
    {
        // The history was read, and the cloud is written before it has moved.
        return toVector(history_.force(history.modes, lawInCell(p, record)));
    }
    const Vector3 now = history_.force(history.modes, {record.coefficient, record.cutoffRate});

    // A carrier that changes in stairs puts a sawtooth on the force. The step's mean is free of it,
    // and half the change over the step brings that mean up to date.
    const bool hasMean = record.hasWholeStep && record.step == stepIndex_;
    return toVector(hasMean ? 1 / trackTime_ * record.impulse + 0.5 * now : now);
}

} // namespace Foam::basset
