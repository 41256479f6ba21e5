#include "step/CarrierChange.H"

#include "compat/schemes.H"

namespace Foam::basset
{
namespace
{

/// The mean over the step, at the centres of the cells and of the boundary's faces.
tmp<volVectorField> velocityOf(const fvMesh& mesh)
{
    tmp<volVectorField> result(
        new volVectorField(IOobject("BassetMeshVelocity", timeName(mesh.time()), mesh), mesh,
                           dimensionedVector("zero", dimVelocity, vector::zero)));
    volVectorField& velocity = result.ref();
    const scalar step = mesh.time().deltaTValue();
    const pointField& now = mesh.points();
    const pointField& before = mesh.oldPoints();
    vectorField& inCells = velocity.primitiveFieldRef();
    forAll(inCells, i)
    {
        const cell& faces = mesh.cells()[i];
        inCells[i] = (faces.centre(now, mesh.faces()) - faces.centre(before, mesh.faces())) / step;
    }
    for (fvPatchVectorField& values : velocity.boundaryFieldRef())
    {
        forAll(values, i)
        {
            const face& corners = mesh.faces()[values.patch().start() + i];
            values[i] = (corners.centre(now) - corners.centre(before)) / step;
        }
    }
    velocity.correctBoundaryConditions();
    return result;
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
}

void CarrierChange::correctAcceleration(const volVectorField& earlier,
                                        const volScalarField* repeats)
{
    if (settings_.otherForces.pressureShare == 0)
    {
        return;
    }
    // A moving cell's change in time holds what it gains by moving. OpenFOAM's DUcDt counts that
    // again in the convection, which must go by the velocity relative to the mesh.
    const bool moves = cloud_.mesh.moving();
    const tmp<volVectorField> ofMesh = moves ? velocityOf(cloud_.mesh) : tmp<volVectorField>();
    const auto convectionOf = [&](const volVectorField& level)
    {
        const tmp<volTensorField> gradient = gradientBySchemeOf(cloud_.U, level);
        return moves ? (level - ofMesh()) & gradient() : level & gradient();
    };
    const tmp<volVectorField> convection = convectionOf(cloud_.U);
    const tmp<volVectorField> change = convection() - convectionOf(earlier);
    C_ = repeats != nullptr ? likeU("BassetC", *repeats * change) : likeU("BassetC", change);
    // To ask the time scheme again would disturb one that has a memory, as CrankNicolson has.
    const word name = "DUcDt";
    ddt_ = std::make_unique<Interpolated>(cloud_.interpolationSchemeOf(name), "BassetDdt",
                                          cloud_.mesh.lookupObject<volVectorField>(name) -
                                              convection());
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
    correctAcceleration(old, nullptr);
}

void CarrierChange::extrapolate(const CarrierForecast::Change& change)
{
    levelOfU_ = 0;
    A_ = likeU("BassetA", change.A);
    B_ = likeU("BassetB", change.B);
    correctAcceleration(*change.last, &change.repeats());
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
