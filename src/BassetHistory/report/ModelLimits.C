#include "report/ModelLimits.H"

#include "compat/reductions.H"
#include "maxeyRiley/history/detail/wall.hpp"
#include "walls/wallFaces.H"

#include "mathematicalConstants.H"

namespace Foam::basset
{
namespace
{

/// For what the model leaves out, and for first-order errors.
constexpr scalar largeError = 0.05;
/// The accuracy that the docs state for the drift and the slip.
constexpr scalar statedError = 0.01;

scalar ifAbove(scalar limit, scalar error)
{
    return error > limit ? error : 0;
}

/// The slip, as the scale of errors in velocity. A tracer's would make round-off look large.
scalar slipScale(const ParcelSample& parcel)
{
    return parcel.slipSpeed + 1e-4 * mag(parcel.velocity) + ROOTVSMALL;
}

} // namespace

void ModelLimits::follow(bool isNearJudged)
{
    space_.reset();
    const bool wasRebuilt = meshWasRebuilt(cloud_.mesh);
    meshHasChanged_ = meshHasChanged_ || wasRebuilt || cloud_.mesh.moving();
    if (wasRebuilt || !isNearJudged)
    {
        time_.forget();
    }
    if (isNearJudged && cloud_.solution.transient())
    {
        time_.note(cloud_.U);
    }
}

void ModelLimits::prepare(bool interpolatesInTime)
{
    interpolatesInTime_ = interpolatesInTime;
    const word scheme = cloud_.interpolationSchemeOf(cloud_.U.name());
    samplesCells_ = scheme == "cell" || scheme == "cellPatchConstrained";
    if (anyRank(std::exchange(meshHasChanged_, false)))
    {
        meshErrors_.emplace(cloud_, settings_.otherForces.pressureShare != 0);
        walls_.reset();
        if (!settings_.walls.areOn && hasNoSlipWall(cloud_.U))
        {
            walls_.emplace(cloud_, wordReList());
            walls_->update();
        }
    }
    space_.emplace(cloud_.U);
}

ModelLimits::Errors ModelLimits::errorsOf(const ParcelSample& parcel) const
{
    Errors errors{errorOfKernel(parcel), errorOfWall(parcel), errorOfCoupling(parcel),
                  errorOfTurning(parcel), max(errorOfSlope(parcel), errorOfCurvature(parcel))};
    // A parcel's own disturbance is unsteady, but a shorter step would not mend that.
    if (errors[coupling] == 0)
    {
        errors[step] = max(errors[step], errorOfOscillation(parcel));
    }
    // The estimates mean nothing beyond this.
    errors[step] = min(errors[step], scalar(1));
    return errors;
}

/// All of the history force is in doubt, so this is its size beside the drag.
scalar ModelLimits::errorOfKernel(const ParcelSample& parcel) const
{
    if (settings_.kernel == nullptr || parcel.forces.reynolds <= settings_.kernel->reynoldsLimit())
    {
        return 0;
    }
    const auto& force = parcel.forces.of;
    const scalar drag = mag(force[ParcelForces::drag]);
    return max(mag(force[ParcelForces::history]) / (drag + ROOTVSMALL), scalar(1e-6));
}

/// What the wall would add to the drag across it.
scalar ModelLimits::errorOfWall(const ParcelSample& parcel) const
{
    // No drag is 5% off beyond this many radii.
    constexpr scalar farthest = 25;
    constexpr scalar leastGap = maxeyRiley::detail::defaultContactGap;
    const scalar radius = 0.5 * parcel.d;
    if (!walls_ || !(radius * parcel.mu > 0) ||
        walls_->clearanceOf(parcel.cell) > farthest * radius)
    {
        return 0;
    }
    const scalar distance = walls_->distance(parcel.position, parcel.cell, 1, radius);
    const scalar gap = max(distance / radius - 1, leastGap);
    const scalar stokes = 3 * constant::mathematical::pi * parcel.mu * parcel.d;
    const scalar dragFactor = max(parcel.dragCoefficient / stokes, scalar(1));
    const auto site = maxeyRiley::detail::WallSite::ofPlane(gap, {0, 0, 1});
    return ifAbove(largeError,
                   maxeyRiley::detail::WallTerms(site, 1, dragFactor).drag / dragFactor);
}

/// How far the parcel has set the carrier moving where it samples it, as a share of its slip.
scalar ModelLimits::errorOfCoupling(const ParcelSample& parcel) const
{
    if (!cloud_.solution.coupled() || !(parcel.mu > 0))
    {
        return 0;
    }
    // On a steady track nParticle is a rate, and the parcels in a cell are those of one crossing.
    const scalar edge = cloud_.cellLength[parcel.cell];
    const scalar speed = mag(parcel.velocity);
    const scalar count =
        cloud_.solution.transient()
            ? parcel.nParticle
            : parcel.nParticle * edge / (speed + edge / cloud_.solution.trackTime());
    const scalar creeping =
        (samplesCells_ ? 0.11 : 0.07) * count * parcel.dragCoefficient / (parcel.mu * edge);
    const scalar cellReynolds = (3 * parcel.slipSpeed + speed) * edge * parcel.rho / parcel.mu;
    return ifAbove(largeError, creeping / (1 + cellReynolds / 12));
}

/// That of the drift across a flow that turns or strains. A pure shear does neither.
scalar ModelLimits::errorOfTurning(const ParcelSample& parcel) const
{
    const tensor& gradient = space_->gradient[parcel.cell];
    const scalar crossing = cloud_.cellLength[parcel.cell] / (mag(parcel.velocity) + ROOTVSMALL);
    const scalar subStep =
        min(cloud_.solution.trackTime(),
            cloud_.solution.maxCo() * min(cloud_.solution.trackTime(), crossing));
    if (settings_.order == 1)
    {
        const scalar lag = 0.25 * subStep * mag(parcel.velocity & gradient);
        return ifAbove(largeError, lag / slipScale(parcel));
    }
    const scalar angleSquared = 0.5 * mag(gradient && gradient.T()) * sqr(subStep);
    return ifAbove(statedError, 0.9 * angleSquared);
}

/// The speed that a coupled parcel's volume gives the carrier as it changes cell. That is noise,
/// which a shorter step would make louder.
scalar ModelLimits::joltOf(const ParcelSample& parcel) const
{
    if (!cloud_.solution.coupled() || !cloud_.solution.transient())
    {
        return 0;
    }
    const scalar volume = parcel.nParticle * constant::mathematical::pi / 6 * pow3(parcel.d);
    return volume / (sqr(cloud_.cellLength[parcel.cell]) * cloud_.mesh.time().deltaTValue());
}

/// That of the slip in a carrier that changes in time. It is 1% at 40 steps a period, or at 80
/// if the step cannot interpolate between two known levels.
scalar ModelLimits::errorOfOscillation(const ParcelSample& parcel) const
{
    // A flow solver leaves wiggles, which a tracer's slip would make look large.
    const scalar noise = 1e-4 * mag(parcel.velocity) + 3 * joltOf(parcel);
    const scalar angle =
        time_.anglePerStep(parcel.cell, statedError * parcel.slipSpeed + noise + ROOTVSMALL);
    return ifAbove(statedError, (interpolatesInTime_ ? 0.4 : 1.6) * sqr(angle));
}

/// That of the schemes, for a linear flow, if it shows in the slip.
scalar ModelLimits::errorOfSlope(const ParcelSample& parcel) const
{
    const label cell = parcel.cell;
    const scalar error = max(meshErrors_->interpolation[cell], meshErrors_->gradient[cell]);
    const scalar change = 0.5 * mag(space_->gradient[cell]) * cloud_.cellLength[cell];
    return error * change > statedError * slipScale(parcel) ? ifAbove(MeshErrors::notable, error)
                                                            : 0;
}

/// That of the velocity which is interpolated in a flow that is not linear.
scalar ModelLimits::errorOfCurvature(const ParcelSample& parcel) const
{
    // A coupled cloud makes the carrier grainy on any mesh, which cannot be told from curvature.
    if (cloud_.solution.coupled())
    {
        return 0;
    }
    const scalar error = space_->curvatureError[parcel.cell];
    return ifAbove(largeError, error / max(space_->amplitude, slipScale(parcel)));
}

} // namespace Foam::basset
