// What a sphere feels of the walls around it. docs/walls.md has the method.
#pragma once

#include "maxeyRiley/history/detail/wall.hpp"

#include "point.H"
#include "symmTensor.H"

#include <array>
#include <vector>

namespace Foam::basset
{

/// Walls matter out to this many radii from the centre.
constexpr scalar wallReach = maxeyRiley::detail::wallReach;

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

    /// In which directions motion is across a wall: n n for one plane. Its largest eigenvalue is 1.
    symmTensor across;

    vector velocity;

    /// The distinct walls that the sphere could touch soon, nearest first.
    std::array<WallPoint, 4> near;
    label count;
};

struct WallCandidate
{
    WallPoint wall;

    /// From 0 to 1: how far this counts as a wall of its own.
    scalar share;

    /// The cosine between the wall's normal here and its facet's. Less than 1 on an edge.
    scalar facing;
};

/// Sorts the candidates, which must all be within reach, and lowers their shares.
void blend(std::vector<WallCandidate>& candidates, scalar radius, scalar leastGap,
           Surroundings& result);

} // namespace Foam::basset
