#include "step/CarrierChange.H"

#include "fvcGrad.H"
#include "linear.H"

#include <utility>

namespace Foam::basset
{
namespace
{

/// Every rank must call this.
bool differ(const volVectorField& a, const volVectorField& b)
{
    return returnReduce(a.primitiveField() != b.primitiveField(), orOp<bool>());
}

tmp<volVectorField> convectionOf(const volVectorField& U)
{
    return U & fvc::grad(linearInterpolate(U));
}

} // namespace

CarrierChange::Interpolated::Interpolated(const HostCloud& cloud, const word& name,
                                          const tmp<volVectorField>& values)
    : field(IOobject(name, values().instance(), cloud.mesh, IOobject::NO_READ, IOobject::NO_WRITE,
                     false),
            values),
      interpolator(interpolation<vector>::New(
          word(cloud.solution.interpolationSchemes().lookup(cloud.U.name())), field))
{
}

CarrierChange::CarrierChange(const HostCloud& cloud, const HistorySettings& settings)
    : cloud_(cloud),
      hasPressureForces_(settings.pressureShare != 0),
      startTime_(timeName(cloud.mesh.time()))
{
}

IOobject CarrierChange::lastFile(const word& time, IOobject::readOption option) const
{
    return IOobject("BassetCarrier." + cloud_.registry.name(), time, cloud_.mesh, option,
                    IOobject::NO_WRITE, false);
}

void CarrierChange::beginStep()
{
    const bool isFirstStep = std::exchange(isFirstStep_, false);
    step_ = cloud_.mesh.time().deltaTValue();
    comesInStairs_ = false;
    if (!cloud_.solution.transient())
    {
        return;
    }
    const volVectorField& old = cloud_.U.oldTime();
    if (differ(cloud_.U, old))
    {
        last_.reset();
        interpolate(old);
        return;
    }
    // To extrapolate a carrier that the cloud itself drives would be unstable.
    if (cloud_.solution.coupled())
    {
        comesInStairs_ = true;
        return;
    }

    const IOobject file = lastFile(startTime_, IOobject::MUST_READ);
    if (meshWasRebuilt(cloud_.mesh))
    {
        last_.reset();
    }
    else if (isFirstStep && returnReduce(fileExists<volVectorField>(file), andOp<bool>()))
    {
        last_ = std::make_unique<volVectorField>(file, cloud_.mesh);
    }
    if (!last_ || differ(cloud_.U, *last_))
    {
        if (last_)
        {
            extrapolate();
        }
        // The product has plain patches, which any utility can read.
        last_ = std::make_unique<volVectorField>(lastFile(startTime_, IOobject::NO_READ),
                                                 scalar(1) * cloud_.U);
    }
}

void CarrierChange::interpolate(const volVectorField& old)
{
    const volVectorField& U = cloud_.U;
    levelOfU_ = 1;
    rateInDUcDt_ = 1 / step_;
    // A second-order scheme keeps three levels, and its ddt is the slope of their parabola.
    if (U.nOldTimes() < 2 || cloud_.mesh.moving() || !differ(old, old.oldTime()))
    {
        A_ = std::make_unique<Interpolated>(cloud_, "BassetA", U - old);
    }
    else
    {
        const scalar ratio = step_ / cloud_.mesh.time().deltaT0Value();
        B_ = std::make_unique<Interpolated>(
            cloud_, "BassetB", ratio / (1 + ratio) * (U - old - ratio * (old - old.oldTime())));
        A_ = std::make_unique<Interpolated>(cloud_, "BassetA", U - old + B_->field);
    }
    setConvection(old, 1);
}

void CarrierChange::extrapolate()
{
    const scalar lastStep = cloud_.mesh.time().deltaT0Value();
    levelOfU_ = 0;
    // U has yet to change in this step, so that its ddt is zero, or with three levels backwards.
    rateInDUcDt_ = cloud_.U.nOldTimes() < 2 ? 0 : -1 / (step_ + lastStep);
    A_ = std::make_unique<Interpolated>(cloud_, "BassetA", step_ / lastStep * (cloud_.U - *last_));
    setConvection(*last_, step_ / lastStep);
}

void CarrierChange::setConvection(const volVectorField& old, scalar scale)
{
    // On a moving mesh DUcDt is not the fluid's acceleration, and is left as it is.
    if (hasPressureForces_ && !cloud_.mesh.moving())
    {
        C_ = std::make_unique<Interpolated>(cloud_, "BassetC",
                                            scale * (convectionOf(cloud_.U) - convectionOf(old)));
    }
}

void CarrierChange::endStep()
{
    A_.reset();
    B_.reset();
    C_.reset();
}

void CarrierChange::write() const
{
    const IOobject file = lastFile(timeName(cloud_.mesh.time()), IOobject::NO_READ);
    if (last_ && differ(cloud_.U, *last_))
    {
        volVectorField(file, *last_).write();
    }
    else
    {
        removeFile<volVectorField>(file);
    }
}

CarrierChange::Terms CarrierChange::over(scalar from, scalar to, const barycentric& middle,
                                         const barycentric& end, const tetIndices& tet) const
{
    const scalar first = from - levelOfU_;
    const scalar last = to - levelOfU_;
    const vector A = A_->interpolator->interpolate(end, tet);
    const vector B = B_ ? B_->interpolator->interpolate(end, tet) : vector::zero;

    Terms terms;
    terms.velocityAtStart = first * (A + first * B);
    terms.velocityAtEnd = last * (A + last * B);
    terms.accelerationChange = 2 * (to - from) / step_ * B;
    if (C_)
    {
        terms.convection = last * C_->interpolator->interpolate(end, tet) - rateInDUcDt_ * A;
        terms.acceleration =
            (A_->interpolator->interpolate(middle, tet) + (first + last) * B) / step_;
    }
    return terms;
}

} // namespace Foam::basset
