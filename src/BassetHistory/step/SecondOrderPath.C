#include "step/SecondOrderPath.H"

namespace Foam::basset
{
namespace
{

using maxeyRiley::detail::SubStep;

/// How far beyond its tetrahedron the carrier is continued, in heights of that.
constexpr scalar carrierReach = 2;

vector asMask(const Vector<label>& directions)
{
    return vector(directions.x() > 0, directions.y() > 0, directions.z() > 0);
}

} // namespace

SecondOrderPath::SecondOrderPath(const HostCloud& cloud, const HistorySettings& settings,
                                 const CarrierChange& change, const BoundaryFaces& boundary)
    : cloud_(cloud), settings_(settings), change_(change), boundary_(boundary), tet_(cloud.mesh)
{
}

void SecondOrderPath::beginStep()
{
    solved_ = asMask(cloud_.mesh.solutionD());
    tracked_ = asMask(cloud_.mesh.geometricD());
    hasCutShort_ = false;
    step_ = cloud_.mesh.time().deltaTValue();
    const word scheme = cloud_.interpolationSchemeOf(cloud_.U.name());
    isPiecewiseConstant_ = scheme == "cell" || scheme == "cellPatchConstrained";

    // pressureGradient and virtualMass have registered this field with the mesh.
    const word DUcDt = "DUcDt";
    const bool hasDUcDt =
        settings_.otherForces.pressureShare != 0 && cloud_.mesh.foundObject<volVectorField>(DUcDt);
    tet_.reset(cloud_, hasDUcDt ? &cloud_.mesh.lookupObject<volVectorField>(DUcDt) : nullptr);
}

/// One parcel's sub-step, and what the carrier does along it.
class SecondOrderPath::ParcelSubStep
{
public:
    ParcelSubStep(SecondOrderPath& path, const ForceCall& call);

    Result take(History& history, const ParcelHistory& parcel, ForceSums& sums) const;

private:
    using Shift = ParcelPlace::Shift;
    using Shape = SubStep::Shape;
    struct Forces;
    struct End;

    scalar reynolds(const Vector3& slip) const
    {
        return reynoldsBySpeed_ * mag(toVector(slip) - outOfPlane_);
    }
    Vector3 carrierAtStart(const ParcelRecord& record, bool opensStep) const;
    Forces forcesAlong(const ParcelRecord& record, History::Step& step, ForceSums& sums) const;
    Vector3 solve(ParcelRecord& record, History::Step& step, ForceSums& sums) const;
    End endOf(const ParcelRecord& record, const Vector3& carrierChange, const Shape& change) const;
    [[gnu::noinline]] Obstacles::End confine(Shift free, const ParcelRecord& record,
                                             Vector3 carrierChange) const;
    Shape pressed(const Shape& change, const Vector3& carrierChange, const Obstacles::End& end,
                  bool lands) const;
    vector carrierChangeOver(const barycentric& change) const;
    Vector3 carrierAt(const Shift& shift, const vector& change) const;
    Vector3 inPlane(const vector& v) const;
    vector offsetOf(const Vector3& displacement) const;

    SecondOrderPath& path_;
    const ForceCall& call_;
    ParcelPlace place_;
    /// In two dimensions, the part of the carrier that only adds to the drag.
    vector outOfPlane_;
    /// The carrier at the parcel, with what dispersion and the source correction add.
    vector Uc_;
    CarrierChange::Terms terms_;
    scalar reynoldsBySpeed_;
};

inline SecondOrderPath::ParcelSubStep::ParcelSubStep(SecondOrderPath& path, const ForceCall& call)
    : path_(path),
      call_(call),
      place_(call.p, path.tet_, path.boundary_),
      outOfPlane_(call.Uc - cmptMultiply(call.Uc, path.solved_)),
      Uc_(call.Uc),
      reynoldsBySpeed_(call.reynoldsBySpeed())
{
    if (path.change_.isKnown())
    {
        // After an injector's move the parcel goes through the whole step again, so during that
        // move the carrier waits at the step's start.
        const bool waits = isBeingInjected(call.p);
        const scalar to = waits ? 0 : timeFraction(call.p);
        const scalar from = waits ? 0 : to - call.h / path.step_;
        const Shift toMiddle = place_.shift(offsetOf(-0.5 * call.h * toVector3(call.p.U())));
        terms_ = path.change_.over(from, to, place_, toMiddle.within(carrierReach));
        if (waits)
        {
            terms_.acceleration = Zero;
        }
    }
}

inline Vector3 SecondOrderPath::ParcelSubStep::inPlane(const vector& v) const
{
    return toVector3(cmptMultiply(v, path_.solved_));
}

inline vector SecondOrderPath::ParcelSubStep::offsetOf(const Vector3& displacement) const
{
    return cmptMultiply(toVector(displacement), path_.tracked_);
}

inline vector SecondOrderPath::ParcelSubStep::carrierChangeOver(const barycentric& change) const
{
    const LinearField& linear = place_.tet().velocity();
    return linear.isInUse()             ? linear.changeOver(change)
           : path_.isPiecewiseConstant_ ? vector::zero
                                        : place_.changeOf(call_.carrier, change);
}

inline Vector3 SecondOrderPath::ParcelSubStep::carrierAt(const Shift& shift,
                                                         const vector& change) const
{
    return inPlane(Uc_ + change + carrierChangeOver(shift.within(carrierReach)));
}

/// That is the last sub-step's end, unless the carrier may have jumped.
inline Vector3 SecondOrderPath::ParcelSubStep::carrierAtStart(const ParcelRecord& record,
                                                              bool opensStep) const
{
    if (record.phase == Phase::running && !path_.isPiecewiseConstant_ &&
        !path_.settings_.perturbsCarrier && !(opensStep && path_.change_.mayHaveJumped()))
    {
        return record.carrier;
    }
    return carrierAt(
        place_.shift(offsetOf(record.positionCorrection - call_.h * toVector3(call_.p.U()))),
        terms_.velocityAtStart);
}

/// Where a sub-step ends.
struct SecondOrderPath::ParcelSubStep::End
{
    /// From where OpenFOAM has put the parcel, by the equation of motion alone.
    Vector3 departure;
    Shift shift;
    /// Null if the parcel is free, as it nearly always is. It holds until the next endOf().
    const Obstacles::End* met;

    bool isPressed() const { return met && met->isPressed; }
};

inline SecondOrderPath::ParcelSubStep::End
SecondOrderPath::ParcelSubStep::endOf(const ParcelRecord& record, const Vector3& carrierChange,
                                      const Shape& change) const
{
    const Vector3 departure = SubStep::departure(call_.h, carrierChange, change);
    End end{departure, place_.shift(offsetOf(record.positionCorrection + departure)), nullptr};
    if (!end.shift.staysInside ||
        dot(record.velocity, toVector3(call_.p.U()) - record.velocity) < 0)
    {
        path_.met_ = confine(end.shift, record, carrierChange);
        end.met = &path_.met_;
        end.shift = place_.shift(end.met->offset);
    }
    return end;
}

Obstacles::End SecondOrderPath::ParcelSubStep::confine(Shift free, const ParcelRecord& record,
                                                       Vector3 carrierChange) const
{
    const vector& velocity = call_.p.U();
    const Obstacles obstacles(place_, call_.h, offsetOf(record.positionCorrection),
                              record.dragRate >= 0 ? toVector(record.velocity) : velocity);
    // A steady cloud has no time to lag behind.
    const bool isUniform =
        path_.cloud_.solution.transient() &&
        mag(call_.h * carrierChangeOver(free.change)) < 0.1 * mag(call_.h * velocity + free.offset);
    Obstacles::End met = obstacles.confine(free.offset, isUniform);
    if (met.arrival < 1)
    {
        // The carrier has made its whole change by the time that the parcel arrives.
        const vector& outwards = met.overshoot;
        const vector early = offsetOf(0.5 * (1 - met.arrival) * call_.h * carrierChange);
        met.offset += early - (early & outwards) / (magSqr(outwards) + VSMALL) * outwards;
    }
    return met;
}

/// The slip's change if the parcel has no motion across the wall. It keeps a trace of its free
/// velocity: towards a wall on which it lands, for that wall's rule, and away from any other.
SubStep::Shape SecondOrderPath::ParcelSubStep::pressed(const Shape& change,
                                                       const Vector3& carrierChange,
                                                       const Obstacles::End& end, bool lands) const
{
    const auto across = [&end](const Vector3& v)
    { return v - toVector3(end.freedom & toVector(v)); };
    const Vector3 velocity = toVector3(call_.p.U());
    const Vector3 free = across(velocity + carrierChange + change.atEnd());
    const Vector3 wall = toVector3(end.overshoot / (mag(end.overshoot) + VSMALL));
    const Vector3 trace = 1e-6 * ((lands ? 2 * dot(free, wall) : 0) * wall - free);
    return {change.jump - across(change.jump + velocity),
            change.ramp - across(change.ramp + carrierChange) + trace};
}

/// The other forces over a sub-step, and the carrier at its guessed end.
struct SecondOrderPath::ParcelSubStep::Forces
{
    double inertia;
    double dragRate;
    Vector3 endAcceleration;
    /// The integral of F/M.
    Vector3 velocityIncrement;
    /// The share of the fluid's acceleration that the pressure gives the particle.
    double pressureShare;
    Vector3 carrier;
};

inline SecondOrderPath::ParcelSubStep::Forces
SecondOrderPath::ParcelSubStep::forcesAlong(const ParcelRecord& record, History::Step& step,
                                            ForceSums& sums) const
{
    const Parcel& p = call_.p;
    const double h = call_.h;
    const Vector3 slip = toVector3(p.U()) - record.carrier;
    const Vector3 carrierChange = inPlane(Uc_ + terms_.velocityAtEnd) - record.carrier;

    const double displaced = p.volume() * call_.rho;
    const double inverseInertia =
        1 / (call_.mass + path_.settings_.otherForces.Cvm.value_or(0) * displaced);

    Forces forces;
    forces.pressureShare = path_.settings_.otherForces.pressureShare * displaced * inverseInertia;
    const Vector3 localIncrement = h * forces.pressureShare * inPlane(terms_.acceleration);
    const bool hasStart = record.dragRate >= 0 && !path_.isPiecewiseConstant_;
    // A rough force is asked once, as OpenFOAM asks it, and acts within this sub-step alone.
    const bool hasRough = !path_.settings_.otherForces.rough.empty();
    const ForceSums rough = hasRough ? call_.roughForces(call_.Re) : ForceSums{{Zero, 0}, Zero, 0};
    const Vector3 roughImpulse = h * inPlane(rough.coupled.Su() + rough.nonCoupled);
    Vector3 velocityIncrement =
        h * record.acceleration + localIncrement + inverseInertia * roughImpulse;
    double dragRate = max(record.dragRate, 0.0);

    // One pass does, unless the drag has changed abruptly.
    constexpr int mostPasses = 12;
    constexpr double notableChange = 0.01;
    for (int pass = 1;; ++pass)
    {
        Shape guess = step.guess(dragRate, inverseInertia, velocityIncrement - carrierChange);
        const End end = endOf(record, carrierChange, guess);
        forces.carrier = carrierAt(end.shift, terms_.velocityAtEnd);
        if (end.isPressed())
        {
            guess = pressed(guess, carrierChange, *end.met, false);
        }

        // The drag goes by the mean slip, and any lift by the slip at the end.
        const double Re = reynolds(slip + guess.mean());
        call_.Uc = p.U() - toVector(slip + guess.atEnd()) + outOfPlane_;
        place_.setTrialPosition(place_.insideAlong(end.shift));
        const LinearField& DUcDt = place_.tet().acceleration();
        call_.smoothForces(Re, sums, !DUcDt.isInUse());
        if (DUcDt.isInUse())
        {
            sums.coupled.Su() += path_.settings_.otherForces.pressureShare * displaced *
                                 DUcDt.at(place_.start() + end.shift.within(carrierReach));
        }
        if (rough.coupled.Sp() != 0)
        {
            sums.coupled.Sp() += call_.roughForces(Re).coupled.Sp();
        }
        step.refineReynolds(Re);

        forces.inertia = call_.mass + sums.addedMass;
        const double inverse = 1 / forces.inertia;
        forces.dragRate = sums.coupled.Sp() * inverse;
        forces.endAcceleration = inPlane(inverse * (sums.coupled.Su() + sums.nonCoupled) +
                                         forces.pressureShare * terms_.convection);
        const Vector3 startAcceleration = hasStart ? record.acceleration : forces.endAcceleration;
        velocityIncrement = 0.5 * h * (startAcceleration + forces.endAcceleration) +
                            localIncrement + inverse * roughImpulse;

        const bool wasBlind = pass == 1 && record.dragRate < 0;
        if (pass == mostPasses ||
            (!wasBlind && h * mag(forces.dragRate - dragRate) < notableChange * (1 + h * dragRate)))
        {
            break;
        }
        dragRate = wasBlind ? forces.dragRate : 0.5 * (dragRate + forces.dragRate);
    }
    call_.Uc = Uc_;
    place_.setTrialPosition(place_.start());
    forces.velocityIncrement = velocityIncrement;
    sums.nonCoupled += rough.nonCoupled;
    return forces;
}

/// Returns the jump that the history has deferred.
inline Vector3 SecondOrderPath::ParcelSubStep::solve(ParcelRecord& record, History::Step& step,
                                                     ForceSums& sums) const
{
    const Parcel& p = call_.p;
    const double h = call_.h;
    const Vector3 velocity = toVector3(p.U());
    const Vector3 slip = velocity - record.carrier;
    const Forces forces = forcesAlong(record, step, sums);

    const double x = forces.dragRate * h;
    const SubStep equation = step.equation(forces.dragRate, forces.inertia);
    const Vector3 forcingSlope =
        h * (forces.pressureShare - 1) * inPlane(terms_.accelerationChange);

    // The end's place and the carrier there depend on each other. Without this second look at the
    // carrier, a tracer would drift out of a vortex.
    Vector3 carrierChange = forces.carrier - record.carrier;
    const End end = endOf(record, carrierChange,
                          equation.solve({forces.velocityIncrement - carrierChange, forcingSlope}));
    const Vector3 carrier = carrierAt(end.shift, terms_.velocityAtEnd);
    carrierChange = carrier - record.carrier;
    const SubStep::Drive drive{forces.velocityIncrement - carrierChange, forcingSlope};
    Shape change = equation.solve(drive);

    // On a face the correction waits, or the parcel would creep up to it in ever shorter moves. But
    // one that has braked hard may never get there.
    const vector& offset = end.shift.offset;
    const bool waits = p.onFace() && dot(toVector3(offset) - record.positionCorrection, velocity) >=
                                         -0.25 * h * dot(velocity, velocity);

    if (end.isPressed())
    {
        change = pressed(change, carrierChange, *end.met, !waits);
    }

    // The default maxCo cuts the step finely enough by itself.
    const bool isInPieces = 3 * h > path_.step_ && !end.isPressed() && step.needsPieces(change);
    const History::Step::Outcome outcome =
        isInPieces ? std::move(step).endInPieces(forces.dragRate, forces.inertia, drive, carrier)
                   : std::move(step).end(change, carrier);
    change = outcome.change;
    if (end.isPressed())
    {
        // The wall bears what the fluid and the other forces leave, and not the carrier.
        const vector unbalanced =
            toVector(forces.inertia * (change.atEnd() - drive.mean + x * (slip + change.mean())) -
                     outcome.impulse);
        call_.wallForce = (unbalanced - (end.met->freedom & unbalanced)) / h;
        sums.nonCoupled += call_.wallForce;
    }

    const vector velocityChange = toVector(carrierChange + change.atEnd());
    vector left = offsetOf(SubStep::departure(h, carrierChange, change) - end.departure);
    if (end.met)
    {
        left = end.met->isCutShort ? vector::zero : end.met->freedom & left;
        path_.hasCutShort_ = path_.hasCutShort_ || end.met->isCutShort;
    }
    left += offset;
    if (!waits)
    {
        left -= end.met && end.met->overshoot != vector::zero
                    ? place_.land(offset, end.met->overshoot, p.U() + velocityChange)
                    : place_.move(end.shift, p.U() + velocityChange);
    }
    record.positionCorrection = toVector3(left);
    record.acceleration = forces.endAcceleration;
    record.dragRate = forces.dragRate;

    sums.coupled.Su() = forces.inertia / h * velocityChange - sums.nonCoupled;
    sums.coupled.Sp() = 0;
    return outcome.deferredJump;
}

inline SecondOrderPath::Result SecondOrderPath::ParcelSubStep::take(History& history,
                                                                    const ParcelHistory& parcel,
                                                                    ForceSums& sums) const
{
    const Parcel& p = call_.p;
    ParcelRecord& record = *parcel.record;
    const bool opensStep = history.opensHostStep(record);
    const Arrival arrival{call_.h, toVector3(p.U()), carrierAtStart(record, opensStep),
                          path_.boundary_.holds(p)};
    const scalar Re =
        opensStep || history.needsReynolds() ? reynolds(arrival.velocity - arrival.carrier) : 0;
    LocalConditions conditions = LocalConditions::of(path_.settings_.kernel.get(), p.d(), call_.rho,
                                                     call_.mu, reynoldsBySpeed_, Re);
    conditions.outOfPlaneSlip = toVector3(-outOfPlane_);

    History::Step step(history, {&record, parcel.modes, history.stateSize()}, arrival, conditions);
    if (step.isInNewFluid())
    {
        record.dragRate = -1;
    }
    return {solve(record, step, sums), Re};
}

// As one function, a sub-step keeps its numbers in registers. What is rare is marked noinline.
[[gnu::flatten]] SecondOrderPath::Result SecondOrderPath::takePortably(const ForceCall& call,
                                                                       History& history,
                                                                       const ParcelHistory& parcel,
                                                                       ForceSums& sums)
{
    return ParcelSubStep(*this, call).take(history, parcel, sums);
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]]
#endif
[[gnu::flatten]] SecondOrderPath::Result
SecondOrderPath::takeWithFma(const ForceCall& call, History& history, const ParcelHistory& parcel,
                             ForceSums& sums)
{
    return ParcelSubStep(*this, call).take(history, parcel, sums);
}

} // namespace Foam::basset
