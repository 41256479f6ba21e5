#include "walls/Facet.H"

#include <array>
#include <cmath>
#include <map>

namespace Foam::basset
{

namespace
{

/// Points count as in a plane or on a line if they miss it by this share of a facet's size.
constexpr scalar flatness = 1e-9;

using FacetRun = Facets::iterator;

/// Andrew's monotone chain, in the plane with this normal.
std::vector<point> convexHull(std::vector<point> points, const vector& normal)
{
    // Any direction will do that no row of a mesh is likely to be square to.
    const vector along = normal ^ vector(0.3141, 0.5772, 0.7536);
    std::sort(points.begin(), points.end(),
              [&](const point& a, const point& b) { return (a & along) < (b & along); });
    const scalar tolerance = flatness * mag(points.back() - points.front());

    std::vector<point> hull;
    const auto turnsLeftTo = [&](const point& next)
    {
        const point& before = hull[hull.size() - 2];
        return (((hull.back() - before) ^ (next - before)) & normal) >
               tolerance * mag(next - before);
    };
    for (int side = 0; side < 2; ++side)
    {
        const std::size_t start = hull.size();
        for (const point& next : points)
        {
            while (hull.size() >= start + 2 && !turnsLeftTo(next))
            {
                hull.pop_back();
            }
            hull.push_back(next);
        }
        hull.pop_back();
        std::reverse(points.begin(), points.end());
    }
    return hull;
}

/// Adds one facet for the whole run, if that covers just what the run does.
bool joinWhole(FacetRun first, FacetRun last, Facets& result)
{
    std::vector<point> points;
    scalar area = 0;
    for (auto facet = first; facet != last; ++facet)
    {
        points.insert(points.end(), facet->corners.begin(), facet->corners.end());
        area += facet->area;
    }
    Facet whole = *first;
    whole.corners = convexHull(points, first->normal);
    if (whole.corners.size() < 3)
    {
        return false;
    }
    whole.measure();
    const scalar tolerance = flatness * std::sqrt(area);
    const auto isInPlane = [&](const point& x)
    { return mag((x - whole.centre) & whole.normal) <= tolerance; };
    if (mag(whole.area - area) > flatness * area ||
        !std::all_of(points.begin(), points.end(), isInPlane))
    {
        return false;
    }
    result.push_back(std::move(whole));
    return true;
}

void joinOrHalve(FacetRun first, FacetRun last, Facets& result)
{
    if (last - first > 1 && joinWhole(first, last, result))
    {
        return;
    }
    Box centres;
    std::for_each(first, last, [&](const Facet& facet) { centres.add(facet.centre); });
    const direction axis = centres.longestAxis();

    // A cut off the middle does not run through the centres of a row.
    const scalar cut = centres.low[axis] + 0.4971 * centres.span()[axis];
    const auto middle =
        std::partition(first, last, [&](const Facet& facet) { return facet.centre[axis] < cut; });
    if (middle == first || middle == last)
    {
        std::move(first, last, std::back_inserter(result));
        return;
    }
    joinOrHalve(first, middle, result);
    joinOrHalve(middle, last, result);
}

} // namespace

vector Facet::areaVector(scalar timeFraction) const
{
    const point apex = corner(0, timeFraction);
    vector twice(Zero);
    for (std::size_t i = 2; i < corners.size(); ++i)
    {
        twice += (corner(i - 1, timeFraction) - apex) ^ (corner(i, timeFraction) - apex);
    }
    return 0.5 * twice;
}

void Facet::measure()
{
    const vector direction = areaVector(1);
    area = mag(direction);
    normal = direction / max(area, VSMALL);
    centre = Zero;
    for (const point& x : corners)
    {
        centre += x / scalar(corners.size());
    }
}

bool Facet::isFlatAndConvex() const
{
    const std::size_t count = corners.size();
    for (const scalar timeFraction : {0.0, 1.0})
    {
        const vector n = normalAt(timeFraction);
        for (std::size_t i = 0; i < count; ++i)
        {
            const point middle = corner((i + 1) % count, timeFraction);
            const vector in = middle - corner(i, timeFraction);
            const vector out = corner((i + 2) % count, timeFraction) - middle;
            if (sqr(in & n) > sqr(flatness) * area || ((in ^ out) & n) < -flatness * area)
            {
                return false;
            }
        }
    }
    return true;
}

void Facet::moveToEdge(Foot& foot, const point& x, scalar timeFraction) const
{
    scalar least = VGREAT;
    point from = corner(corners.size() - 1, timeFraction);
    for (std::size_t i = 0; i < corners.size(); ++i)
    {
        const point to = corner(i, timeFraction);
        const vector edge = to - from;
        const scalar along = ((x - from) & edge) / max(magSqr(edge), VSMALL);
        const point onEdge = from + std::clamp<scalar>(along, 0, 1) * edge;
        if (magSqr(onEdge - x) < least)
        {
            least = magSqr(onEdge - x);
            foot.position = onEdge;
        }
        from = to;
    }
    foot.distance = std::sqrt(least);
    foot.isOnEdge = true;
}

/// The mean shift, and its gradient by Gauss's theorem. That is exact for a rigid motion.
vector Facet::shiftAt(const point& x, scalar timeFraction) const
{
    const std::size_t count = corners.size();
    vector mean(Zero);
    vector offset = x;
    for (std::size_t i = 0; i < count; ++i)
    {
        mean += shifts[i] / scalar(count);
        offset -= corner(i, timeFraction) / scalar(count);
    }
    const vector direction = areaVector(timeFraction);
    vector change(Zero);
    for (std::size_t i = 0; i < count; ++i)
    {
        const std::size_t next = (i + 1) % count;
        const vector edge = corner(next, timeFraction) - corner(i, timeFraction);
        change += ((edge ^ direction) & offset) * 0.5 * (shifts[i] + shifts[next]);
    }
    return mean + change / magSqr(direction);
}

void addFlatPieces(Facet face, Facets& facets)
{
    face.measure();
    if (face.area < ROOTVSMALL)
    {
        return;
    }
    if (face.isFlatAndConvex())
    {
        facets.push_back(std::move(face));
        return;
    }
    const std::size_t count = face.corners.size();
    vector centreShift(Zero);
    for (const vector& shift : face.shifts)
    {
        centreShift += shift / scalar(count);
    }
    for (std::size_t i = 0; i < count; ++i)
    {
        const std::size_t next = (i + 1) % count;
        Facet triangle = face;
        triangle.corners = {face.centre, face.corners[i], face.corners[next]};
        if (face.moves())
        {
            triangle.shifts = {centreShift, face.shifts[i], face.shifts[next]};
        }
        triangle.measure();
        if (triangle.area * (triangle.normal & face.normal) > flatness * face.area)
        {
            facets.push_back(std::move(triangle));
        }
    }
}

Facets merged(Facets facets)
{
    Box bounds;
    for (const Facet& facet : facets)
    {
        bounds.add(facet.corners.front());
        bounds.add(facet.centre);
    }
    // This only sorts out the candidates. joinWhole decides.
    const auto rounded = [](scalar value) { return scalar(std::round(1e6 * value)); };
    std::map<std::array<scalar, 11>, Facets> planes;
    Facets result;
    for (Facet& facet : facets)
    {
        const vector& n = facet.normal;
        const vector& u0 = facet.oldVelocity;
        const vector& u1 = facet.newVelocity;
        const scalar offset = ((facet.centre - bounds.low) & n) / mag(bounds.span());
        Facets& home =
            facet.moves()
                ? result
                : planes[{rounded(n.x()), rounded(n.y()), rounded(n.z()), rounded(offset),
                          scalar(facet.patch), u0.x(), u0.y(), u0.z(), u1.x(), u1.y(), u1.z()}];
        home.push_back(std::move(facet));
    }
    for (auto& [key, plane] : planes)
    {
        joinOrHalve(plane.begin(), plane.end(), result);
    }
    return result;
}

} // namespace Foam::basset
