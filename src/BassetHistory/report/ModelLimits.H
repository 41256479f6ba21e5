// Whether a parcel is outside the model, and by how much. docs/report.md has the estimates.
#pragma once

#include "checks/MeshErrors.H"
#include "report/CarrierResolution.H"
#include "report/ParcelForces.H"
#include "settings/HistorySettings.H"
#include "walls/WallSearch.H"

#include <optional>

namespace Foam::basset
{

class ModelLimits
{
public:
    enum Cause
    {
        reynolds,
        wall,
        coupling,
        step,
        mesh,
        causeCount
    };

    /// For each cause, the relative error that it brings, or zero within the limit.
    using Errors = std::array<scalar, causeCount>;

    ModelLimits(const HostCloud& cloud, const HistorySettings& settings)
        : cloud_(cloud), settings_(settings)
    {
    }

    /// Before every step. The three steps before one that is judged should be `isNearJudged`.
    void follow(bool isNearJudged);

    /// Before a step whose parcels are judged. Every rank must call this.
    void prepare(bool interpolatesInTime);

    Errors errorsOf(const ParcelSample& parcel) const;

private:
    scalar errorOfKernel(const ParcelSample& parcel) const;
    scalar errorOfWall(const ParcelSample& parcel) const;
    scalar errorOfCoupling(const ParcelSample& parcel) const;
    scalar errorOfTurning(const ParcelSample& parcel) const;
    scalar joltOf(const ParcelSample& parcel) const;
    scalar errorOfOscillation(const ParcelSample& parcel) const;
    scalar errorOfSlope(const ParcelSample& parcel) const;
    scalar errorOfCurvature(const ParcelSample& parcel) const;

    const HostCloud& cloud_;
    const HistorySettings& settings_;

    // These two are kept while the mesh stays as it is.
    std::optional<MeshErrors> meshErrors_;
    std::optional<WallSearch> walls_;
    bool meshHasChanged_ = true;

    std::optional<ResolutionInSpace> space_;
    ResolutionInTime time_;
    bool interpolatesInTime_ = false;
    bool samplesCells_ = false;
};

} // namespace Foam::basset
