#include "report/CarrierResolution.H"

#include "compat/schemes.H"

#include <array>

namespace Foam::basset
{

ResolutionInSpace::ResolutionInSpace(const volVectorField& U) : curvatureError(U.size(), 0)
{
    // A frozen field that was decomposed lacks its neighbours' values on processor patches.
    const fvMesh& mesh = U.mesh();
    volVectorField flow(IOobject("BassetFlow", timeName(mesh.time()), mesh), mesh,
                        dimensionedVector("zero", U.dimensions(), vector::zero));
    flow == U;
    flow.correctBoundaryConditions();
    gradient = gradientBySchemeOf(U, flow)().primitiveField();
    amplitude = 0.5 * cmptMax(gMax(U.primitiveField()) - gMin(U.primitiveField()));

    // What a linear flow leaves of the neighbours' values sums to Delta^2 laplacian(U). A point's
    // mean of its cells is off by an eighth of that.
    vectorField sum(U.size(), Zero);
    const auto add = [&](label cell, const vector& neighbourValue, const vector& offset)
    { sum[cell] += neighbourValue - U[cell] - (offset & gradient[cell]); };
    forAll(mesh.faceNeighbour(), face)
    {
        const label owner = mesh.faceOwner()[face];
        const label neighbour = mesh.faceNeighbour()[face];
        const vector offset = mesh.cellCentres()[neighbour] - mesh.cellCentres()[owner];
        add(owner, U[neighbour], offset);
        add(neighbour, U[owner], -offset);
    }
    forAll(mesh.boundary(), index)
    {
        if (flow.boundaryField()[index].coupled())
        {
            const fvPatch& patch = mesh.boundary()[index];
            const vectorField values(flow.boundaryField()[index].patchNeighbourField());
            const vectorField offsets(patch.delta());
            forAll(values, i)
            {
                add(patch.faceCells()[i], values[i], offsets[i]);
            }
        }
    }
    curvatureError = mag(sum) / 8;
}

void ResolutionInTime::note(const volVectorField& U)
{
    if (!levels_.empty() && !(levels_.back().time < U.time().value()))
    {
        forget();
    }
    if (levels_.size() == levelCount)
    {
        levels_.pop_front();
    }
    levels_.push_back({U.time().value(), U.primitiveField()});
}

scalar ResolutionInTime::anglePerStep(label cell, scalar negligible) const
{
    if (levels_.size() < levelCount)
    {
        return 0;
    }
    std::array<vector, 3> rates;
    std::array<scalar, 3> middles{};
    scalar largestRate = 0;
    for (std::size_t i = 0; i < rates.size(); ++i)
    {
        const scalar step = levels_[i + 1].time - levels_[i].time;
        rates[i] = (levels_[i + 1].U[cell] - levels_[i].U[cell]) / step;
        middles[i] = levels_[i].time + 0.5 * step;
        largestRate = max(largestRate, mag(rates[i]));
    }
    // In an oscillation, the third derivative is -omega^2 times the first.
    const scalar step = 0.5 * (middles[2] - middles[0]);
    const scalar thirdDifference =
        sqr(step) * mag((rates[2] - rates[1]) / (middles[2] - middles[1]) -
                        (rates[1] - rates[0]) / (middles[1] - middles[0]));
    return thirdDifference > negligible ? Foam::sqrt(thirdDifference / (step * largestRate)) : 0;
}

} // namespace Foam::basset
