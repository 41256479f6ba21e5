#include "step/SecondOrderPath.H"

namespace Foam::basset
{
namespace
{

using maxeyRiley::detail::SphereHistory;
using maxeyRiley::detail::SubStep;

/// How far beyond its tetrahedron a field is continued. A force's may be a volume fraction.
constexpr scalar carrierReach = 2;
constexpr scalar forceReach = 0.25;

vector asMask(const Vector<label>& directions)
{
    return vector(directions.x() > 0, directions.y() > 0, directions.z() > 0);
}

} // namespace

SecondOrderPath::SecondOrderPath(const HostCloud& cloud, const HistorySettings& settings,
                                 const CarrierChange& change, const Walls& walls)
    : cloud_(cloud), settings_(settings), change_(change), walls_(walls), tet_(cloud.mesh)
{
}

void SecondOrderPath::beginStep()
{
    solved_ = asMask(cloud_.mesh.solutionD());
    tracked_ = asMask(cloud_.mesh.geometricD());
    step_ = cloud_.mesh.time().deltaTValue();
    const word scheme = cloud_.interpolationSchemeOf(cloud_.U.name());
    isPiecewiseConstant_ = scheme == "cell" || scheme == "cellPatchConstrained";

    // The forces of the pressure have put this field there.
    const word DUcDt = "DUcDt";
    const bool hasDUcDt =
        settings_.pressureShare != 0 && cloud_.mesh.foundObject<volVectorField>(DUcDt);
    tet_.reset(cloud_, hasDUcDt ? &cloud_.mesh.lookupObject<volVectorField>(DUcDt) : nullptr);
}

SecondOrderPath::Stretch::Stretch(SecondOrderPath& path, const ForceCall& call)
    : path_(path),
      call_(call),
      place_(call.p, path.tet_, path.walls_),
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
        const barycentric middle =
            place_.start() +
            place_.shift(offsetOf(-0.5 * call.h * toVector3(call.p.U()))).within(carrierReach);
        terms_ = path.change_.over(from, to, middle, place_.start(), place_.tet().indices());
        if (waits)
        {
            terms_.acceleration = Zero;
        }
    }
}

inline Vector3 SecondOrderPath::Stretch::inPlane(const vector& v) const
{
    return toVector3(cmptMultiply(v, path_.solved_));
}

inline vector SecondOrderPath::Stretch::offsetOf(const Vector3& owed) const
{
    return cmptMultiply(toVector(owed), path_.tracked_);
}

vector SecondOrderPath::Stretch::interpolatedChangeOver(const barycentric& shift) const
{
    const tetIndices tet = place_.tet().indices();
    return path_.isPiecewiseConstant_ ? vector::zero
                                      : call_.carrier.interpolate(place_.start() + shift, tet) -
                                            call_.carrier.interpolate(place_.start(), tet);
}

inline Vector3 SecondOrderPath::Stretch::carrierAt(const Shift& shift, const vector& change) const
{
    const Tetrahedron& tet = place_.tet();
    const barycentric y = shift.within(carrierReach);
    return inPlane(
        Uc_ + change +
        (tet.velocity().isInUse() ? tet.velocity().changeOver(y) : interpolatedChangeOver(y)));
}

Vector3 SecondOrderPath::Stretch::carrierAtStart(const ParcelRecord& record, bool opensStep) const
{
    if (record.phase == Phase::running && !path_.isPiecewiseConstant_ &&
        !path_.settings_.perturbsCarrier && !(opensStep && path_.change_.comesInStairs()))
    {
        return record.carrier;
    }
    return carrierAt(place_.shift(offsetOf(record.owed - call_.h * toVector3(call_.p.U()))),
                     terms_.velocityAtStart);
}

/// The other forces over a sub-step, and the carrier at its guessed end.
struct SecondOrderPath::Stretch::Forces
{
    double inertia;
    double dragRate;
    Vector3 endAcceleration;
    /// The integral of F/M.
    Vector3 kick;
    /// The share of the fluid's acceleration that the pressure gives the particle.
    double pressureShare;
    Vector3 carrier;
};

inline SecondOrderPath::Stretch::Forces
SecondOrderPath::Stretch::forcesAlong(const Motion& motion, SphereHistory& history,
                                      Loads& loads) const
{
    const Parcel& p = call_.p;
    const double h = call_.h;
    const Vector3 slip = toVector3(p.U()) - motion.carrier;
    const Vector3 carrierChange = inPlane(Uc_ + terms_.velocityAtEnd) - motion.carrier;

    const double displaced = p.volume() * call_.rho;
    const double inverseInertia = 1 / (call_.mass + path_.settings_.Cvm.value_or(0) * displaced);

    Forces forces;
    forces.pressureShare = path_.settings_.pressureShare * displaced * inverseInertia;
    const Vector3 localKick = h * forces.pressureShare * inPlane(terms_.acceleration);
    const bool hasStart = motion.dragRate >= 0 && !path_.isPiecewiseConstant_;
    Vector3 kick = h * motion.acceleration + localKick;
    double dragRate = max(motion.dragRate, 0.0);

    // One pass does, unless the drag has changed abruptly.
    constexpr int mostPasses = 12;
    constexpr double notableChange = 0.01;
    for (int pass = 1;; ++pass)
    {
        const SubStep::Shape guess =
            SubStep::guess(slip, dragRate * h, history.law().coefficient * inverseInertia,
                           history.memory(), kick - carrierChange);
        const Shift shift = place_.shiftOffWalls(
            offsetOf(motion.owed + SubStep::departure(h, carrierChange, guess)));
        forces.carrier = carrierAt(shift, terms_.velocityAtEnd);

        // The drag goes by the mean slip, and any lift by the slip at the end.
        const double Re = reynolds(slip + guess.mean());
        call_.Uc = p.U() - toVector(slip + guess.atEnd()) + outOfPlane_;
        const barycentric end = place_.start() + shift.within(forceReach);
        place_.pretend(end);
        const LinearField& DUcDt = place_.tet().acceleration();
        call_.otherForces(Re, loads, !DUcDt.isInUse());
        if (DUcDt.isInUse())
        {
            loads.coupled.Su() += path_.settings_.pressureShare * displaced * DUcDt.at(end);
        }
        history.reconsider(Re);

        forces.inertia = call_.mass + loads.addedMass;
        const double inverse = 1 / forces.inertia;
        forces.dragRate = loads.coupled.Sp() * inverse;
        forces.endAcceleration = inPlane(inverse * (loads.coupled.Su() + loads.nonCoupled) +
                                         forces.pressureShare * terms_.convection);
        const Vector3 startAcceleration = hasStart ? motion.acceleration : forces.endAcceleration;
        kick = 0.5 * h * (startAcceleration + forces.endAcceleration) + localKick;

        const bool wasBlind = pass == 1 && motion.dragRate < 0;
        if (pass == mostPasses ||
            (!wasBlind && h * mag(forces.dragRate - dragRate) < notableChange * (1 + h * dragRate)))
        {
            break;
        }
        dragRate = wasBlind ? forces.dragRate : 0.5 * (dragRate + forces.dragRate);
    }
    call_.Uc = Uc_;
    place_.pretend(place_.start());
    forces.kick = kick;
    return forces;
}

void SecondOrderPath::Stretch::take(Motion& motion, SphereHistory& history, Loads& loads) const
{
    const Parcel& p = call_.p;
    const double h = call_.h;
    const Vector3 velocity = toVector3(p.U());
    const Vector3 slip = velocity - motion.carrier;
    const Forces forces = forcesAlong(motion, history, loads);

    const double x = forces.dragRate * h;
    const SubStep step(slip, x, history.law().coefficient / forces.inertia, history.memory());
    const Vector3 bend = h * (forces.pressureShare - 1) * inPlane(terms_.accelerationChange);

    // The end's place and the carrier there depend on each other. Without this second look at the
    // carrier, a tracer would drift out of a vortex.
    Vector3 carrierChange = forces.carrier - motion.carrier;
    const Vector3 departure =
        SubStep::departure(h, carrierChange, step.solve({forces.kick - carrierChange, bend}));
    const Shift shift = place_.shiftOffWalls(offsetOf(motion.owed + departure));
    const Vector3 carrier = carrierAt(shift, terms_.velocityAtEnd);
    carrierChange = carrier - motion.carrier;
    const SubStep::Drive drive{forces.kick - carrierChange, bend};
    SubStep::Shape change = step.solve(drive);

    // The default maxCo cuts the step finely enough by itself.
    const bool isLong = 3 * h > path_.step_;
    motion.impulse += isLong && history.needsPieces(slip, change)
                          ? history.endInPieces(slip, x, forces.inertia, drive, change)
                          : history.end(change);

    // On a face the mending waits, or the parcel would creep up to it in ever shorter moves. But
    // one that has braked hard may never get there.
    const bool waits =
        p.onFace() && dot(departure, velocity) >= -0.25 * h * dot(velocity, velocity);
    const vector velocityChange = toVector(carrierChange + change.atEnd());
    const vector left =
        waits ? shift.offset : shift.offset - place_.move(shift, p.U() + velocityChange);
    motion.owed =
        toVector3(left + offsetOf(SubStep::departure(h, carrierChange, change) - departure));
    motion.carrier = carrier;
    motion.acceleration = forces.endAcceleration;
    motion.dragRate = forces.dragRate;

    loads.coupled.Su() = forces.inertia / h * velocityChange - loads.nonCoupled;
    loads.coupled.Sp() = 0;
}

} // namespace Foam::basset
