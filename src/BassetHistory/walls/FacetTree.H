// Nested boxes over facets. Unlike OpenFOAM's octree, it holds for the whole of a step of a moving
// mesh, and passes over facets that face away.
#pragma once

#include "walls/Facet.H"

namespace Foam::basset
{

class FacetTree
{
public:
    struct Node
    {
        Box box;

        /// No normal differs from the axis by more than the spread.
        vector axis;
        scalar spread;

        /// The first child follows its parent. A leaf has one facet, and no second child.
        std::size_t facet;
        std::size_t secondChild;

        bool facesAwayFrom(const point& x) const
        {
            const vector towards = box.centre() - x;
            const vector half = 0.5 * box.span();
            const scalar height = (towards & axis) + (half & cmptMag(axis));
            return height < 0 && sqr(height) > sqr(spread) * magSqr(cmptMag(towards) + half);
        }
    };

    /// There must be at least one facet.
    explicit FacetTree(Facets facets);

    bool facesOneWay() const { return nodes_[0].spread < 1e-5; }

    bool comesWithin(const Box& from, scalar range) const
    {
        return nodes_[0].box.distanceSqr(from) <= sqr(range);
    }

    /// Visits the facets whose boxes are within `range` of `from`, nearer ones first, unless
    /// `skips` their node. The visitor may shorten the range.
    template<class Skips, class Visitor>
    void search(const Box& from, const scalar& range, const Skips& skips,
                const Visitor& visit) const
    {
        if (comesWithin(from, range))
        {
            descend(0, from, range, skips, visit);
        }
    }

private:
    template<class Skips, class Visitor>
    void descend(std::size_t index, const Box& from, const scalar& range, const Skips& skips,
                 const Visitor& visit) const
    {
        const Node& node = nodes_[index];
        if (node.secondChild == 0)
        {
            visit(facets_[node.facet]);
            return;
        }
        if (skips(node))
        {
            return;
        }
        std::pair nearer(nodes_[index + 1].box.distanceSqr(from), index + 1);
        std::pair farther(nodes_[node.secondChild].box.distanceSqr(from), node.secondChild);
        if (farther.first < nearer.first)
        {
            std::swap(nearer, farther);
        }
        for (const auto& [distanceSqr, child] : {nearer, farther})
        {
            if (distanceSqr <= sqr(range))
            {
                descend(child, from, range, skips, visit);
            }
        }
    }

    void build(std::size_t first, std::size_t last);

    Facets facets_;
    std::vector<Node> nodes_;
};

/// One tree for each direction in which facets face. A curved wall's many directions are gathered
/// into a few.
std::vector<FacetTree> treesByDirection(Facets facets);

} // namespace Foam::basset
