#include "step/CarrierForecast.H"

#include "compat/reductions.H"

#include <utility>

namespace Foam::basset
{
namespace
{

constexpr std::array<const char*, 3> levelNames{"BassetCarrier", "BassetCarrierRate",
                                                "BassetCarrierForecast"};

/// One where a forecast missed by less than a quarter of the change, and zero from a half on.
tmp<volScalarField> trust(const volScalarField& miss, const volScalarField& change)
{
    const dimensionedScalar least("least", change.dimensions(), ROOTVSMALL);
    return min(max(2 - 4 * miss / (change + least), scalar(0)), scalar(1));
}

} // namespace

bool differ(const volVectorField& a, const volVectorField& b)
{
    return anyRank(a.primitiveField() != b.primitiveField());
}

CarrierForecast::CarrierForecast(const HostCloud& cloud)
    : cloud_(cloud), startTime_(timeName(cloud.mesh.time()))
{
}

IOobject CarrierForecast::file(int level, const word& time, IOobject::readOption option) const
{
    return IOobject(word(levelNames[level]) + '.' + cloud_.registry.name(), time, cloud_.mesh,
                    option, IOobject::NO_WRITE, false);
}

/// Registered with the mesh, the copy is mapped and redistributed with it. The product has plain
/// patches, which any utility can read.
void CarrierForecast::keep(int level, const volVectorField& values)
{
    past_[level].reset();
    past_[level] = std::make_unique<volVectorField>(file(level, startTime_, IOobject::NO_READ),
                                                    scalar(1) * values);
    past_[level]->checkIn();
}

void CarrierForecast::read()
{
    for (int level = 0; level < levelCount && !meshHasChangedCells(cloud_.mesh); ++level)
    {
        const IOobject saved = file(level, startTime_, IOobject::MUST_READ);
        if (!allRanks(fileExists<volVectorField>(saved)))
        {
            return;
        }
        keep(level, volVectorField(saved, cloud_.mesh));
    }
}

void CarrierForecast::forget()
{
    hasRead_ = true;
    past_ = {};
}

std::optional<CarrierForecast::Change> CarrierForecast::advance()
{
    if (!std::exchange(hasRead_, true))
    {
        read();
    }
    const volVectorField& U = cloud_.U;
    if (!past_[velocity] || !differ(U, *past_[velocity]))
    {
        past_[rate].reset();
        past_[foretoldRate].reset();
        if (!past_[velocity])
        {
            keep(velocity, U);
        }
        return std::nullopt;
    }

    const dimensionedScalar step = cloud_.mesh.time().deltaT();
    const dimensionedScalar lastStep = cloud_.mesh.time().deltaT0();
    const scalar ratio = (step / lastStep).value();
    const volVectorField now((U - *past_[velocity]) / lastStep);
    // With no rate on record the carrier was steady, or has only just been set going.
    const volVectorField before(past_[rate] ? scalar(1) * *past_[rate] : scalar(0) * now);
    const volVectorField& foretold = past_[foretoldRate] ? *past_[foretoldRate] : before;

    // A parabola's miss grows as the square of the step, relative to the change.
    const volScalarField weight(
        trust(sqr(max(ratio, scalar(1))) * mag(now - foretold), max(mag(now), mag(before))));
    const volVectorField halfChange((past_[rate] ? 0.5 : 0.0) * (now - before));

    Change change{step * weight * (now + halfChange), step * ratio * weight * halfChange,
                  std::move(past_[velocity]), ratio * weight};
    change.last->checkOut();
    keep(velocity, U);
    keep(rate, now);
    keep(foretoldRate, now + (1 + ratio) * halfChange);
    return change;
}

void CarrierForecast::write() const
{
    const bool changes = past_[velocity] && differ(cloud_.U, *past_[velocity]);
    for (int level = 0; level < levelCount; ++level)
    {
        const IOobject saved = file(level, timeName(cloud_.mesh.time()), IOobject::NO_READ);
        if (changes && past_[level])
        {
            volVectorField(saved, *past_[level]).write();
        }
        else
        {
            removeFile<volVectorField>(saved);
        }
    }
}

} // namespace Foam::basset
