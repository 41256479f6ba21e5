#include "walls/Surroundings.H"

#include <algorithm>
#include <cmath>

namespace Foam::basset
{

namespace
{

/// The height of the farther point over the nearer one's tangent plane, over what it would be if
/// both were equally far. So it is 0 on one plane or convex body, and 1 where the two change
/// places.
scalar distinctness(const WallPoint& nearer, const WallPoint& farther, scalar radius)
{
    const scalar cosine = nearer.normal & farther.normal;
    if (cosine > 1 - 1e-10)
    {
        return 0;
    }
    if (cosine <= 0)
    {
        return 1;
    }
    // A sphere that overlaps the nearer wall is judged from where it would touch it.
    const scalar overlap = max(radius - nearer.distance, scalar(0));
    const scalar first = nearer.distance + overlap;
    const scalar second = farther.distance + overlap;
    const scalar share = (first - second * cosine) / (first * (1 - cosine));
    return share > 1e-9 ? min(share, scalar(1)) : 0;
}

/// Of a tensor with no negative ones. The guess is the eigenvector wherever walls meet squarely.
scalar largestEigenvalue(const symmTensor& t, const vector& guess)
{
    const vector image = t & guess;
    const scalar along = image & guess;
    if (magSqr(image - along * guess) < 1e-20 && 2 * along >= tr(t))
    {
        return along;
    }
    const scalar size = std::sqrt(magSqr(dev(t)) / 6);
    if (size < 1e-12)
    {
        return tr(t) / 3;
    }
    const scalar cosine = std::clamp<scalar>(det(dev(t)) / (2 * pow3(size)), -1, 1);
    return tr(t) / 3 + 2 * size * std::cos(std::acos(cosine) / 3);
}

} // namespace

void blend(std::vector<WallCandidate>& candidates, scalar radius, scalar leastGap,
           Surroundings& result)
{
    const scalar reach = wallReach * radius;
    if (candidates.empty())
    {
        result.distance = reach;
        result.across = Zero;
        result.velocity = Zero;
        result.count = 0;
        return;
    }
    if (candidates.size() > 1)
    {
        std::sort(candidates.begin(), candidates.end(),
                  [](const WallCandidate& a, const WallCandidate& b)
                  { return a.wall.distance < b.wall.distance; });
    }
    const WallPoint& nearest = candidates.front().wall;
    result.distance = nearest.distance;
    result.across = sqr(nearest.normal);
    result.velocity = nearest.velocity;
    result.near[0] = nearest;
    result.count = 1;
    if (candidates.size() == 1)
    {
        return;
    }

    const auto gap = [&](const WallPoint& wall) { return max(wall.distance - radius, leastGap); };
    const auto strength = [&](const WallPoint& wall)
    { return (sqr(reach) - sqr(max(wall.distance, radius))) / gap(wall); };
    const scalar strongest = strength(nearest);
    scalar velocityWeights = 1;
    for (auto other = candidates.begin() + 1; other != candidates.end(); ++other)
    {
        const WallPoint& wall = other->wall;
        for (auto nearer = candidates.begin(); nearer != other && other->share > 0; ++nearer)
        {
            other->share *= 1 - nearer->share * (1 - distinctness(nearer->wall, wall, radius));
        }
        if (other->share <= 0)
        {
            continue;
        }
        const scalar ratio = strength(wall) / strongest;

        // An edge counts less the more it is seen from the side, unless it is about to be nearest.
        // Else the far parts of a curved wall would hinder a sphere that slides along it.
        other->share *= 1 - (1 - pow4(other->facing)) * (1 - pow4(ratio));
        result.across += other->share * ratio * sqr(wall.normal);

        const scalar velocityWeight = other->share * pow4(pow4(ratio));
        result.velocity += velocityWeight * wall.velocity;
        velocityWeights += velocityWeight;

        if (result.count < label(result.near.size()) && gap(wall) < 4 * max(radius, gap(nearest)))
        {
            result.near[result.count++] = wall;
        }
    }
    result.velocity /= velocityWeights;
    result.across /= largestEigenvalue(result.across, nearest.normal);
}

} // namespace Foam::basset
