// Takes a parcel's velocity and position through a sub-step, to second order.
#pragma once

#include "maxeyRiley/history/sphereHistory.hpp"
#include "step/CarrierChange.H"
#include "step/ForceCall.H"
#include "step/Obstacles.H"
#include "store/HistoryTable.H"
#include "store/vectors.H"

namespace Foam::basset
{

/// Gathers what maxeyRiley::detail::SubStep needs from OpenFOAM, and hands its result back.
class SecondOrderPath
{
public:
    SecondOrderPath(const HostCloud& cloud, const HistorySettings& settings,
                    const CarrierChange& change, const BoundaryFaces& boundary);

    /// Every rank must call this.
    void beginStep();

    /// Whether a path has been cut short in this step, since it led too far beyond its cell.
    bool hasCutShort() const { return hasCutShort_; }

    /// Prepares one sub-step. It holds what the carrier does along it.
    class Stretch
    {
    public:
        Stretch(SecondOrderPath& path, const ForceCall& call);

        /// The carrier where the sub-step began. That is the last one's end, unless it has jumped.
        Vector3 carrierAtStart(const ParcelRecord& record, bool opensStep) const;

        /// In two dimensions, with the part that is out of the plane.
        Vector3 wholeSlip(const Vector3& slip) const { return slip - toVector3(outOfPlane_); }
        scalar reynoldsBySpeed() const { return reynoldsBySpeed_; }
        scalar reynolds(const Vector3& slip) const
        {
            return reynoldsBySpeed_ * mag(toVector(wholeSlip(slip)));
        }

        /// Mends the position, and ends the history's sub-step, which must have begun. Sets the
        /// forces with which either of OpenFOAM's integrators arrives at the new velocity.
        void take(Motion& motion, maxeyRiley::detail::SphereHistory& history, Loads& loads) const;

    private:
        using Shift = ParcelPlace::Shift;
        using Shape = maxeyRiley::detail::SubStep::Shape;
        struct Forces;
        struct End;

        Forces forcesAlong(const Motion& motion, maxeyRiley::detail::SphereHistory& history,
                           Loads& loads) const;
        End endOf(const Motion& motion, const Vector3& carrierChange, const Shape& change) const;
        void confine(End& end, const Motion& motion, const Vector3& carrierChange) const;
        Shape pressed(const Shape& change, const Vector3& carrierChange, const Obstacles::End& end,
                      bool lands) const;
        vector carrierChangeOver(const barycentric& change) const;
        Vector3 carrierAt(const Shift& shift, const vector& change) const;
        Vector3 inPlane(const vector& v) const;
        vector offsetOf(const Vector3& owed) const;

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

private:
    const HostCloud& cloud_;
    const HistorySettings& settings_;
    const CarrierChange& change_;
    const BoundaryFaces& boundary_;
    Tetrahedron tet_;
    /// One in the directions in which a parcel has a velocity, or moves, and zero in the others.
    vector solved_ = Zero;
    vector tracked_ = Zero;
    scalar step_ = 0;
    bool isPiecewiseConstant_ = false;
    bool hasCutShort_ = false;
};

} // namespace Foam::basset
