#include "cloud/ParcelStepper.H"

#include "maxeyRiley/history/remap.hpp"

#include <algorithm>
#include <limits>

namespace Foam::basset
{

ParcelStepper::ParcelStepper(const HostCloud& cloud, ParcelStore& store,
                             const HistorySettings& settings, const maxeyRiley::HistoryModes& modes)
    : cloud_(cloud),
      store_(store),
      kernel_(*settings.kernel),
      time_(cloud.mesh.time()),
      Cvm_(settings.Cvm.value_or(0)),
      maxCo_(cloud.solution.maxCo()),
      subStep_(modes, kernel_)
{
}

void ParcelStepper::changeModes(const maxeyRiley::HistoryModes& modes, double duration)
{
    const maxeyRiley::detail::HistoryRemap remap(subStep_.modes(), modes, duration);
    store_.table().convertStates(modes.stateSize(), [&remap](const double* from, double* to)
                                 { remap.apply(from, to); });
    subStep_ = {modes, kernel_};
}

void ParcelStepper::beginStep()
{
    stepIndex_ = stepIndex_ % UINT16_MAX + 1;
    stage_ = Stage::idle;
    trackTime_ = cloud_.solution.trackTime();
    roundOff_ = 16 * std::numeric_limits<scalar>::epsilon() * trackTime_;
    momentumSource_ = cloud_.solution.coupled() ? &cloud_.momentumSource() : nullptr;
    extremes_ = {};
}

inline void ParcelStepper::openRecord(const Parcel& p, const vector& Uc)
{
    ParcelRecord& record = *record_;
    record.hasWholeStep = record.phase != Phase::injected;
    if (record.phase != Phase::running)
    {
        record.carrier = toTriple(Uc);
        record.velocity = record.phase == Phase::injected ? record.carrier : toTriple(p.U());
        record.phase = Phase::running;
    }
    record.step = stepIndex_;
}

inline void ParcelStepper::noteExtremes(const Parcel& p, scalar dt, scalar rho, scalar Re)
{
    extremes_.reynolds = max(extremes_.reynolds, Re);
    extremes_.densityRatio = max(extremes_.densityRatio, rho / p.rho());
    // A pace matters from four cuts a step, and OpenFOAM then shortens every sub-step as much.
    if (dt < 0.5 * maxCo_ * trackTime_)
    {
        const scalar crossings = mag(p.U()) / cloud_.cellLength[p.cell()];
        extremes_.pace = max(extremes_.pace, max(crossings, 1 / time_.deltaTValue()));
    }
}

bool ParcelStepper::beginAfresh(const Parcel& p, const vector& Uc, scalar dt, scalar rho, scalar Re,
                                scalar mu)
{
    // Breakup models ask again after the velocity has changed, for the parcel and for its child.
    // They want only the drag's coefficient.
    if (stage_ == Stage::committed && p.coordinates() == place_)
    {
        return false;
    }
    settle();
    const ParcelHistory history = store_.historyOf(p);
    record_ = history.record;
    if (isStuck(p))
    {
        record_->phase = Phase::switchedOn;
        record_->step = 0;
        std::fill_n(history.modes, modes().stateSize(), 0.0);
        return false;
    }

    noteParcel(p);
    const maxeyRiley::detail::Conditions conditions{p.d(), rho, mu, Re};
    if (record_->step != stepIndex_)
    {
        openRecord(p, Uc);
        subStep_.openStep(*record_, history.modes, toHalves(Uc), dt, conditions, trackTime_);
        noteExtremes(p, dt, rho, Re);
    }
    else
    {
        subStep_.begin(*record_, history.modes, toHalves(Uc), dt, conditions);
    }
    if (differs(p.U(), record_->velocity.data()))
    {
        subStep_.addJump(toHalves(p.U()), conditions, p.volume() * (p.rho() + Cvm_ * rho));
    }
    return true;
}

void ParcelStepper::adoptChild(const Parcel& p)
{
    if (cloud_.size() > 0)
    {
        Parcel& last = cloud_.lastParcel();
        if (&last != &p && last.origId() == parcelCount_)
        {
            settle();
            store_.inherit(p, last);
        }
    }
}

void ParcelStepper::passWithoutForce(const Parcel& p)
{
    settle();
    store_.historyOf(p);
}

void ParcelStepper::beforePatch(const Parcel& p, const polyPatch& patch)
{
    settle();
    store_.beforePatch(p, patch);
}

void ParcelStepper::afterPatch(const Parcel& p, const polyPatch& patch)
{
    settle();
    store_.afterPatch(p, patch);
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
        const scalar rho = cloud_.rho[p.cell()];
        const scalar mu = cloud_.mu[p.cell()];
        const scalar Re = rho * mag(p.U() - toVector(record.carrier)) * p.d() / mu;
        return toVector(subStep_.forceIn({p.d(), rho, mu, Re}, history.modes));
    }
    const vector now = toVector(subStep_.force(record, history.modes));

    // An unsteady carrier changes in stairs, which puts a sawtooth on the force. The step's mean
    // is free of it, and half the change over the step brings that mean up to date.
    const bool hasMean = record.hasWholeStep && record.step == stepIndex_;
    return hasMean ? toVector(record.impulse) / trackTime_ + 0.5 * now : now;
}

} // namespace Foam::basset
