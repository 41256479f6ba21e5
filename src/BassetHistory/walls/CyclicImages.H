// The copies of the mesh that lie beyond its cyclic patches.
#pragma once

#include "walls/Facet.H"

#include "polyMesh.H"

namespace Foam::basset
{

struct RigidMap
{
    tensor rotation;
    vector shift;

    point operator()(const point& x) const { return (rotation & x) + shift; }
};

class CyclicImages
{
public:
    /// Every rank must call this.
    explicit CyclicImages(const polyMesh& mesh);

    /// From the mesh to each copy that touches it. The first is the identity.
    const std::vector<RigidMap>& maps() const { return maps_; }

    /// Adds the facets' images, out to half a period from the mesh.
    void addTo(Facets& facets) const;

private:
    bool has(const RigidMap& map) const;
    void addPeriod(const RigidMap& period);

    std::vector<RigidMap> maps_;
    Box bounds_;
    vector margin_;
};

} // namespace Foam::basset
