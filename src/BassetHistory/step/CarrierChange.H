// How the carrier changes in time within a step, which OpenFOAM's clouds leave out.
#pragma once

#include "settings/HistorySettings.H"
#include "store/HostCloud.H"

#include "interpolation.H"

#include <memory>

namespace Foam::basset
{

/// The cloud's field U holds at one end of the step. At a lag of l steps from there
///
///     u = U + l A + l^2 B    and    (u.grad)u = (U.grad)U + l C
///
/// Some solvers move the cloud after the flow, so that l runs from -1 to 0. Others move it before,
/// so that l runs from 0 to 1, and the carrier is extrapolated.
class CarrierChange
{
public:
    /// What a sub-step must add to the fields that OpenFOAM samples.
    struct Terms
    {
        vector velocityAtStart = Zero;
        vector velocityAtEnd = Zero;
        /// This turns DUcDt into (u.grad)u at the end.
        vector convection = Zero;
        /// The mean of the local acceleration, which that leaves out, and its change.
        vector acceleration = Zero;
        vector accelerationChange = Zero;
    };

    CarrierChange(const HostCloud& cloud, const HistorySettings& settings);

    /// Every rank must call these three.
    void beginStep();
    void endStep();
    void write() const;

    bool isKnown() const { return A_ != nullptr; }

    /// Whether the carrier may have changed all at once, before the step.
    bool comesInStairs() const { return comesInStairs_; }

    /// For a sub-step from one fraction of the step to another, with its middle and its end at
    /// these coordinates.
    Terms over(scalar from, scalar to, const barycentric& middle, const barycentric& end,
               const tetIndices& tet) const;

private:
    struct Interpolated
    {
        Interpolated(const HostCloud& cloud, const word& name, const tmp<volVectorField>& values);

        volVectorField field;
        autoPtr<interpolation<vector>> interpolator;
    };

    void interpolate(const volVectorField& old);
    void extrapolate();
    void setConvection(const volVectorField& old, scalar scale);
    IOobject file(const word& name, const word& time, IOobject::readOption option) const;
    std::unique_ptr<volVectorField> readIfPresent(const word& name) const;
    std::unique_ptr<volVectorField> copyOf(const word& name, const volVectorField& values) const;

    const HostCloud& cloud_;
    bool hasPressureForces_;
    word startTime_;

    std::unique_ptr<Interpolated> A_;
    std::unique_ptr<Interpolated> B_;
    std::unique_ptr<Interpolated> C_;
    /// The fraction of the step at which U holds.
    scalar levelOfU_ = 1;
    /// The local acceleration in OpenFOAM's DUcDt is rate (A - bend B).
    scalar rateInDUcDt_ = 0;
    scalar bendInDUcDt_ = 0;
    scalar step_ = 0;
    bool comesInStairs_ = false;

    /// U in the last step and its rate of change up to then, if the cloud moves before the flow.
    std::unique_ptr<volVectorField> last_;
    std::unique_ptr<volVectorField> lastRate_;
    bool isFirstStep_ = true;
};

} // namespace Foam::basset
