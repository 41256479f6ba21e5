// How the carrier changes in time within a step, which OpenFOAM's clouds leave out.
#pragma once

#include "settings/HistorySettings.H"
#include "step/CarrierForecast.H"
#include "step/ParcelPlace.H"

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
    void write() const { forecast_.write(); }

    bool isKnown() const { return A_ != nullptr; }

    /// Whether the carrier is held through each step, as OpenFOAM holds it.
    bool isPiecewiseConstant() const { return isPiecewiseConstant_; }

    /// Whether it may differ from where the last step left it.
    bool mayHaveJumped() const { return mayHaveJumped_; }

    /// For a sub-step from one fraction of the step to another, which ends at the place.
    Terms over(scalar from, scalar to, const ParcelPlace& end, const barycentric& toMiddle) const;

    /// What turns DUcDt into the fluid's acceleration where and when the parcel is.
    vector addedToDUcDt(const Parcel& p) const;

private:
    struct Interpolated
    {
        Interpolated(const word& scheme, const word& name, const tmp<volVectorField>& values);

        volVectorField field;
        autoPtr<interpolation<vector>> interpolator;
    };

    void interpolate(const volVectorField& old);
    void extrapolate(const CarrierForecast::Change& change);
    std::unique_ptr<Interpolated> likeU(const word& name, const tmp<volVectorField>& values) const;
    /// Over this step the convection changes as it has since the earlier level, times any
    /// `repeats`.
    void correctAcceleration(const volVectorField& earlier, const volScalarField* repeats);

    const HostCloud& cloud_;
    const HistorySettings& settings_;
    CarrierForecast forecast_;

    std::unique_ptr<Interpolated> A_;
    std::unique_ptr<Interpolated> B_;
    std::unique_ptr<Interpolated> C_;
    /// What DUcDt holds besides the convection.
    std::unique_ptr<Interpolated> ddt_;
    /// The fraction of the step at which U holds.
    scalar levelOfU_ = 1;
    scalar step_ = 0;
    bool isPiecewiseConstant_ = false;
    bool mayHaveJumped_ = false;
};

} // namespace Foam::basset
