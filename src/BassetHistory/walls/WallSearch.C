#include "walls/WallSearch.H"

#include "compat/reductions.H"
#include "walls/wallFaces.H"

#include <utility>

namespace Foam::basset
{

namespace
{

/// On a concave wall, a facet that is less than this much farther than the nearest helps to turn
/// the normal. That covers bends of up to 16 degrees in full.
constexpr scalar nearTie = 0.04;

/// Distances that differ by less than this share are the same.
constexpr scalar sameDistance = 1e-9;

bool liesInFront(const point& x, const Facet& facet)
{
    return ((facet.centre - x) & facet.normal) > 0;
}

/// A facet counts from behind only if the centre has passed through it, and not by it.
bool isSeen(const Facet& facet, const Foot& foot, const point& inFluid)
{
    return foot.height >= 0 || (foot.height < -0.5 * foot.distance && liesInFront(inFluid, facet));
}

vector normalTowards(const Foot& foot, const point& centre)
{
    const bool isBesideFacet =
        foot.isOnEdge && foot.height >= 0 && foot.distance > (1 + 1e-14) * foot.height + ROOTVSMALL;
    return isBesideFacet ? (foot.position - centre) / foot.distance : foot.normal;
}

scalar topSpeed(const Facet& facet, scalar deltaT)
{
    scalar speed = 0;
    for (const scalar timeFraction : {0.0, 1.0})
    {
        for (std::size_t i = 0; i < (facet.moves() ? facet.corners.size() : 1); ++i)
        {
            const Foot at{facet.corner(i, timeFraction), facet.normalAt(timeFraction), 0, 0, true};
            speed = max(speed, mag(facet.velocity(at, timeFraction, deltaT)));
        }
    }
    return speed;
}

} // namespace

WallSearch::WallSearch(const volVectorField& U, const wordReList& patches)
    : mesh_(U.mesh()), U_(U), patches_(chosenWalls(U, patches))
{
}

void WallSearch::update()
{
    deltaT_ = mesh_.time().deltaTValue();
    const bool movedBefore = std::exchange(meshMoved_, mesh_.moving());
    const bool meshChanged = !images_ || meshMoved_ || movedBefore || meshWasRebuilt(mesh_);
    const bool wallsChanged = velocitiesChanged();
    if (!anyRank(meshChanged || wallsChanged))
    {
        return;
    }
    if (anyRank(meshChanged))
    {
        images_.emplace(mesh_);
        clearances_ = scalarList(mesh_.nCells(), scalar(-1));
        localPatches_.clear();
    }
    rebuild();
}

bool WallSearch::velocitiesChanged()
{
    bool changed = false;
    std::size_t count = 0;
    for (const volVectorField* field : {&U_.oldTime(), &U_})
    {
        for (const label patch : patches_)
        {
            const vectorField& values = field->boundaryField()[patch];
            velocities_.resize(std::max(velocities_.size(), count + values.size()), Zero);
            for (const vector& value : values)
            {
                changed = std::exchange(velocities_[count++], value) != value || changed;
            }
        }
    }
    return changed;
}

void WallSearch::rebuild()
{
    // Merging first leaves less to copy. Merging again joins a plane to its images.
    Facets facets = merged(facetsOfAllRanks(U_, patches_));
    fastestWall_ = 0;
    for (const Facet& facet : facets)
    {
        fastestWall_ = max(fastestWall_, topSpeed(facet, deltaT_));
    }
    if (images_->maps().size() > 1)
    {
        images_->addTo(facets);
        facets = merged(std::move(facets));
    }
    trees_ = treesByDirection(std::move(facets));
}

void WallSearch::lookAround(const point& centre, label cell, scalar timeFraction, scalar radius,
                            scalar leastGap, Surroundings& around) const
{
    sightings_.clear();
    candidates_.clear();
    const point& inFluid = mesh_.cellCentres()[cell];
    for (const FacetTree& tree : trees_)
    {
        if (tree.comesWithin({centre, centre}, reach * radius))
        {
            collect(tree, centre, inFluid, timeFraction, reach * radius);
        }
    }
    if (std::any_of(sightings_.begin(), sightings_.end(),
                    [](const Sighting& seen) { return seen.foot.height < 0; }))
    {
        settleSides(inFluid);
    }
    for (const auto& [facet, foot, share] : sightings_)
    {
        const WallPoint wall{
            foot.height < 0 ? foot.height : foot.distance, normalTowards(foot, centre),
            facet->velocity(foot, timeFraction, deltaT_), foot.position, facet->patch};
        candidates_.push_back({wall, share, wall.normal & foot.normal});
    }
    blend(candidates_, radius, leastGap, around);
}

/// Adds the tree's nearest point, and the nearly as near ones that lie square under the centre.
void WallSearch::collect(const FacetTree& tree, const point& centre, const point& inFluid,
                         scalar timeFraction, scalar limit) const
{
    const auto first = std::ptrdiff_t(sightings_.size());
    const scalar slack = tree.facesOneWay() ? sameDistance : nearTie;
    scalar least = limit;
    scalar range = limit;
    const auto facesAway = [&](const FacetTree::Node& node)
    { return node.facesAwayFrom(centre) && node.facesAwayFrom(inFluid); };
    const auto visit = [&](const Facet& facet)
    {
        const Foot foot = facet.foot(centre, timeFraction);
        if (foot.distance < range && isSeen(facet, foot, inFluid))
        {
            sightings_.push_back({&facet, foot, 1});
            least = min(least, foot.distance);
            range = min(limit, (1 + slack) * least);
        }
    };
    tree.search({centre, centre}, range, facesAway, visit);

    if (sightings_.end() - (sightings_.begin() + first) > 1)
    {
        const auto isBeaten = [&](const Sighting& seen)
        { return seen.foot.distance > (1 + (seen.foot.isOnEdge ? sameDistance : slack)) * least; };
        sightings_.erase(std::remove_if(sightings_.begin() + first, sightings_.end(), isBeaten),
                         sightings_.end());
        for (auto seen = sightings_.begin() + first; seen != sightings_.end(); ++seen)
        {
            const scalar excess = (seen->foot.distance - least) / (nearTie * least + VSMALL);
            seen->share = 1 - min(sqr(excess), scalar(1));
        }
    }
}

/// Decides whether a centre that is behind a facet is beyond the wall.
void WallSearch::settleSides(const point& inFluid) const
{
    const auto drop = [&](const auto& isDropped)
    {
        sightings_.erase(std::remove_if(sightings_.begin(), sightings_.end(), isDropped),
                         sightings_.end());
    };
    scalar inFront = VGREAT;
    for (const Sighting& seen : sightings_)
    {
        inFront = seen.foot.height >= 0 ? min(inFront, seen.foot.distance) : inFront;
    }

    // Behind one side of a convex edge, the centre is in front of the other. And a facet that is
    // farther than one in front is the far side of a body.
    const auto isBehind = [](const Sighting& seen) { return seen.foot.height < 0; };
    const auto isCrossed = [&](const Sighting& seen)
    {
        const scalar margin = seen.foot.isOnEdge ? -sameDistance : sameDistance;
        return isBehind(seen) && seen.foot.distance < (1 + margin) * inFront;
    };
    if (std::none_of(sightings_.begin(), sightings_.end(), isCrossed))
    {
        drop(isBehind);
        return;
    }

    // A centre that has passed through a baffle does not belong to its other side.
    drop([&](const Sighting& seen) { return !liesInFront(inFluid, *seen.facet); });
}

scalar WallSearch::findClearance(label cell) const
{
    const point& centre = mesh_.cellCentres()[cell];
    const pointField& points = mesh_.points();
    const labelList corners(mesh_.cells()[cell].labels(mesh_.faces()));
    Box box;
    scalar radius = 0;
    scalar travel = 0;
    for (const label corner : corners)
    {
        box.add(points[corner]);
        radius = max(radius, mag(points[corner] - centre));
        travel = meshMoved_ ? max(travel, mag(points[corner] - mesh_.oldPoints()[corner])) : 0;
    }

    // The cell lies within its sphere, and within the slab that its corners span over a facet.
    scalar least = GREAT;
    const auto visit = [&](const Facet& facet)
    {
        scalar lowest = VGREAT;
        scalar highest = -VGREAT;
        for (const label corner : corners)
        {
            const scalar height = (facet.centre - points[corner]) & facet.normal;
            lowest = min(lowest, height);
            highest = max(highest, height);
        }
        scalar wallTravel = 0;
        for (const vector& shift : facet.shifts)
        {
            wallTravel = max(wallTravel, mag(shift));
        }
        const scalar bound = std::max({facet.foot(centre, 1).distance - radius, lowest, -highest});
        least = min(least, max(bound - wallTravel, scalar(0)));
    };
    for (const FacetTree& tree : trees_)
    {
        tree.search(
            box, least, [&](const FacetTree::Node&) { return least <= 0; }, visit);
    }
    return max(least - travel, scalar(0));
}

std::optional<LocalFace> WallSearch::localFace(const WallPoint& wall, scalar timeFraction) const
{
    auto tree = localPatches_.find(wall.patch);
    if (tree == localPatches_.end())
    {
        Facets facets = facetsOfPatch(U_, wall.patch);
        if (facets.empty())
        {
            return std::nullopt;
        }
        tree = localPatches_.emplace(wall.patch, std::move(facets)).first;
    }
    LocalFace nearest{};
    scalar least = GREAT;
    for (const RigidMap& map : images_->maps())
    {
        const point x = map(wall.position);
        const auto visit = [&](const Facet& facet)
        {
            // The penalty tells the two sides of a baffle apart.
            const Foot foot = facet.foot(x, timeFraction);
            const bool facesAway = (foot.normal & (map.rotation & wall.normal)) < 0;
            const scalar distance = foot.distance + (facesAway ? std::sqrt(facet.area) : 0);
            if (distance < least)
            {
                least = distance;
                nearest = {facet.face, foot.position};
            }
        };
        tree->second.search(
            {x, x}, least, [](const FacetTree::Node&) { return false; }, visit);
    }
    return nearest;
}

} // namespace Foam::basset
