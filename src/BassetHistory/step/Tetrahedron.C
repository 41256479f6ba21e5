#include "step/Tetrahedron.H"

namespace Foam::basset
{
namespace
{

/// The last parcel follows itself.
const Parcel& following(const Parcel& p)
{
    return p.next_ != nullptr ? static_cast<const Parcel&>(*p.next_) : p;
}

} // namespace

vector Tetrahedron::travelInMovingMesh(const barycentric& coordinates) const
{
    const triFace corners = indices().faceTriIs(mesh_);
    const auto placeAmong = [&](const pointField& points)
    {
        return barycentricTensor(mesh_.cells()[cell_].centre(points, mesh_.faces()),
                                 points[corners[0]], points[corners[1]], points[corners[2]]) &
               coordinates;
    };
    return placeAmong(mesh_.points()) - placeAmong(mesh_.oldPoints());
}

/// Each address is read from what was fetched one parcel earlier.
void Tetrahedron::prefetchAfter(const Parcel& p) const
{
    const Parcel& first = following(p);
    const Parcel& second = following(first);
    const Parcel& third = following(second);
    const char* fourth = reinterpret_cast<const char*>(&following(third));
    constexpr std::size_t cacheLine = 64;
    for (std::size_t offset = 0; offset < sizeof(Parcel); offset += cacheLine)
    {
        __builtin_prefetch(fourth + offset);
    }
    if ((first.cell() | first.tetFace() | second.tetFace() | third.tetFace()) < 0)
    {
        return;
    }
    const faceList& faces = mesh_.faces();
    __builtin_prefetch(&faces[third.tetFace()]);
    __builtin_prefetch(faces[second.tetFace()].cdata());
    __builtin_prefetch(&mesh_.faceOwner()[second.tetFace()]);
    __builtin_prefetch(&mesh_.tetBasePtIs()[second.tetFace()]);

    const triFace points =
        tetIndices(first.cell(), first.tetFace(), first.tetPt()).faceTriIs(mesh_);
    const pointField& places = mesh_.points();
    for (const label point : points)
    {
        prefetch(places[point]);
    }
    prefetch(mesh_.cellCentres()[first.cell()]);
    velocity_.prefetch(first.cell(), points);
    acceleration_.prefetch(first.cell(), points);
}

} // namespace Foam::basset
