// The solution of a sub-step, in open fluid and near a wall alike.
#pragma once

#include "step/ParcelSubStep.H"

namespace Foam::basset
{

template<class Step>
ParcelSubStep::End ParcelSubStep::endOf(const ParcelRecord& record, const Vector3& carrierChange,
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
        path_.met_ = confine(Shift(end.shift), record, carrierChange);
        end.met = &path_.met_;
        end.shift = place_.shift(end.met->offset);
    }
    return end;
}

template<class Step>
ParcelSubStep::Forces ParcelSubStep::forcesAlong(const ParcelRecord& record, Step& step,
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

/// On a face the correction waits, or the parcel would creep up to it in ever shorter moves. But
/// one that has braked hard may never get there.
inline bool ParcelSubStep::waitsOnFace(const vector& correction) const
{
    const Parcel& p = call_.p;
    return p.onFace() && (correction & p.U()) >= -0.25 * call_.h * magSqr(p.U());
}

template<class Step>
ParcelSubStep::Solution ParcelSubStep::solve(ParcelRecord& record, Step& step,
                                             ForceSums& sums) const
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
inline void ParcelSubStep::settle(ParcelRecord& record, const Solution& solution,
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

} // namespace Foam::basset
