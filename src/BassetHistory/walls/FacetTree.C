#include "walls/FacetTree.H"

#include <cmath>

namespace Foam::basset
{

namespace
{

constexpr std::size_t mostDirections = 14;

/// Normals such that each facet's is within the angle of one, or too many if that needs too many.
std::vector<vector> directionsWithin(scalar angle, const Facets& facets)
{
    const scalar leastCosine = std::cos(angle);
    std::vector<vector> directions;
    for (const Facet& facet : facets)
    {
        if (std::none_of(directions.begin(), directions.end(),
                         [&](const vector& n) { return (n & facet.normal) > leastCosine; }))
        {
            directions.push_back(facet.normal);
            if (directions.size() > mostDirections)
            {
                break;
            }
        }
    }
    return directions;
}

} // namespace

FacetTree::FacetTree(Facets facets) : facets_(std::move(facets))
{
    nodes_.reserve(2 * facets_.size() - 1);
    build(0, facets_.size());
}

void FacetTree::build(std::size_t first, std::size_t last)
{
    const std::size_t index = nodes_.size();
    nodes_.push_back({Box(), facets_[first].normal, 0, first, 0});
    Node& node = nodes_.back();
    if (last - first == 1)
    {
        const Facet& facet = facets_[first];
        for (std::size_t i = 0; i < facet.corners.size(); ++i)
        {
            node.box.add(facet.corner(i, 0));
            node.box.add(facet.corner(i, 1));
        }
        node.spread = mag(facet.normalAt(0) - facet.normal);
        return;
    }

    Box centres;
    for (std::size_t i = first; i < last; ++i)
    {
        centres.add(facets_[i].centre);
    }
    const direction axis = centres.longestAxis();
    const std::size_t middle = (first + last) / 2;
    const auto at = [&](std::size_t i) { return facets_.begin() + std::ptrdiff_t(i); };
    std::nth_element(at(first), at(middle), at(last),
                     [&](const Facet& a, const Facet& b)
                     { return a.centre[axis] < b.centre[axis]; });
    build(first, middle);
    node.secondChild = nodes_.size();
    build(middle, last);

    node.axis = 0.5 * (nodes_[index + 1].axis + nodes_[node.secondChild].axis);
    for (const std::size_t childIndex : {index + 1, node.secondChild})
    {
        const Node& child = nodes_[childIndex];
        node.box.add(child.box.low);
        node.box.add(child.box.high);
        node.spread = max(node.spread, child.spread + mag(child.axis - node.axis));
    }
}

std::vector<FacetTree> treesByDirection(Facets facets)
{
    std::vector<vector> directions = directionsWithin(1e-3, facets);
    for (scalar angle = 0.7; directions.size() > mostDirections; angle += 0.15)
    {
        directions = directionsWithin(angle, facets);
    }
    std::vector<Facets> groups(directions.size());
    for (Facet& facet : facets)
    {
        // The bias settles ties, which round-off would settle differently in each run.
        std::size_t best = 0;
        for (std::size_t i = 1; i < directions.size(); ++i)
        {
            best = ((directions[i] - directions[best]) & facet.normal) > 1e-8 ? i : best;
        }
        groups[best].push_back(std::move(facet));
    }
    std::vector<FacetTree> trees;
    trees.reserve(groups.size());
    for (Facets& group : groups)
    {
        trees.emplace_back(std::move(group));
    }
    return trees;
}

} // namespace Foam::basset
