// Finds the no-slip walls around a sphere. docs/walls.md has the method.
#pragma once

#include "store/HostCloud.H"
#include "walls/CyclicImages.H"
#include "walls/FacetTree.H"
#include "walls/Surroundings.H"

#include "wordReList.H"

#include <map>
#include <optional>

namespace Foam::basset
{

/// The face of this rank that stands for a point of a wall.
struct LocalFace
{
    label face;
    point position;
};

class WallSearch
{
public:
    static constexpr scalar reach = wallReach;

    /// With no patches, all no-slip walls count.
    WallSearch(const HostCloud& cloud, const wordReList& patches) : WallSearch(cloud.U, patches) {}
    WallSearch(const volVectorField& U, const wordReList& patches);

    /// Follows the mesh and the walls' velocities. Every rank must call this before each step.
    void update();

    const fvMesh& mesh() const { return mesh_; }

    /// The largest speed of any point of a wall in this step.
    scalar fastestWall() const { return fastestWall_; }

    /// The centre may lie a little outside the parcel's cell, and outside the mesh.
    /// Gaps count as no less than leastGap, which must be positive.
    void lookAround(const point& centre, label cell, scalar timeFraction, scalar radius,
                    scalar leastGap, Surroundings& around) const;

    /// To the nearest wall, or to the end of a sphere's reach.
    scalar distance(const point& centre, label cell, scalar timeFraction, scalar radius) const
    {
        Surroundings around;
        lookAround(centre, cell, timeFraction, radius, radius, around);
        return around.distance;
    }

    /// No point of the cell is nearer to a wall than this, at any time in the step.
    scalar clearanceOf(label cell) const
    {
        scalar& clearance = clearances_[cell];
        if (clearance < 0)
        {
            clearance = findClearance(cell);
        }
        return clearance;
    }

    /// The nearest on the same patch, or its image. None if this rank has no face of the patch.
    std::optional<LocalFace> localFace(const WallPoint& wall, scalar timeFraction) const;

private:
    struct Sighting
    {
        const Facet* facet;
        Foot foot;
        scalar share;
    };

    bool velocitiesChanged();
    void rebuild();
    void collect(const FacetTree& tree, const point& centre, const point& inFluid,
                 scalar timeFraction, scalar limit) const;
    void settleSides(const point& inFluid) const;
    scalar findClearance(label cell) const;

    const fvMesh& mesh_;
    const volVectorField& U_;
    const labelList patches_;

    std::optional<CyclicImages> images_;
    std::vector<FacetTree> trees_;
    std::vector<vector> velocities_;
    bool meshMoved_ = false;
    scalar deltaT_ = 0;
    scalar fastestWall_ = 0;

    // Made when first needed. A clearance is negative until then.
    mutable scalarList clearances_;
    mutable std::map<label, FacetTree> localPatches_;

    // Working space.
    mutable std::vector<Sighting> sightings_;
    mutable std::vector<WallCandidate> candidates_;
};

} // namespace Foam::basset
