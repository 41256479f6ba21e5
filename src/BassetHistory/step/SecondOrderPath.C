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
    : cloud_(cloud), settings_(settings), change_(change), walls_(walls)
{
}

void SecondOrderPath::beginStep()
{
    solved_ = asMask(cloud_.mesh.solutionD());
    tracked_ = asMask(cloud_.mesh.geometricD());
    step_ = cloud_.mesh.time().deltaTValue();
    const word scheme(cloud_.solution.interpolationSchemes().lookup(cloud_.U.name()));
    isPiecewiseConstant_ = scheme == "cell" || scheme == "cellPatchConstrained";
}

SecondOrderPath::Stretch::Stretch(const SecondOrderPath& path, const ForceCall& call)
    : path_(path),
      call_(call),
      place_(call.p, path.walls_),
      outOfPlane_(call.Uc - cmptMultiply(call.Uc, path.solved_)),
      reynoldsBySpeed_(call.reynoldsBySpeed())
{
    if (path.settings_.perturbsCarrier)
    {
        perturbation_ = call.Uc - call.carrier.interpolate(place_.start(), place_.tet());
    }
    if (path.change_.isKnown())
    {
        // After an injector's move the parcel goes through the whole step again, so during that
        // move the carrier waits at the step's start.
        const bool waits = isBeingInjected(call.p);
        const scalar to = waits ? 0 : timeFraction(call.p);
        const scalar from = waits ? 0 : to - call.h / path.step_;
        const barycentric middle =
            place_.at(offsetOf(-0.5 * call.h * toVector3(call.p.U())), carrierReach);
        terms_ = path.change_.over(from, to, middle, place_.start(), place_.tet());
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

inline Vector3 SecondOrderPath::Stretch::carrierAt(const vector& offset, const vector& change) const
{
    return inPlane(call_.carrier.interpolate(place_.at(offset, carrierReach), place_.tet()) +
                   (perturbation_ + change));
}

Vector3 SecondOrderPath::Stretch::carrierAtStart(const ParcelRecord& record, bool opensStep) const
{
    if (record.phase == Phase::running && !path_.isPiecewiseConstant_ &&
        !path_.settings_.perturbsCarrier && !(opensStep && path_.change_.comesInStairs()))
    {
        return record.carrier;
    }
    return carrierAt(offsetOf(record.owed - call_.h * toVector3(call_.p.U())),
                     terms_.velocityAtStart);
}

/// The other forces over a sub-step, and the carrier at its guessed end.
struct SecondOrderPath::Stretch::Forces
{
    Loads loads;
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
SecondOrderPath::Stretch::forcesAlong(const Motion& motion, SphereHistory& history) const
{
    const Parcel& p = call_.p;
    const double h = call_.h;
    const vector Uc = call_.Uc;
    const Vector3 slip = toVector3(p.U()) - motion.carrier;
    const Vector3 carrierChange = inPlane(Uc + terms_.velocityAtEnd) - motion.carrier;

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
        const vector offset =
            place_.offWalls(offsetOf(motion.owed + SubStep::departure(h, carrierChange, guess)));
        forces.carrier = carrierAt(offset, terms_.velocityAtEnd);

        // The drag goes by the mean slip, and any lift by the slip at the end.
        const double Re = reynolds(slip + guess.mean());
        call_.Uc = p.U() - toVector(slip + guess.atEnd()) + outOfPlane_;
        place_.pretend(place_.at(offset, forceReach));
        forces.loads = call_.otherForces(Re);
        history.reconsider(Re);

        forces.inertia = call_.mass + forces.loads.addedMass;
        const double inverse = 1 / forces.inertia;
        forces.dragRate = forces.loads.coupled.Sp() * inverse;
        forces.endAcceleration =
            inPlane(inverse * (forces.loads.coupled.Su() + forces.loads.nonCoupled) +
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
    call_.Uc = Uc;
    place_.pretend(place_.start());
    forces.kick = kick;
    return forces;
}

Loads SecondOrderPath::Stretch::take(Motion& motion, SphereHistory& history) const
{
    const Parcel& p = call_.p;
    const double h = call_.h;
    const Vector3 velocity = toVector3(p.U());
    const Vector3 slip = velocity - motion.carrier;
    const Forces forces = forcesAlong(motion, history);

    const double x = forces.dragRate * h;
    const SubStep step(slip, x, history.law().coefficient / forces.inertia, history.memory());
    const Vector3 bend = h * (forces.pressureShare - 1) * inPlane(terms_.accelerationChange);

    // The end's place and the carrier there depend on each other. Without this second look at the
    // carrier, a tracer would drift out of a vortex.
    Vector3 carrierChange = forces.carrier - motion.carrier;
    const Vector3 departure =
        SubStep::departure(h, carrierChange, step.solve({forces.kick - carrierChange, bend}));
    const vector offset = place_.offWalls(offsetOf(motion.owed + departure));
    const Vector3 carrier = carrierAt(offset, terms_.velocityAtEnd);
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
    const vector left = waits ? offset : offset - place_.move(offset, p.U() + velocityChange);
    motion.owed =
        toVector3(left + offsetOf(SubStep::departure(h, carrierChange, change) - departure));
    motion.carrier = carrier;
    motion.acceleration = forces.endAcceleration;
    motion.dragRate = forces.dragRate;

    const vector total = forces.inertia / h * velocityChange;
    return {forceSuSp(total - forces.loads.nonCoupled, 0), forces.loads.nonCoupled,
            forces.loads.addedMass};
}

} // namespace Foam::basset
