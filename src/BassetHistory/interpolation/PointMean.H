// The mean of the values around each point of the mesh, as `cellPoint` takes it.
#pragma once

#include "interpolation/MirrorPoints.H"
#include "interpolation/coupledPoints.H"

#include <vector>

namespace Foam::basset
{

/// The samples are either the cells or the boundary's faces, and are weighted by inverse distance.
/// Their centroid is off the point by an offset, so a linear field's mean is its value there.
///
/// Every rank must take part in making one, and in taking a mean.
class PointMean
{
public:
    /// A sample, and one of its points.
    struct Link
    {
        label sample;
        label point;
        scalar weight;
    };

    static PointMean ofCells(const fvMesh& mesh, const MirrorPoints& mirrors);

    /// A sample's index is that of its face, less the number of internal faces.
    static PointMean ofBoundary(const fvMesh& mesh, const MirrorPoints& mirrors);

    /// Whether the patch has values of its own, unlike one that leads to other cells or to images.
    static bool holdsValues(const fvMesh& mesh, label patch);

    const polyMesh& mesh() const { return mesh_; }
    const std::vector<Link>& links() const { return links_; }
    label sampleCount() const { return places_.size(); }
    bool hasSamples(label point) const { return hasSamples_[point]; }

    /// From each point to its centroid. Like the next, it has no part in an empty direction.
    const vectorField& offsets() const { return offsets_; }

    vector toSample(const Link& link) const
    {
        return cmptMultiply(places_[link.sample] - mesh_.points()[link.point], isSolved_);
    }

    template<class Type>
    Field<Type> of(const Field<Type>& samples) const
    {
        Field<Type> means(mesh_.nPoints(), Zero);
        for (const Link& link : links_)
        {
            means[link.point] += link.weight * samples[link.sample];
        }
        addOverCoupledPoints(mesh_, means);
        mirrors_.mapMeans(means);
        return means;
    }

private:
    PointMean(const polyMesh& mesh, const MirrorPoints& mirrors, const UList<vector>& places,
              std::vector<Link> links);

    const polyMesh& mesh_;
    const MirrorPoints& mirrors_;
    vector isSolved_;
    vectorField places_;
    std::vector<Link> links_;
    boolList hasSamples_;
    vectorField offsets_;
};

} // namespace Foam::basset
