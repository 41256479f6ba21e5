// Finds the no-slip walls around a sphere. docs/walls.md has the method.
#pragma once

#include "store/HostCloud.H"

#include "wordReList.H"

#include <array>
#include <memory>

namespace Foam::basset
{

struct WallPoint
{
    scalar distance; ///< From the centre; negative if that is beyond the wall.
    vector normal;   ///< Of unit length, out of the fluid.
    vector velocity;
    point position;
    label patch;
};

struct Surroundings
{
    /// To the nearest wall. Beyond reach it is a lower bound, and the rest is zero.
    scalar distance;

    /// In which directions motion is across a wall: n n for one plane. Its largest eigenvalue is
    /// 1, or a little less between three oblique walls.
    symmTensor across;

    vector velocity;

    /// The distinct walls that the sphere could touch soon, nearest first.
    std::array<WallPoint, 4> near;
    label count;
};

/// The face of this rank that stands for a point of a wall.
struct LocalFace
{
    label face; ///< -1 if this rank has no face of the patch.
    point position;
    tensor rotation; ///< Turns vectors at the wall's point into vectors at the face.
};

class WallSearch
{
public:
    /// Walls matter out to this many radii from the centre.
    static constexpr scalar reach = 100;

    /// With no patches, all no-slip walls count. Every rank must call this.
    WallSearch(const HostCloud& cloud, const wordReList& patches);
    ~WallSearch();

    /// Follows the mesh and the walls' velocities. Every rank must call this before each step.
    void update();

    /// The largest speed of any point of a wall in this step.
    scalar fastestWall() const;

    /// The centre may lie a little outside the parcel's cell, and outside the mesh.
    /// Gaps count as no less than leastGap, which must be positive.
    Surroundings around(const point& centre, label cell, scalar timeFraction, scalar radius,
                        scalar leastGap) const;

    /// No point of the cell is nearer to a wall than this, at any time in the step.
    scalar clearanceOf(label cell) const;

    LocalFace localFace(const WallPoint& wall, scalar timeFraction) const;

private:
    struct Geometry;

    const fvMesh& mesh_;
    const volVectorField& U_;
    const labelList patches_;
    std::unique_ptr<Geometry> geometry_;
};

} // namespace Foam::basset
