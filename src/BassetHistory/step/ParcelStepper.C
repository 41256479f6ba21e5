#include "step/ParcelStepper.H"

#include "maxeyRiley/history/detail/remap.hpp"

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
        history_ = History(*modes);
    }
}

void ParcelStepper::changeModes(const maxeyRiley::HistoryModes& modes, double duration)
{
    const maxeyRiley::detail::HistoryRemap remap(*history_.modes(), modes, duration);
    store_.table().convertStates(modes.stateSize(), [&remap](const double* from, double* to)
                                 { remap.apply(from, to); });
    history_ = History(modes);
}

LocalConditions ParcelStepper::conditionsInCell(const Parcel& p, const HistoryRecord& record) const
{
    const scalar rho = cloud_.rho[p.cell()];
    const scalar mu = cloud_.mu[p.cell()];
    const scalar reynoldsBySpeed = rho * p.d() / max(mu, ROOTVSMALL);
    return LocalConditions::of(settings_.kernel.get(), p.d(), rho, mu, reynoldsBySpeed,
                               reynoldsBySpeed * mag(p.U() - toVector(record.carrier)));
}

void ParcelStepper::adoptStatesOfOtherKind()
{
    cloud_.forEachParcel(
        [this](const Parcel& p)
        {
            const ParcelHistory history = store_.table().find(parcelKey(p));
            if (history.record != nullptr)
            {
                history_.adoptOtherKind(store_.table().memoryOf(history),
                                        conditionsInCell(p, *history.record));
            }
        });
}

void ParcelStepper::beginStep()
{
    stage_ = Stage::idle;
    trackTime_ = cloud_.solution.trackTime();
    // A steady cloud's track time is only a bound, which no parcel need come near.
    negligibleTime_ = cloud_.solution.transient() ? roundOffShare * trackTime_ : 0;
    history_.beginHostStep(cloud_.solution.transient() ? trackTime_ : 0, negligibleTime_);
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

inline void ParcelStepper::noteExtremes(const ForceCall& call)
{
    const Parcel& p = call.p;
    const scalar densityRatio = call.rho / p.rho();
    extremes_.densityRatio = max(extremes_.densityRatio, densityRatio);
    extremes_.leastDensityRatio = min(extremes_.leastDensityRatio, densityRatio);
    if (densityRatio > notableDensityRatio)
    {
        extremes_.viscousTime =
            max(extremes_.viscousTime, call.rho * sqr(p.d()) / max(call.mu, ROOTVSMALL));
    }
    // The rate of crossings matters from four cuts a step, and OpenFOAM then shortens every
    // sub-step as much.
    if (call.h < 0.5 * cloud_.solution.maxCo() * trackTime_)
    {
        const scalar crossings = mag(p.U()) / cloud_.cellLength[p.cell()];
        extremes_.crossingRate =
            max(extremes_.crossingRate, max(crossings, 1 / cloud_.mesh.time().deltaTValue()));
    }
}

[[gnu::flatten]] void ParcelStepper::takeFirstOrder(const ForceCall& call,
                                                    const ParcelHistory& history)
{
    ParcelRecord& record = *history.record;
    const Parcel& p = call.p;
    if (history_.opensHostStep(record))
    {
        path_.prefetchAfter(p);
        noteExtremes(call);
    }
    call.allForces(sums_);
    if (observer_ != nullptr && observer_->wants(call))
    {
        isObserved_ = true;
        observer_->begin(call, sums_);
    }
    const Vector3 carrier = toVector3(call.Uc);
    const History::FirstOrderStep& step = firstOrder_.emplace(
        history_, store_.table().memoryOf(history),
        Arrival{call.h, toVector3(p.U()), record.phase == Phase::running ? record.carrier : carrier,
                boundary_.holds(p)},
        LocalConditions::of(settings_.kernel.get(), p.d(), call.rho, call.mu,
                            call.reynoldsBySpeed(), call.Re),
        carrier, call.mass + sums_.addedMass, sums_.coupled.Sp());
    sums_.coupled.Su() += toVector(1 / call.h * step.impulse());
    sums_.addedMass += step.addedMass();
    record.positionCorrection = {};
    record.dragRate = -1;
}

inline void ParcelStepper::takeSecondOrder(const ForceCall& call, const ParcelHistory& history)
{
    const ParcelRecord& record = *history.record;
    const bool opensStep = history_.opensHostStep(record);
    if (opensStep)
    {
        path_.prefetchAfter(call.p);
    }
    const SecondOrderPath::Result result = path_.take(call, history_, history, sums_);
    deferredJump_ = result.deferredJump;
    hasEscaped_ = result.hasEscaped;
    if (opensStep)
    {
        noteExtremes(call);
    }
    if (observer_ != nullptr && observer_->wants(call))
    {
        showSecondOrder(call);
    }
    if (implicitSource_ != nullptr)
    {
        // OpenFOAM no longer sees the drag's coefficient, which its semi-implicit source needs.
        (*implicitSource_)[call.p.cell()] +=
            call.p.nParticle() * call.h * record.dragRate * (call.mass + sums_.addedMass);
    }
}

/// The step has taken the drag at the mean slip, so the forces are asked again at the last one.
void ParcelStepper::showSecondOrder(const ForceCall& call)
{
    const vector carrier = call.Uc;
    const scalar reynoldsBySpeed = call.reynoldsBySpeed();
    vector slip = toVector(record_->velocity - record_->carrier);
    for (direction i = 0; i < vector::nComponents; ++i)
    {
        slip[i] = cloud_.mesh.solutionD()[i] > 0 ? slip[i] : -carrier[i];
    }
    ForceSums others{};
    call.Uc = call.p.U() - slip;
    call.smoothForces(reynoldsBySpeed * mag(slip), others, true);
    call.Uc = carrier;
    if (call.rough)
    {
        others.coupled += call.rough->coupled;
        others.nonCoupled += call.rough->nonCoupled;
    }
    isObserved_ = true;
    observer_->begin(call, others);
}

void ParcelStepper::showEnd(const Parcel& p)
{
    isObserved_ = false;
    observer_->end(toVector(record_->velocity - record_->carrier), force(p));
}

const ForceSums& ParcelStepper::evaluate(const ForceCall& call)
{
    const Parcel& p = call.p;
    const ParcelHistory history = store_.historyOf(p);
    stage_ = Stage::evaluating;
    record_ = history.record;
    firstOrder_.reset();
    deferredJump_.reset();
    if (mrfWatch_ != nullptr)
    {
        mrfWatch_->note(p.cell());
    }
    if (isStuck(p))
    {
        History::clear(store_.table().memoryOf(history));
        static_cast<PathRecord&>(*record_) = {};
        call.allForces(sums_);
    }
    else if (settings_.order == 2 && call.h < negligibleTime_)
    {
        // Even this sub-step would correct the position and renew the forces, and set runs apart.
        sums_ = {forceSuSp(vector::zero, 0), vector::zero, 0};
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
    nParticle_ = p.nParticle();
    place_ = p.coordinates();
    parcelCount_ = parcelCounter();
    stage_ = Stage::evaluated;
    return sums_;
}

[[gnu::flatten]] void ParcelStepper::endFirstOrder(const Parcel& p)
{
    const Vector3 velocity = toVector3(p.U());
    if (momentumSource_ != nullptr)
    {
        // OpenFOAM charges the carrier for the added mass's momentum as if it were the parcel's.
        (*momentumSource_)[p.cell()] += toVector(nParticle_ * firstOrder_->addedMass() *
                                                 (velocity - firstOrder_->firstVelocity()));
    }
    std::move(*firstOrder_).end(velocity);
}

inline void ParcelStepper::end(const Parcel& p)
{
    stage_ = Stage::finished;
    if (deferredJump_)
    {
        History::accept(*record_, toVector3(p.U()) - *deferredJump_);
    }
    else if (firstOrder_)
    {
        endFirstOrder(p);
    }
    if (isObserved_)
    {
        showEnd(p);
    }
    // Evaporation comes before the forces. What has changed the size since then is a breakup.
    History::resize(*record_, p.d());
    if (parcelCounter() != parcelCount_)
    {
        adoptChild(p);
    }
}

void ParcelStepper::finish(const Parcel& p)
{
    if (stage_ == Stage::committed)
    {
        end(p);
    }
}

bool ParcelStepper::afterMove(const Parcel& p)
{
    if (stage_ == Stage::committed)
    {
        end(p);
    }
    else if (stage_ != Stage::finished)
    {
        History::resize(*store_.historyOf(p).record, p.d());
    }
    stage_ = Stage::idle;
    return !std::exchange(hasEscaped_, false);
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
    if (isStuck(p))
    {
        return Zero;
    }
    LocalConditions conditions = conditionsInCell(p, *history.record);
    WallSite site;
    if (history.record->isNearWall)
    {
        history.wall->describe(site);
        conditions.wall = &site;
    }
    return toVector(history_.writtenForce(store_.table().memoryOf(history), conditions));
}

} // namespace Foam::basset
