#include "step/CarrierChange.H"

#include "compat/schemes.H"

#include "fvcGrad.H"

namespace Foam::basset
{
namespace
{

/// Of the carrier U at some time, with the same gradient as in DUcDt.
tmp<volVectorField> convectionOf(const volVectorField& U, const volVectorField& level)
{
    return level & gradientBySchemeOf(U, level);
}

} // namespace

CarrierChange::Interpolated::Interpolated(const word& scheme, const word& name,
                                          const tmp<volVectorField>& values)
    : field(IOobject(name, values().instance(), values().mesh(), IOobject::NO_READ,
                     IOobject::NO_WRITE, false),
            values),
      interpolator(interpolation<vector>::New(scheme, field))
{
}

CarrierChange::CarrierChange(const HostCloud& cloud, const HistorySettings& settings)
    : cloud_(cloud), settings_(settings), forecast_(cloud)
{
}

std::unique_ptr<CarrierChange::Interpolated>
CarrierChange::likeU(const word& name, const tmp<volVectorField>& values) const
{
    return std::make_unique<Interpolated>(cloud_.interpolationSchemeOf(cloud_.U.name()), name,
                                          values);
}

/// On a moving mesh DUcDt is not the fluid's acceleration, and is left as it is.
bool CarrierChange::correctsAcceleration() const
{
    return settings_.otherForces.pressureShare != 0 && !cloud_.mesh.moving();
}

void CarrierChange::beginStep()
{
    step_ = cloud_.mesh.time().deltaTValue();
    isPiecewiseConstant_ = mayHaveJumped_ = false;
    if (!cloud_.solution.transient())
    {
        return;
    }
    const volVectorField& old = cloud_.U.oldTime();
    if (differ(cloud_.U, old))
    {
        forecast_.forget();
        interpolate(old);
    }
    else if (cloud_.solution.coupled())
    {
        // To extrapolate a carrier that the cloud itself drives would be unstable.
        isPiecewiseConstant_ = mayHaveJumped_ = true;
    }
    else if (const std::optional<CarrierForecast::Change> change = forecast_.advance())
    {
        extrapolate(*change);
        mayHaveJumped_ = true;
    }
    if (C_)
    {
        // To ask the time scheme again would disturb one that has a memory, as CrankNicolson has.
        const word name = "DUcDt";
        ddt_ = std::make_unique<Interpolated>(cloud_.interpolationSchemeOf(name), "BassetDdt",
                                              cloud_.mesh.lookupObject<volVectorField>(name) -
                                                  (cloud_.U & fvc::grad(cloud_.U)));
    }
}

/// Along the parabola through three levels, if the case keeps as many.
void CarrierChange::interpolate(const volVectorField& old)
{
    const volVectorField& U = cloud_.U;
    levelOfU_ = 1;
    if (U.nOldTimes() < 2 || cloud_.mesh.moving() || !differ(old, old.oldTime()))
    {
        A_ = likeU("BassetA", U - old);
    }
    else
    {
        const scalar ratio = step_ / cloud_.mesh.time().deltaT0Value();
        B_ = likeU("BassetB", ratio / (1 + ratio) * (U - old - ratio * (old - old.oldTime())));
        A_ = likeU("BassetA", U - old + B_->field);
    }
    if (correctsAcceleration())
    {
        C_ = likeU("BassetC", convectionOf(U, U) - convectionOf(U, old));
    }
}

void CarrierChange::extrapolate(const CarrierForecast::Change& change)
{
    levelOfU_ = 0;
    A_ = likeU("BassetA", change.A);
    B_ = likeU("BassetB", change.B);
    if (correctsAcceleration())
    {
        C_ = likeU("BassetC", change.repeats * (convectionOf(cloud_.U, cloud_.U) -
                                                convectionOf(cloud_.U, *change.last)));
    }
}

void CarrierChange::endStep()
{
    A_.reset();
    B_.reset();
    C_.reset();
    ddt_.reset();
}

CarrierChange::Terms CarrierChange::over(scalar from, scalar to, const ParcelPlace& end,
                                         const barycentric& toMiddle) const
{
    const tetIndices tet = end.tet().indices();
    const auto atEnd = [&](const Interpolated& field)
    { return field.interpolator->interpolate(end.start(), tet); };
    const scalar first = from - levelOfU_;
    const scalar last = to - levelOfU_;
    const vector A = atEnd(*A_);
    const vector B = B_ ? atEnd(*B_) : vector::zero;

    Terms terms;
    terms.velocityAtStart = first * (A + first * B);
    terms.velocityAtEnd = last * (A + last * B);
    terms.accelerationChange = 2 * (to - from) / step_ * B;
    if (C_)
    {
        terms.convection = last * atEnd(*C_) - atEnd(*ddt_);
        terms.acceleration =
            (A + end.changeOf(*A_->interpolator, toMiddle) + (first + last) * B) / step_;
    }
    return terms;
}

vector CarrierChange::addedToDUcDt(const Parcel& p) const
{
    if (!C_)
    {
        return Zero;
    }
    const tetIndices tet(p.cell(), p.tetFace(), p.tetPt());
    const auto at = [&](const std::unique_ptr<Interpolated>& field)
    { return field ? field->interpolator->interpolate(p.coordinates(), tet) : vector::zero; };
    const scalar lag = timeFraction(p) - levelOfU_;
    return lag * at(C_) - at(ddt_) + (at(A_) + 2 * lag * at(B_)) / step_;
}

} // namespace Foam::basset
