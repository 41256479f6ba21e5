// A sub-step near a wall, which is taken in pieces.

#include "step/ParcelSubStepSolve.H"

namespace Foam::basset
{

SecondOrderPath::Result ParcelSubStep::takeNearWalls(History& history, const ParcelHistory& parcel,
                                                     ForceSums& sums)
{
    Parcel& p = call_.p;
    ParcelRecord& record = *parcel.record;
    const bool opensStep = history.opensHostStep(record);
    WallApproach walls(path_.wallSites_, *path_.walls_, path_.settings_.walls, call_, parcel,
                       place_.position());
    walls_ = &walls;
    const maxeyRiley::detail::Resistance sphere{0, 0, 3 * M_PI * call_.mu * p.d(),
                                                p.volume() * call_.rho};
    const vector firstCorrection = toVector(record.positionCorrection);
    Vector3 velocity = toVector3(p.U());
    Vector3 offset = record.positionCorrection - call_.h * velocity;
    const bool isNewToWall = walls.findStart(offsetOf(offset), timeFractionAfter(0));

    Solution solution{};
    Outcome::Fate fate = Outcome::rebounds;
    vector nonCoupledImpulse = Zero;
    scalar left = call_.h;
    for (int piece = 0; piece == 0 || (left > 0 && fate == Outcome::rebounds); ++piece)
    {
        const scalar done = call_.h - left;
        const scalar h =
            walls.beginPiece(offsetOf(offset), offsetOf(velocity), left,
                             [this, done](scalar time) { return timeFractionAfter(done + time); });
        left -= h;
        record.positionCorrection = offset + h * velocity;
        beginPiece(done, h, velocity, record.positionCorrection);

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
        (!p.onFace() && magSqr(lag) > sqr(0.005 * walls.start().gap() * p.d())))
    {
        record.positionCorrection = toVector3(shiftThroughCells(p, lag) * lag);
    }
    if (fate != Outcome::rebounds)
    {
        stick(p);
    }
    walls_ = nullptr;
    return {velocity - record.velocity, fate == Outcome::escapes};
}

SecondOrderPath::Result SecondOrderPath::takeNearWalls(const ForceCall& call, History& history,
                                                       const ParcelHistory& parcel, ForceSums& sums)
{
    return ParcelSubStep(*this, call).takeNearWalls(history, parcel, sums);
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]]
#endif
[[gnu::flatten]] SecondOrderPath::Result
SecondOrderPath::takeNearWallsWithFma(const ForceCall& call, History& history,
                                      const ParcelHistory& parcel, ForceSums& sums)
{
    return ParcelSubStep(*this, call).takeNearWalls(history, parcel, sums);
}

} // namespace Foam::basset
