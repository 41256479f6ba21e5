// The points on symmetry planes and wedges.
#pragma once

#include "host.H"

#include <map>

namespace Foam::basset
{

/// The mesh holds only one side of such a point. These maps turn a mean over that side into a mean
/// that is centred on the patch. They leave scalars as they are.
class MirrorPoints
{
public:
    /// Every rank must call this.
    explicit MirrorPoints(const polyMesh& mesh);

    /// For the vectors from the points to the places where their means hold.
    void mapOffsets(vectorField& offsets) const { apply(&Maps::offset, offsets); }

    void mapMeans(vectorField& means) const { apply(&Maps::mean, means); }
    void mapMeans(scalarField& /*means*/) const {}

    /// Removes the parts that are normal to a symmetry plane, or to a wedge's axis.
    void constrain(vectorField& values) const { apply(&Maps::constraint, values); }
    void constrain(scalarField& /*values*/) const {}

private:
    struct Maps
    {
        tensor offset = tensor::I;
        tensor mean = tensor::I;
        tensor constraint = tensor::I;
    };

    void addWedge(const wedgePolyPatch& wedge, tensorField& normals);
    void apply(tensor Maps::*map, vectorField& values) const;

    std::map<label, Maps> byPoint_;
};

} // namespace Foam::basset
