/*
Class
    Foam::basset::CellPointCorrected

Description
    Interpolates scalars and vectors as cellPoint does, between a cell's centre and its points. The
    values at the points are exact for a linear field on any mesh, and those on the boundary come
    from the boundary's values alone. It needs no BassetHistory force.

Usage
    interpolationSchemes
    {
        U       cellPointCorrected;
        DUcDt   cellPointCorrected;
    }
*/
#include "compat/schemes.H"
#include "interpolation/correctedPointValues.H"

namespace Foam::basset
{
namespace
{

/// The coordinates of a position in the tetrahedron of the cell that it is deepest in, or least
/// outside of, and the points at that one's base.
std::pair<barycentric, triFace> locate(const polyMesh& mesh, const point& position, label cell)
{
    const point& centre = mesh.cellCentres()[cell];
    std::pair<barycentric, triFace> best(barycentric(1, 0, 0, 0), triFace(0, 0, 0));
    scalar greatestDepth = -VGREAT;
    for (const label face : mesh.cells()[cell])
    {
        for (label corner = 1; corner < mesh.faces()[face].size() - 1; ++corner)
        {
            const triFace points = tetIndices(cell, face, corner).faceTriIs(mesh);
            const vector b = mesh.points()[points[0]] - centre;
            const vector c = mesh.points()[points[1]] - centre;
            const vector d = mesh.points()[points[2]] - centre;
            const scalar volume = b & (c ^ d);
            if (mag(volume) <= SMALL * mag(b) * mag(c) * mag(d))
            {
                continue;
            }
            const vector y = (tensor(c ^ d, d ^ b, b ^ c) & (position - centre)) / volume;
            const scalar depth = min(cmptMin(y), 1 - cmptSum(y));
            if (depth > greatestDepth)
            {
                greatestDepth = depth;
                best = {barycentric(1 - cmptSum(y), y.x(), y.y(), y.z()), points};
            }
        }
    }
    return best;
}

template<class Type>
class CellPointCorrected : public InterpolationBase<Type, CellPointCorrected<Type>>
{
public:
    template<class CellField>
    explicit CellPointCorrected(const CellField& field)
        : InterpolationBase<Type, CellPointCorrected>(field),
          grid_(field.mesh()),
          atPoints_(correctedPointValues(field))
    {
        // All ranks must find the tetrahedra together.
        (void)grid_.tetBasePtIs();
    }

    const word& type() const override
    {
        static const word name(correctedSchemeName);
        return name;
    }

    /// openfoam.org asks for this from 11 on.
    autoPtr<interpolation<Type>> clone() const
    {
        return autoPtr<interpolation<Type>>(new CellPointCorrected(*this));
    }

    using interpolation<Type>::interpolate;

    Type interpolate(const vector& position, const label cell, const label /*face*/) const override
    {
        const auto [coordinates, points] = locate(grid_, position, cell);
        return at(coordinates, cell, points);
    }

    Type interpolate(const barycentric& coordinates, const tetIndices& tet,
                     const label /*face*/) const override
    {
        return at(coordinates, tet.cell(), tet.faceTriIs(grid_));
    }

private:
    Type at(const barycentric& y, label cell, const triFace& points) const
    {
        const Field<Type>& atPoints = *atPoints_;
        return y.a() * this->psi()[cell] + y.b() * atPoints[points[0]] +
               y.c() * atPoints[points[1]] + y.d() * atPoints[points[2]];
    }

    const polyMesh& grid_;
    std::shared_ptr<const Field<Type>> atPoints_;
};

template<class Type>
using Registration = typename interpolation<Type>::template adddictionaryConstructorToTable<
    CellPointCorrected<Type>>;

const Registration<scalar> forScalars{word(correctedSchemeName)};
const Registration<vector> forVectors{word(correctedSchemeName)};

} // namespace
} // namespace Foam::basset
