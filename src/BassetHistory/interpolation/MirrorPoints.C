#include "interpolation/MirrorPoints.H"

#include "interpolation/coupledPoints.H"

namespace Foam::basset
{
namespace
{

tensor squared(const tensor& t)
{
    return t & t; // NOLINT(misc-redundant-expression): this is the matrix product.
}

/// From the sum of n n over a point's faces, the projection that removes those normals. Faces that
/// meet at less than about 30 degrees are one curved surface, with one normal.
tensor projectionWithout(const tensor& normals)
{
    // These polynomials keep the eigenvectors, and drive each eigenvalue to 0 or 1.
    tensor projection = tensor::I - normals / tr(normals);
    for (int i = 0; i < 3; ++i)
    {
        projection = squared(projection);
    }
    for (int i = 0; i < 20; ++i)
    {
        projection = squared(projection) & (3 * tensor::I - 2 * projection);
    }
    return projection;
}

} // namespace

MirrorPoints::MirrorPoints(const polyMesh& mesh)
{
    tensorField normals(mesh.nPoints(), Zero);
    for (const polyPatch& patch : patchesOf(mesh))
    {
        if (const auto* wedge = dynamic_cast<const wedgePolyPatch*>(&patch))
        {
            addWedge(*wedge, normals);
        }
        else if (isMirror(patch))
        {
            forAll(patch, i)
            {
                const vector& area = mesh.faceAreas()[patch.start() + i];
                for (const label point : patch[i])
                {
                    normals[point] += area * area / max(magSqr(area), VSMALL);
                }
            }
        }
    }
    addOverCoupledPoints(mesh, normals);
    forAll(normals, point)
    {
        if (tr(normals[point]) > 0.5)
        {
            Maps& maps = byPoint_[point];
            maps.constraint = projectionWithout(normals[point]);
            maps.offset = maps.constraint & maps.offset;
            maps.mean = maps.constraint & maps.mean;
        }
    }
}

/// Moves the mean straight across from the wedge's middle, where parcels travel, to this side. On
/// the way a vector turns about the axis, and grows as its radius does.
void MirrorPoints::addWedge(const wedgePolyPatch& wedge, tensorField& normals)
{
    const polyMesh& mesh = wedge.boundaryMesh().mesh();
    scalarField isOnWedge(mesh.nPoints(), 0);
    for (const label point : wedge.meshPoints())
    {
        isOnWedge[point] = 1;
    }
    addOverCoupledPoints(mesh, isOnWedge);
    const tensor axial = wedge.axis() * wedge.axis();
    forAll(isOnWedge, point)
    {
        if (isOnWedge[point] > 0)
        {
            const bool isOnAxis = byPoint_.count(point) > 0;
            if (isOnAxis)
            {
                normals[point] += tensor::I - axial;
            }
            Maps& maps = byPoint_[point];
            maps.offset = tensor::I - wedge.centreNormal() * wedge.n() / wedge.cosAngle();
            maps.mean = axial + (wedge.faceT() - axial) / wedge.cosAngle();
        }
    }
}

void MirrorPoints::apply(tensor Maps::*map, vectorField& values) const
{
    for (const auto& [point, maps] : byPoint_)
    {
        values[point] = (maps.*map) & values[point];
    }
}

} // namespace Foam::basset
