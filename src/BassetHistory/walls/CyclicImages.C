#include "walls/CyclicImages.H"

#include "compat/cyclics.H"
#include "compat/reductions.H"
#include "host.H"

namespace Foam::basset
{

namespace
{

/// Where each coupled patch of each rank puts the origin and the three unit points.
List<List<point>> mappedFrames(const polyMesh& mesh)
{
    DynamicList<point> mine;
    for (const polyPatch& patch : patchesOf(mesh))
    {
        const auto* coupled = dynamic_cast<const coupledPolyPatch*>(&patch);
        if (coupled != nullptr && !patch.empty())
        {
            for (const point& x : {point(0, 0, 0), point(1, 0, 0), point(0, 1, 0), point(0, 0, 1)})
            {
                mine.append(seenThrough(*coupled, x));
            }
        }
    }
    List<List<point>> byRank(Pstream::nProcs());
    byRank[Pstream::myProcNo()] = mine;
    shareAmongRanks(byRank);
    return byRank;
}

} // namespace

CyclicImages::CyclicImages(const polyMesh& mesh) : maps_{{tensor::I, Zero}}, margin_(Zero)
{
    for (const point& x : mesh.points())
    {
        bounds_.add(x);
    }
    bounds_ = {-maxOverRanks(vector(-bounds_.low)), maxOverRanks(bounds_.high)};

    for (const List<point>& frames : mappedFrames(mesh))
    {
        for (label i = 0; i < frames.size(); i += 4)
        {
            const point& origin = frames[i];
            const tensor axes(frames[i + 1] - origin, frames[i + 2] - origin,
                              frames[i + 3] - origin);
            addPeriod({axes.T(), origin});
        }
    }
}

bool CyclicImages::has(const RigidMap& map) const
{
    const point x = bounds_.centre();
    return std::any_of(maps_.begin(), maps_.end(),
                       [&](const RigidMap& known)
                       {
                           return mag(known.rotation - map.rotation) < 1e-4 &&
                                  mag(known(x) - map(x)) < 1e-5 * mag(bounds_.span());
                       });
}

void CyclicImages::addPeriod(const RigidMap& period)
{
    if (has(period))
    {
        return;
    }
    const bool turns = mag(period.rotation - tensor::I) > 1e-4;
    margin_ += turns ? mag(bounds_.span()) * vector::one : 0.51 * cmptMag(period.shift);

    const RigidMap back{period.rotation.T(), -(period.rotation.T() & period.shift)};
    for (const RigidMap& known : std::vector<RigidMap>(maps_))
    {
        for (const RigidMap& step : {period, back})
        {
            const RigidMap both{step.rotation & known.rotation, step(known.shift)};
            if (!has(both))
            {
                maps_.push_back(both);
            }
        }
    }
}

void CyclicImages::addTo(Facets& facets) const
{
    const Box kept{bounds_.low - margin_, bounds_.high + margin_};
    const std::size_t count = facets.size();
    for (auto map = maps_.begin() + 1; map != maps_.end(); ++map)
    {
        for (std::size_t i = 0; i < count; ++i)
        {
            Facet image = facets[i];
            Box box;
            for (point& x : image.corners)
            {
                x = (*map)(x);
                box.add(x);
            }
            if (box.distanceSqr(kept) > sqr(1e-6) * magSqr(kept.span()))
            {
                continue;
            }
            for (vector& shift : image.shifts)
            {
                shift = map->rotation & shift;
            }
            image.oldVelocity = map->rotation & image.oldVelocity;
            image.newVelocity = map->rotation & image.newVelocity;
            image.measure();
            facets.push_back(std::move(image));
        }
    }
}

} // namespace Foam::basset
