#include "step/CarrierChange.H"

#include "compat/reductions.H"
#include "compat/schemes.H"

#include <utility>

namespace Foam::basset
{
namespace
{

constexpr const char* lastName = "BassetCarrier";
constexpr const char* lastRateName = "BassetCarrierRate";

/// Every rank must call this.
bool differ(const volVectorField& a, const volVectorField& b)
{
    return anyRank(a.primitiveField() != b.primitiveField());
}

/// Of the carrier U at some time, with the same gradient as in DUcDt.
tmp<volVectorField> convectionOf(const volVectorField& U, const volVectorField& level)
{
    return level & gradientBySchemeOf(U, level);
}

} // namespace

CarrierChange::Interpolated::Interpolated(const HostCloud& cloud, const word& name,
                                          const tmp<volVectorField>& values)
    : field(IOobject(name, values().instance(), cloud.mesh, IOobject::NO_READ, IOobject::NO_WRITE,
                     false),
            values),
      interpolator(interpolation<vector>::New(cloud.interpolationSchemeOf(cloud.U.name()), field))
{
}

CarrierChange::CarrierChange(const HostCloud& cloud, const HistorySettings& settings)
    : cloud_(cloud),
      hasPressureForces_(settings.pressureShare != 0),
      startTime_(timeName(cloud.mesh.time()))
{
}

IOobject CarrierChange::file(const word& name, const word& time, IOobject::readOption option) const
{
    return IOobject(name + '.' + cloud_.registry.name(), time, cloud_.mesh, option,
                    IOobject::NO_WRITE, false);
}

std::unique_ptr<volVectorField> CarrierChange::readIfPresent(const word& name) const
{
    const IOobject saved = file(name, startTime_, IOobject::MUST_READ);
    return allRanks(fileExists<volVectorField>(saved))
               ? std::make_unique<volVectorField>(saved, cloud_.mesh)
               : nullptr;
}

/// The product has plain patches, which any utility can read.
std::unique_ptr<volVectorField> CarrierChange::copyOf(const word& name,
                                                      const volVectorField& values) const
{
    return std::make_unique<volVectorField>(file(name, startTime_, IOobject::NO_READ),
                                            scalar(1) * values);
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

    if (meshWasRebuilt(cloud_.mesh))
    {
        last_.reset();
    }
    else if (isFirstStep)
    {
        last_ = readIfPresent(lastName);
        lastRate_ = readIfPresent(lastRateName);
    }
    if (last_ && differ(cloud_.U, *last_))
    {
        extrapolate();
    }
    else
    {
        lastRate_.reset();
    }
    if (!last_ || A_)
    {
        last_ = copyOf(lastName, cloud_.U);
    }
}

void CarrierChange::interpolate(const volVectorField& old)
{
    const volVectorField& U = cloud_.U;
    levelOfU_ = 1;
    rateInDUcDt_ = 1 / step_;
    bendInDUcDt_ = 0;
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

/// Along the parabola through the last three levels, so that the acceleration is second order too.
void CarrierChange::extrapolate()
{
    const dimensionedScalar step("step", dimTime, step_);
    const dimensionedScalar lastStep = cloud_.mesh.time().deltaT0();
    const volVectorField rate((cloud_.U - *last_) / lastStep);
    levelOfU_ = 0;
    // U has yet to change in this step, so that its ddt is zero, or with three levels backwards.
    rateInDUcDt_ = cloud_.U.nOldTimes() < 2 ? 0 : -1 / (step + lastStep).value();
    bendInDUcDt_ = lastStep.value() / step_;
    if (lastRate_)
    {
        const volVectorField halfChange(0.5 * (rate - *lastRate_));
        A_ = std::make_unique<Interpolated>(cloud_, "BassetA", step * (rate + halfChange));
        B_ = std::make_unique<Interpolated>(cloud_, "BassetB", sqr(step) / lastStep * halfChange);
    }
    else
    {
        A_ = std::make_unique<Interpolated>(cloud_, "BassetA", step * rate);
    }
    setConvection(*last_, step_ / lastStep.value());
    lastRate_ = copyOf(lastRateName, rate);
}

void CarrierChange::setConvection(const volVectorField& old, scalar scale)
{
    // On a moving mesh DUcDt is not the fluid's acceleration, and is left as it is.
    if (hasPressureForces_ && !cloud_.mesh.moving())
    {
        C_ = std::make_unique<Interpolated>(
            cloud_, "BassetC",
            scale * (convectionOf(cloud_.U, cloud_.U) - convectionOf(cloud_.U, old)));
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
    const bool changes = last_ && differ(cloud_.U, *last_);
    for (const auto& [name, field] :
         {std::pair(lastName, last_.get()), std::pair(lastRateName, lastRate_.get())})
    {
        const IOobject saved = file(name, timeName(cloud_.mesh.time()), IOobject::NO_READ);
        if (changes && field != nullptr)
        {
            volVectorField(saved, *field).write();
        }
        else
        {
            removeFile<volVectorField>(saved);
        }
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
        terms.convection =
            last * C_->interpolator->interpolate(end, tet) - rateInDUcDt_ * (A - bendInDUcDt_ * B);
        terms.acceleration =
            (A_->interpolator->interpolate(middle, tet) + (first + last) * B) / step_;
    }
    return terms;
}

} // namespace Foam::basset
