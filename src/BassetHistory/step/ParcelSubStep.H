// One parcel's second-order sub-step, and how it samples the carrier.
#pragma once

#include "step/SecondOrderPath.H"

namespace Foam::basset
{

using maxeyRiley::detail::SubStep;

/// How far beyond its tetrahedron the carrier is continued, in heights of that.
constexpr scalar carrierReach = 2;

template<class Step>
constexpr bool heedsWalls = std::is_same_v<Step, History::WallStep>;

/// One parcel's sub-step, and what the carrier does along it. Near a wall it is taken in pieces.
class ParcelSubStep
{
public:
    ParcelSubStep(SecondOrderPath& path, const ForceCall& call);

    SecondOrderPath::Result take(History& history, const ParcelHistory& parcel, ForceSums& sums);
    SecondOrderPath::Result takeNearWalls(History& history, const ParcelHistory& parcel,
                                          ForceSums& sums);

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
    [[gnu::noinline]] Obstacles::End confine(const Shift& free, const ParcelRecord& record,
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

/// Where a sub-step ends.
struct ParcelSubStep::End
{
    /// From where OpenFOAM has put the parcel, by the equation of motion alone.
    Vector3 departure;
    Shift shift;
    /// Null if the parcel is free, as it nearly always is. It holds until the next endOf().
    const Obstacles::End* met;

    bool isPressed() const { return met && met->isPressed; }
};

/// The other forces over a sub-step, and the carrier at its guessed end.
struct ParcelSubStep::Forces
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

/// What a sub-step, or a piece of it, has come to.
struct ParcelSubStep::Solution
{
    End end;
    /// How far the true end is beyond the one at which the carrier was taken.
    vector rest;
    Vector3 velocityChange;
    Vector3 deferredJump;
    double inertia;
    bool waits;
};

inline ParcelSubStep::ParcelSubStep(SecondOrderPath& path, const ForceCall& call)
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

inline scalar ParcelSubStep::timeFractionAfter(scalar time) const
{
    return path_.cloud_.solution.transient()
               ? timeFraction(call_.p) - (call_.h - time) / path_.step_
               : 0;
}

/// `straightEnd` is the offset at which the piece would end with no change in its velocity.
inline void ParcelSubStep::beginPiece(scalar done, scalar h, const Vector3& velocity,
                                      const Vector3& straightEnd)
{
    h_ = h;
    velocity_ = velocity;
    if (path_.change_.isKnown())
    {
        // After an injector's move the parcel goes through the whole step again, so during that
        // move the carrier waits at the step's start.
        const bool waits = isBeingInjected(call_.p);
        const Shift toMiddle = place_.shift(offsetOf(straightEnd - 0.5 * h * velocity));
        terms_ = path_.change_.over(waits ? 0 : timeFractionAfter(done),
                                    waits ? 0 : timeFractionAfter(done + h), place_,
                                    toMiddle.within(carrierReach));
        if (waits)
        {
            terms_.acceleration = Zero;
        }
    }
}

inline Vector3 ParcelSubStep::inPlane(const vector& v) const
{
    return toVector3(cmptMultiply(v, path_.solved_));
}

inline vector ParcelSubStep::offsetOf(const Vector3& displacement) const
{
    return cmptMultiply(toVector(displacement), path_.tracked_);
}

inline vector ParcelSubStep::carrierChangeOver(const barycentric& change) const
{
    const LinearField& linear = place_.tet().velocity();
    return linear.isInUse()             ? linear.changeOver(change)
           : path_.isPiecewiseConstant_ ? vector::zero
                                        : place_.changeOf(call_.carrier, change);
}

inline Vector3 ParcelSubStep::carrierAt(const Shift& shift, const vector& change) const
{
    return inPlane(Uc_ + change + carrierChangeOver(shift.within(carrierReach)));
}

/// That is the last sub-step's end, unless the carrier may have jumped.
inline Vector3 ParcelSubStep::carrierAtStart(const ParcelRecord& record, bool opensStep) const
{
    if (record.phase == Phase::running && !path_.isPiecewiseConstant_ &&
        !path_.settings_.perturbsCarrier && !(opensStep && path_.change_.mayHaveJumped()))
    {
        return record.carrier;
    }
    // The values that were there have since moved on with the mesh.
    const vector withMesh = call_.h / path_.step_ * path_.tet_.travel(call_.p.coordinates());
    const vector start = offsetOf(record.positionCorrection - h_ * velocity_);
    return carrierAt(place_.shift(start + withMesh), terms_.velocityAtStart);
}

inline LocalConditions ParcelSubStep::conditionsAt(const Arrival& arrival, bool needsReynolds) const
{
    const scalar Re = needsReynolds ? reynolds(arrival.velocity - arrival.carrier) : 0;
    LocalConditions conditions = LocalConditions::of(path_.settings_.kernel.get(), call_.p.d(),
                                                     call_.rho, call_.mu, reynoldsBySpeed_, Re);
    conditions.outOfPlaneSlip = toVector3(-outOfPlane_);
    return conditions;
}

} // namespace Foam::basset
