#include "walls/wallFaces.H"

#include "compat/fatalErrors.H"
#include "host.H"

#include "wallPolyPatch.H"

#include <tuple>

namespace Foam::basset
{

namespace
{

bool isNoSlipWall(const volVectorField& U, label patch)
{
    return isA<wallPolyPatch>(patchesOf(U.mesh())[patch]) && U.boundaryField()[patch].fixesValue();
}

void packFacet(const Facet& facet, DynamicList<vector>& packed)
{
    packed.append(
        vector(scalar(facet.patch), scalar(facet.corners.size()), scalar(facet.shifts.size())));
    packed.append(facet.oldVelocity);
    packed.append(facet.newVelocity);
    for (const auto* list : {&facet.corners, &facet.shifts})
    {
        for (const vector& entry : *list)
        {
            packed.append(entry);
        }
    }
}

Facet unpackFacet(const vector*& next)
{
    const vector sizes = *next++;
    Facet facet{};
    facet.patch = label(sizes.x());
    facet.oldVelocity = *next++;
    facet.newVelocity = *next++;
    facet.corners.assign(next, next + label(sizes.y()));
    next += facet.corners.size();
    facet.shifts.assign(next, next + label(sizes.z()));
    next += facet.shifts.size();
    facet.measure();
    return facet;
}

} // namespace

bool isCalled(const polyPatch& patch, const wordRe& pattern)
{
    const wordList& groups = patch.inGroups();
    return pattern.match(patch.name()) ||
           std::any_of(groups.begin(), groups.end(),
                       [&](const word& group) { return pattern.match(group); });
}

bool hasNoSlipWall(const volVectorField& U)
{
    forAll(U.boundaryField(), patch)
    {
        if (isNoSlipWall(U, patch))
        {
            return true;
        }
    }
    return false;
}

labelList chosenWalls(const volVectorField& U, const wordReList& patterns)
{
    const polyBoundaryMesh& patches = patchesOf(U.mesh());
    DynamicList<label> chosen;
    DynamicList<word> valid;
    std::vector<bool> isUsed(patterns.size(), false);
    forAll(U.boundaryField(), patch)
    {
        if (!isNoSlipWall(U, patch))
        {
            continue;
        }
        valid.append(patches[patch].name());
        bool isChosen = patterns.empty();
        forAll(patterns, i)
        {
            if (isCalled(patches[patch], patterns[i]))
            {
                isUsed[i] = true;
                isChosen = true;
            }
        }
        if (isChosen)
        {
            chosen.append(patch);
        }
    }
    forAll(patterns, i)
    {
        if (!isUsed[i])
        {
            makeErrorsFatal();
            FatalErrorInFunction << "BassetHistory: " << patterns[i]
                                 << " in wallPatches matches no no-slip wall." << nl
                                 << "    The patches of type wall on which " << U.name()
                                 << " has a fixed value are " << valid << exit(FatalError);
        }
    }
    if (chosen.empty())
    {
        WarningInFunction << "BassetHistory: walls has no effect, since " << U.name()
                          << " has a fixed value on no patch of type wall." << endl;
    }
    return labelList(chosen);
}

Facets facetsOfPatch(const volVectorField& U, label patch)
{
    const fvMesh& mesh = U.mesh();
    const polyPatch& faces = patchesOf(mesh)[patch];
    const pointField& points = mesh.points();
    const pointField& oldPoints = mesh.moving() ? mesh.oldPoints() : points;
    const vectorField& oldVelocities = U.oldTime().boundaryField()[patch];
    const scalarField& closedAreas = U.boundaryField()[patch].patch().magSf();

    Facets facets;
    forAll(faces, i)
    {
        Facet facet{};
        bool moves = false;
        for (const label corner : faces[i])
        {
            facet.corners.push_back(points[corner]);
            moves = moves || points[corner] != oldPoints[corner];
        }
        for (label j = 0; moves && j < faces[i].size(); ++j)
        {
            facet.shifts.push_back(points[faces[i][j]] - oldPoints[faces[i][j]]);
        }
        facet.oldVelocity = oldVelocities[i];
        facet.newVelocity = U.boundaryField()[patch][i];
        facet.patch = patch;
        facet.face = faces.start() + i;

        // A wall that lies under a sliding interface loses its area where that is open.
        if (closedAreas[i] > 0.5 * mag(facet.areaVector(1)))
        {
            addFlatPieces(std::move(facet), facets);
        }
    }
    return facets;
}

Facets facetsOfAllRanks(const volVectorField& U, const labelList& patches)
{
    DynamicList<vector> mine;
    for (const label patch : patches)
    {
        for (const Facet& facet : facetsOfPatch(U, patch))
        {
            packFacet(facet, mine);
        }
    }
    List<List<vector>> byRank(Pstream::nProcs());
    byRank[Pstream::myProcNo()].transfer(mine);
    shareAmongRanks(byRank);

    Facets facets;
    for (const List<vector>& packed : byRank)
    {
        for (const vector* next = packed.cdata(); next != packed.cdata() + packed.size();)
        {
            facets.push_back(unpackFacet(next));
        }
    }
    // Along a skew direction no two centres tie, so round-off cannot change the order.
    const auto key = [](const Facet& facet)
    {
        const vector skew(0.3141592, 0.5772156, 0.7536421);
        return std::make_tuple(facet.patch, facet.centre & skew, facet.normal & skew);
    };
    std::sort(facets.begin(), facets.end(),
              [&](const Facet& a, const Facet& b) { return key(a) < key(b); });
    return facets;
}

} // namespace Foam::basset
