#include "interpolation/PointMean.H"

#include "emptyPolyPatch.H"
#include "surfaceFields.H"

#include <utility>

namespace Foam::basset
{

PointMean PointMean::ofCells(const fvMesh& mesh, const MirrorPoints& mirrors)
{
    std::vector<Link> links;
    const labelListList& pointCells = mesh.pointCells();
    forAll(pointCells, point)
    {
        for (const label cell : pointCells[point])
        {
            links.push_back({cell, point, 0});
        }
    }
    links.shrink_to_fit();
    return {mesh, mirrors, mesh.cellCentres(), std::move(links)};
}

bool PointMean::holdsValues(const fvMesh& mesh, label patch)
{
    const polyPatch& faces = patchesOf(mesh)[patch];
    return !mesh.boundary()[patch].coupled() && !isMirror(faces) && !isA<emptyPolyPatch>(faces);
}

PointMean PointMean::ofBoundary(const fvMesh& mesh, const MirrorPoints& mirrors)
{
    std::vector<Link> links;
    const surfaceScalarField& openAreas = mesh.magSf();
    const label first = mesh.nInternalFaces();
    for (const polyPatch& patch : patchesOf(mesh))
    {
        if (!holdsValues(mesh, patch.index()))
        {
            continue;
        }
        forAll(patch, i)
        {
            // The wall behind a sliding interface has lost its area where the two sides overlap.
            if (openAreas.boundaryField()[patch.index()][i] > 0.5 * patch[i].mag(mesh.points()))
            {
                for (const label point : patch[i])
                {
                    links.push_back({patch.start() + i - first, point, 0});
                }
            }
        }
    }
    const SubList<vector> centres(mesh.faceCentres(), mesh.nFaces() - first, first);
    return {mesh, mirrors, centres, std::move(links)};
}

PointMean::PointMean(const polyMesh& mesh, const MirrorPoints& mirrors, const UList<vector>& places,
                     std::vector<Link> links)
    : mesh_(mesh),
      mirrors_(mirrors),
      isSolved_(mesh.solutionD().x() > 0, mesh.solutionD().y() > 0, mesh.solutionD().z() > 0),
      places_(places),
      links_(std::move(links)),
      hasSamples_(mesh.nPoints(), false),
      offsets_(mesh.nPoints(), Zero)
{
    scalarField totals(mesh.nPoints(), 0);
    for (Link& link : links_)
    {
        link.weight = 1 / max(mag(places_[link.sample] - mesh.points()[link.point]), ROOTVSMALL);
        totals[link.point] += link.weight;
    }
    addOverCoupledPoints(mesh, totals);
    forAll(totals, point)
    {
        hasSamples_[point] = totals[point] > 0;
    }
    for (Link& link : links_)
    {
        link.weight /= totals[link.point];
        offsets_[link.point] += link.weight * toSample(link);
    }
    addOverCoupledPoints(mesh, offsets_);
    mirrors.mapOffsets(offsets_);
}

} // namespace Foam::basset
