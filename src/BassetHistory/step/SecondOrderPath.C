#include "step/SecondOrderPath.H"

namespace Foam::basset
{
namespace
{

using maxeyRiley::detail::SubStep;

/// How far beyond its tetrahedron the carrier is continued, in heights of that.
constexpr scalar carrierReach = 2;

template<class Step>
constexpr bool heedsWalls = std::is_same_v<Step, History::WallStep>;

vector asMask(const Vector<label>& directions)
{
    return vector(directions.x() > 0, directions.y() > 0, directions.z() > 0);
}

} // namespace

SecondOrderPath::SecondOrderPath(const HostCloud& cloud, const HistorySettings& settings,
                                 const CarrierChange& change, const BoundaryFaces& boundary)
    : cloud_(cloud), settings_(settings), change_(change), boundary_(boundary), tet_(cloud.mesh)
{
    if (settings.walls.areOn)
    {
        walls_ = std::make_unique<WallSearch>(cloud, settings.walls.patches);
    }
}

void SecondOrderPath::beginStep()
{
    solved_ = asMask(cloud_.mesh.solutionD());
    tracked_ = asMask(cloud_.mesh.geometricD());
    hasCutShort_ = false;
    longestWallTime_ = 0;
    if (walls_)
    {
        walls_->update();
    }
    step_ = cloud_.mesh.time().deltaTValue();
    const word scheme = cloud_.interpolationSchemeOf(cloud_.U.name());
    isPiecewiseConstant_ = scheme == "cell" || scheme == "cellPatchConstrained";

    // pressureGradient and virtualMass have registered this field with the mesh.
    const word DUcDt = "DUcDt";
    const bool hasDUcDt =
        settings_.otherForces.pressureShare != 0 && cloud_.mesh.foundObject<volVectorField>(DUcDt);
    tet_.reset(cloud_, hasDUcDt ? &cloud_.mesh.lookupObject<volVectorField>(DUcDt) : nullptr);
}

/// One parcel's sub-step, and what the carrier does along it. Near a wall it is taken in pieces.
class SecondOrderPath::ParcelSubStep
{
public:
    ParcelSubStep(SecondOrderPath& path, const ForceCall& call);

    Result take(History& history, const ParcelHistory& parcel, ForceSums& sums);
    Result takeNearWalls(History& history, const ParcelHistory& parcel, ForceSums& sums);

private:
    using Shift = ParcelPlace::Shift;
    using Shape = SubStep::Shape;
    struct Forces;
    struct End;
    struct Solution;

    scalar reynolds(const Vector3& slip) const
    {
        return reynoldsBySpeed_ * mag(toVector(slip) - outOfPlane_);
    }
    scalar timeFractionAfter(scalar time) const;
    void beginPiece(scalar done, scalar h, const Vector3& velocity, const Vector3& straightEnd);
    Vector3 carrierAtStart(const ParcelRecord& record, bool opensStep) const;
    LocalConditions conditionsAt(const Arrival& arrival, bool needsReynolds) const;
    template<class Step>
    Forces forcesAlong(const ParcelRecord& record, Step& step, ForceSums& sums) const;
    template<class Step>
    Solution solve(ParcelRecord& record, Step& step, ForceSums& sums) const;
    template<class Step>
    End endOf(const ParcelRecord& record, const Vector3& carrierChange, const Shape& change) const;
    bool waitsOnFace(const vector& correction) const;
    void settle(ParcelRecord& record, const Solution& solution, ForceSums& sums) const;
    Shape held(const Shape& change, const Vector3& carrierChange, const tensor& freedom,
               const vector& wallVelocity) const;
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
    scalar reynoldsBySpeed_;
    /// A rough force is asked once, as OpenFOAM asks it, and acts within this sub-step alone.
    ForceSums rough_{{Zero, 0}, Zero, 0};

    /// Of the present piece.
    scalar h_ = 0;
    Vector3 velocity_;
    CarrierChange::Terms terms_;
    WallApproach* walls_ = nullptr;
};

inline SecondOrderPath::ParcelSubStep::ParcelSubStep(SecondOrderPath& path, const ForceCall& call)
    : path_(path),
      call_(call),
      place_(call.p, path.tet_, path.boundary_),
      outOfPlane_(call.Uc - cmptMultiply(call.Uc, path.solved_)),
      Uc_(call.Uc),
      reynoldsBySpeed_(call.reynoldsBySpeed())
{
    if (!path.settings_.otherForces.rough.empty())
    {
        rough_ = call.roughForces(call.Re);
    }
}

/// After an injector's move the parcel goes through the whole step again, so during that move the
/// carrier waits at the step's start.
inline scalar SecondOrderPath::ParcelSubStep::timeFractionAfter(scalar time) const
{
    return isBeingInjected(call_.p) || !path_.cloud_.solution.transient()
               ? 0
               : timeFraction(call_.p) - (call_.h - time) / path_.step_;
}

/// `straightEnd` is the offset at which the piece would end with no change in its velocity.
inline void SecondOrderPath::ParcelSubStep::beginPiece(scalar done, scalar h,
                                                       const Vector3& velocity,
                                                       const Vector3& straightEnd)
{
    h_ = h;
    velocity_ = velocity;
    if (path_.change_.isKnown())
    {
        const Shift toMiddle = place_.shift(offsetOf(straightEnd - 0.5 * h * velocity));
        terms_ = path_.change_.over(timeFractionAfter(done), timeFractionAfter(done + h), place_,
                                    toMiddle.within(carrierReach));
        if (isBeingInjected(call_.p))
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
    return carrierAt(place_.shift(offsetOf(record.positionCorrection - h_ * velocity_)),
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

template<class Step>
SecondOrderPath::ParcelSubStep::End
SecondOrderPath::ParcelSubStep::endOf(const ParcelRecord& record, const Vector3& carrierChange,
                                      const Shape& change) const
{
    const Vector3 departure = SubStep::departure(h_, carrierChange, change);
    vector offset = offsetOf(record.positionCorrection + departure);
    if constexpr (heedsWalls<Step>)
    {
        offset = walls_->keepOff(offset);
    }
    End end{departure, place_.shift(offset), nullptr};
    if (!end.shift.staysInside || dot(record.velocity, velocity_ - record.velocity) < 0)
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
    const vector velocity = toVector(velocity_);
    Vector3 before = record.dragRate >= 0 ? record.velocity : velocity_;
    if (walls_ != nullptr && walls_->isTouching())
    {
        before += walls_->start().across() * (velocity_ - before);
    }
    // Only a cloud function turns a parcel back. A collision or a rebound is followed as it is.
    const Obstacles obstacles(place_, h_, velocity, offsetOf(record.positionCorrection),
                              toVector(before), path_.settings_.hasFunctions);
    // A steady cloud has no time to lag behind.
    const bool isUniform =
        path_.cloud_.solution.transient() &&
        mag(h_ * carrierChangeOver(free.change)) < 0.1 * mag(h_ * velocity + free.offset);
    Obstacles::End met = obstacles.confine(free.offset, isUniform);
    if (met.arrival < 1)
    {
        // The carrier has made its whole change by the time that the parcel arrives.
        const vector& outwards = met.overshoot;
        const vector early = offsetOf(0.5 * (1 - met.arrival) * h_ * carrierChange);
        met.offset += early - (early & outwards) / (magSqr(outwards) + VSMALL) * outwards;
    }
    return met;
}

/// The slip's change if the parcel has no motion across the wall but the wall's own.
SubStep::Shape SecondOrderPath::ParcelSubStep::held(const Shape& change,
                                                    const Vector3& carrierChange,
                                                    const tensor& freedom,
                                                    const vector& wallVelocity) const
{
    const auto across = [&freedom](const Vector3& v)
    { return v - toVector3(freedom & toVector(v)); };
    return {change.jump - across(change.jump + velocity_ - toVector3(wallVelocity)),
            change.ramp - across(change.ramp + carrierChange)};
}

/// A parcel whose centre is pressed on the boundary keeps a trace of its free velocity: towards a
/// face on which it lands, for that patch's rule, and away from any other.
SubStep::Shape SecondOrderPath::ParcelSubStep::pressed(const Shape& change,
                                                       const Vector3& carrierChange,
                                                       const Obstacles::End& end, bool lands) const
{
    Shape result = held(change, carrierChange, end.freedom, Zero);
    const Vector3 free = change.atEnd() - result.atEnd();
    const Vector3 wall = toVector3(end.overshoot / (mag(end.overshoot) + VSMALL));
    result.ramp += 1e-6 * ((lands ? 2 * dot(free, wall) : 0) * wall - free);
    return result;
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

template<class Step>
SecondOrderPath::ParcelSubStep::Forces
SecondOrderPath::ParcelSubStep::forcesAlong(const ParcelRecord& record, Step& step,
                                            ForceSums& sums) const
{
    const Parcel& p = call_.p;
    const double h = h_;
    const Vector3 slip = velocity_ - record.carrier;
    Vector3 straightCarrier = inPlane(Uc_ + terms_.velocityAtEnd);
    if constexpr (heedsWalls<Step>)
    {
        straightCarrier =
            carrierAt(place_.shift(offsetOf(record.positionCorrection)), terms_.velocityAtEnd);
        step.setLastCarrier(straightCarrier);
    }
    const Vector3 carrierChange = straightCarrier - record.carrier;

    const double displaced = p.volume() * call_.rho;
    const double inverseInertia =
        1 / (call_.mass + path_.settings_.otherForces.Cvm.value_or(0) * displaced);

    Forces forces;
    forces.pressureShare = path_.settings_.otherForces.pressureShare * displaced * inverseInertia;
    const Vector3 localIncrement = h * forces.pressureShare * inPlane(terms_.acceleration);
    const bool hasStart = record.dragRate >= 0 && !path_.isPiecewiseConstant_;
    const Vector3 roughImpulse = h * inPlane(rough_.coupled.Su() + rough_.nonCoupled);
    Vector3 velocityIncrement =
        h * record.acceleration + localIncrement + inverseInertia * roughImpulse;
    double dragRate = max(record.dragRate, 0.0);

    // One pass does, unless the drag has changed abruptly.
    constexpr int mostPasses = 12;
    constexpr double notableChange = 0.01;
    for (int pass = 1;; ++pass)
    {
        Shape guess = step.guess(dragRate, inverseInertia, velocityIncrement - carrierChange);
        End end = endOf<Step>(record, carrierChange, guess);
        if constexpr (heedsWalls<Step>)
        {
            if (walls_->aimAgain(end.shift.offset))
            {
                step.endAt(walls_->end());
                guess = step.guess(dragRate, inverseInertia, velocityIncrement - carrierChange);
                end = endOf<Step>(record, carrierChange, guess);
            }
            if (const WallApproach::Contact& contact = walls_->contact(); contact.isPressed)
            {
                guess = held(guess, carrierChange, contact.freedom, contact.velocity);
            }
        }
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
        if (rough_.coupled.Sp() != 0)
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
    sums.nonCoupled += rough_.nonCoupled;
    return forces;
}

/// What a sub-step, or a piece of it, has come to.
struct SecondOrderPath::ParcelSubStep::Solution
{
    End end;
    /// How far the true end is beyond the one at which the carrier was taken.
    vector rest;
    Vector3 velocityChange;
    Vector3 deferredJump;
    double inertia;
    bool waits;
};

/// On a face the correction waits, or the parcel would creep up to it in ever shorter moves. But
/// one that has braked hard may never get there.
inline bool SecondOrderPath::ParcelSubStep::waitsOnFace(const vector& correction) const
{
    const Parcel& p = call_.p;
    return p.onFace() && (correction & p.U()) >= -0.25 * call_.h * magSqr(p.U());
}

template<class Step>
SecondOrderPath::ParcelSubStep::Solution
SecondOrderPath::ParcelSubStep::solve(ParcelRecord& record, Step& step, ForceSums& sums) const
{
    const double h = h_;
    const Vector3 slip = velocity_ - record.carrier;
    const Forces forces = forcesAlong(record, step, sums);

    auto equation = step.equation(forces.dragRate, forces.inertia);
    const Vector3 forcingSlope =
        h * (forces.pressureShare - 1) * inPlane(terms_.accelerationChange);
    const auto solveWith = [&](const Vector3& lastCarrier)
    {
        if constexpr (heedsWalls<Step>)
        {
            step.setLastCarrier(lastCarrier);
        }
        return equation.solve(
            {forces.velocityIncrement - (lastCarrier - record.carrier), forcingSlope});
    };

    // The end's place and the carrier there depend on each other. Without this second look at the
    // carrier, a tracer would drift out of a vortex.
    const End end = endOf<Step>(record, forces.carrier - record.carrier, solveWith(forces.carrier));
    const Vector3 carrier = carrierAt(end.shift, terms_.velocityAtEnd);
    const Vector3 carrierChange = carrier - record.carrier;
    const SubStep::Drive drive{forces.velocityIncrement - carrierChange, forcingSlope};
    Shape change = solveWith(carrier);

    const bool waits = waitsOnFace(end.shift.offset - toVector(record.positionCorrection));
    if (end.isPressed())
    {
        change = pressed(change, carrierChange, *end.met, !waits);
    }
    History::Step::Outcome outcome;
    if constexpr (heedsWalls<Step>)
    {
        const WallApproach::Contact& contact = walls_->contact();
        outcome = std::move(step).end(
            contact.isPressed ? held(change, carrierChange, contact.freedom, contact.velocity)
                              : change,
            carrier);
    }
    else
    {
        // The default maxCo cuts the step finely enough by itself.
        const bool isInPieces = 3 * h > path_.step_ && !end.isPressed() && step.needsPieces(change);
        outcome = isInPieces
                      ? std::move(step).endInPieces(forces.dragRate, forces.inertia, drive, carrier)
                      : std::move(step).end(change, carrier);
    }
    change = outcome.change;
    if (heedsWalls<Step> || end.isPressed())
    {
        // The wall bears what the open fluid and the other forces leave, and not the carrier.
        const Vector3 unbalanced = forces.inertia * (change.atEnd() - drive.mean +
                                                     forces.dragRate * h * (slip + change.mean())) -
                                   outcome.impulse;
        call_.wallForce = toVector(1 / h * unbalanced);
        sums.nonCoupled += call_.wallForce;
    }

    vector rest = offsetOf(SubStep::departure(h, carrierChange, change) - end.departure);
    if constexpr (heedsWalls<Step>)
    {
        rest = walls_->contact().freedom & rest;
    }
    if (end.met)
    {
        rest = end.met->isCutShort ? vector::zero : end.met->freedom & rest;
        path_.hasCutShort_ = path_.hasCutShort_ || end.met->isCutShort;
    }
    record.acceleration = forces.endAcceleration;
    record.dragRate = forces.dragRate;
    return {end, rest, carrierChange + change.atEnd(), outcome.deferredJump, forces.inertia, waits};
}

/// Corrects the position, and sets the force that gives the new velocity.
inline void SecondOrderPath::ParcelSubStep::settle(ParcelRecord& record, const Solution& solution,
                                                   ForceSums& sums) const
{
    const End& end = solution.end;
    const vector velocityChange = toVector(solution.velocityChange);
    const vector velocity = call_.p.U() + velocityChange;
    vector left = solution.rest + end.shift.offset;
    if (!solution.waits)
    {
        left -= end.met && end.met->overshoot != vector::zero
                    ? place_.land(end.shift.offset, end.met->overshoot, velocity)
                    : place_.move(end.shift, velocity);
    }
    record.positionCorrection = toVector3(left);
    sums.coupled.Su() = solution.inertia / call_.h * velocityChange - sums.nonCoupled;
    sums.coupled.Sp() = 0;
}

inline LocalConditions SecondOrderPath::ParcelSubStep::conditionsAt(const Arrival& arrival,
                                                                    bool needsReynolds) const
{
    const scalar Re = needsReynolds ? reynolds(arrival.velocity - arrival.carrier) : 0;
    LocalConditions conditions = LocalConditions::of(path_.settings_.kernel.get(), call_.p.d(),
                                                     call_.rho, call_.mu, reynoldsBySpeed_, Re);
    conditions.outOfPlaneSlip = toVector3(-outOfPlane_);
    return conditions;
}

inline SecondOrderPath::Result
SecondOrderPath::ParcelSubStep::take(History& history, const ParcelHistory& parcel, ForceSums& sums)
{
    ParcelRecord& record = *parcel.record;
    const bool opensStep = history.opensHostStep(record);
    beginPiece(0, call_.h, toVector3(call_.p.U()), {});
    const Arrival arrival{h_, velocity_, carrierAtStart(record, opensStep),
                          path_.boundary_.holds(call_.p)};
    const LocalConditions conditions = conditionsAt(arrival, history.needsReynolds());

    History::Step step(history, {&record, parcel.modes, history.stateSize()}, arrival, conditions);
    if (step.isInNewFluid())
    {
        record.dragRate = -1;
    }
    const Solution solution = solve(record, step, sums);
    settle(record, solution, sums);
    return {solution.deferredJump};
}

inline SecondOrderPath::Result
SecondOrderPath::ParcelSubStep::takeNearWalls(History& history, const ParcelHistory& parcel,
                                              ForceSums& sums)
{
    Parcel& p = call_.p;
    ParcelRecord& record = *parcel.record;
    const bool opensStep = history.opensHostStep(record);
    WallApproach walls(*path_.walls_, path_.settings_.walls, call_, parcel, place_.position());
    walls_ = &walls;
    const maxeyRiley::detail::Resistance sphere{0, 0, 3 * M_PI * call_.mu * p.d(),
                                                p.volume() * call_.rho};
    const vector firstCorrection = toVector(record.positionCorrection);
    Vector3 velocity = toVector3(p.U());
    Vector3 offset = record.positionCorrection - call_.h * velocity;
    const bool isNewToWall = walls.findStart(offsetOf(offset), timeFractionAfter(0));

    // No approach takes so many. The limit only keeps a diverging run from hanging.
    constexpr int mostPieces = 2000;
    Solution solution{};
    Outcome::Fate fate = Outcome::rebounds;
    vector nonCoupledImpulse = Zero;
    scalar left = call_.h;
    for (int piece = 0; left > 0 && fate == Outcome::rebounds; ++piece)
    {
        const scalar h = piece < mostPieces ? walls.pieceLength(left, velocity) : left;
        const scalar done = call_.h - left;
        left -= h;
        record.positionCorrection = offset + h * velocity;
        beginPiece(done, h, velocity, record.positionCorrection);
        walls.aim(offsetOf(offset), offsetOf(record.positionCorrection), h,
                  timeFractionAfter(done + h));

        const Arrival arrival{h, velocity,
                              piece == 0 ? carrierAtStart(record, opensStep) : record.carrier};
        LocalConditions conditions = conditionsAt(arrival, history.needsReynolds());
        conditions.wall = &walls.start();
        if (piece == 0 && isNewToWall)
        {
            history.adoptWall(parcel.modes, conditions);
        }
        History::WallStep step(history, {&record, parcel.modes, history.stateSize()}, arrival,
                               conditions, sphere, walls.end());
        if (step.isInNewFluid())
        {
            record.dragRate = -1;
        }
        solution = solve(record, step, sums);
        offset = toVector3(solution.end.shift.offset + solution.rest);
        velocity = record.velocity;
        nonCoupledImpulse += h * sums.nonCoupled;

        if (const std::optional<WallPoint> wall = walls.arrive(solution.end.shift.offset))
        {
            const Outcome outcome = call_.touch(*path_.walls_, *wall, toVector(velocity));
            fate = outcome.fate;
            nonCoupledImpulse += solution.inertia * (outcome.velocity - toVector(velocity));
            velocity = inPlane(outcome.velocity);
        }
    }
    path_.longestWallTime_ = max(path_.longestWallTime_, walls.diffusionTime());

    // OpenFOAM's straight move may have taken the centre to a wall that the sphere stays off.
    const vector& correction = solution.end.shift.offset;
    const bool isOffBoundary =
        path_.boundary_.holds(p) &&
        (correction & path_.boundary_.planeOf(p.face(), p).normal) < -0.25 * p.d();
    solution.waits =
        fate != Outcome::rebounds || (waitsOnFace(correction - firstCorrection) && !isOffBoundary);
    solution.velocityChange = velocity - toVector3(p.U());
    sums.nonCoupled = nonCoupledImpulse / call_.h;
    settle(record, solution, sums);
    // A sphere that has stopped has no velocity with which to cross the faces that are left.
    const vector lag = toVector(record.positionCorrection);
    if (fate != Outcome::rebounds ||
        (!p.onFace() && mag(lag) > 0.005 * walls.start().gap() * p.d()))
    {
        record.positionCorrection = toVector3(shiftThroughCells(p, lag) * lag);
    }
    if (fate != Outcome::rebounds)
    {
        stick(p);
    }
    return {velocity - record.velocity, fate == Outcome::escapes};
}

SecondOrderPath::Result SecondOrderPath::takeNearWalls(const ForceCall& call, History& history,
                                                       const ParcelHistory& parcel, ForceSums& sums)
{
    return ParcelSubStep(*this, call).takeNearWalls(history, parcel, sums);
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
