// A flat, convex piece of wall: a face, a part of one, or many that lie in one plane.
#pragma once

#include "point.H"

#include <algorithm>
#include <vector>

namespace Foam::basset
{

struct Box
{
    point low{VGREAT, VGREAT, VGREAT};
    point high{-VGREAT, -VGREAT, -VGREAT};

    void add(const point& x)
    {
        low = min(low, x);
        high = max(high, x);
    }

    point centre() const { return 0.5 * (low + high); }
    vector span() const { return high - low; }

    direction longestAxis() const
    {
        const vector size = span();
        return direction(std::max_element(size.v_, size.v_ + 3) - size.v_);
    }

    scalar distanceSqr(const Box& other) const
    {
        return magSqr(max(max(low - other.high, other.low - high), vector(0, 0, 0)));
    }
};

/// The point of a facet that is nearest to a given one.
struct Foot
{
    point position;
    vector normal;
    scalar height; ///< Of the given point over the facet's plane, on the fluid's side.
    scalar distance;
    bool isOnEdge;
};

struct Facet
{
    /// At the step's end, anticlockwise about the normal.
    std::vector<point> corners;

    /// How far each corner moves in the step. Empty if none does.
    std::vector<vector> shifts;

    vector normal; ///< Out of the fluid, at the step's end.
    point centre;
    scalar area;

    /// Of the boundary condition.
    vector oldVelocity;
    vector newVelocity;

    label patch;
    label face; ///< Of use only on the rank that has it.

    /// Sets the normal, the centre and the area from the corners.
    void measure();

    bool moves() const { return !shifts.empty(); }
    bool isFlatAndConvex() const;

    point corner(std::size_t i, scalar timeFraction) const
    {
        return moves() ? corners[i] - (1 - timeFraction) * shifts[i] : corners[i];
    }

    vector areaVector(scalar timeFraction) const;

    vector normalAt(scalar timeFraction) const
    {
        if (!moves())
        {
            return normal;
        }
        const vector direction = areaVector(timeFraction);
        return direction / mag(direction);
    }

    Foot foot(const point& x, scalar timeFraction) const;

    /// The mesh moves a wall across itself, and the boundary condition moves it along itself.
    vector velocity(const Foot& at, scalar timeFraction, scalar deltaT) const
    {
        const vector given = oldVelocity + timeFraction * (newVelocity - oldVelocity);
        const vector ofMesh = moves() ? shiftAt(at.position, timeFraction) / deltaT : vector(Zero);
        return given + ((ofMesh - given) & at.normal) * at.normal;
    }

private:
    vector shiftAt(const point& x, scalar timeFraction) const;
    void moveToEdge(Foot& foot, const point& x, scalar timeFraction) const;
};

inline Foot Facet::foot(const point& x, scalar timeFraction) const
{
    const vector n = normalAt(timeFraction);
    point from = corner(corners.size() - 1, timeFraction);
    const scalar height = (from - x) & n;
    Foot result{x + height * n, n, height, mag(height), false};
    for (std::size_t i = 0; i < corners.size(); ++i)
    {
        const point to = corner(i, timeFraction);
        if ((((to - from) ^ (x - from)) & n) < 0)
        {
            moveToEdge(result, x, timeFraction);
            break;
        }
        from = to;
    }
    return result;
}

using Facets = std::vector<Facet>;

/// Adds the facet, or a fan of triangles if it is warped or concave.
void addFlatPieces(Facet face, Facets& facets);

/// Joins fixed facets of one plane, patch and velocity, wherever the result is convex.
Facets merged(Facets facets);

} // namespace Foam::basset
