#include "interpolation/correctedPointValues.H"

#include "compat/reductions.H"
#include "interpolation/PointFit.H"

#include "processorPolyPatch.H"

#include <algorithm>
#include <iterator>
#include <optional>

namespace Foam::basset
{
namespace
{

template<class Type>
using CellField = std::conditional_t<std::is_same_v<Type, scalar>, volScalarField, volVectorField>;

/// By patch, whether it has one value on all ranks. Processor patches, which come last, are left
/// out.
template<class Type>
std::vector<bool> findUniformPatches(const CellField<Type>& field)
{
    const polyBoundaryMesh& patches = patchesOf(field.mesh());
    label count = 0;
    while (count < patches.size() && !isA<processorPolyPatch>(patches[count]))
    {
        ++count;
    }
    // The largest of each patch's values, and of their negatives, share one reduction.
    List<Type> largest(2 * count, pTraits<Type>::min);
    for (label patch = 0; patch < count; ++patch)
    {
        for (const Type& value : field.boundaryField()[patch])
        {
            largest[2 * patch] = max(largest[2 * patch], value);
            largest[2 * patch + 1] = max(largest[2 * patch + 1], Type(-value));
        }
    }
    reduce(largest,
           [](List<Type> a, const List<Type>& b)
           {
               forAll(a, i)
               {
                   a[i] = max(a[i], b[i]);
               }
               return a;
           });
    std::vector<bool> isUniform(count);
    for (label patch = 0; patch < count; ++patch)
    {
        isUniform[patch] = largest[2 * patch] == -largest[2 * patch + 1];
    }
    return isUniform;
}

/// Beside a jump the correction undershoots, which must not make a density or a viscosity negative.
void keepSign(const volScalarField& field, scalarField& atPoints)
{
    const scalar least = min(field).value();
    if (least >= 0)
    {
        atPoints = max(atPoints, least / 2);
    }
}

void keepSign(const volVectorField& /*field*/, vectorField& /*atPoints*/) {}

/// The weights for one state of the mesh.
class Weights
{
public:
    explicit Weights(const fvMesh& mesh)
        : points_(mesh.points()),
          centres_(mesh.cellCentres()),
          patchSizes_(patchSizesOf(mesh)),
          mirrors_(mesh),
          cells_(PointMean::ofCells(mesh, mirrors_)),
          boundary_(PointMean::ofBoundary(mesh, mirrors_))
    {
    }

    /// The mesh's own flags do not tell whether it has changed since some given moment.
    bool suit(const fvMesh& mesh) const
    {
        return points_ == mesh.points() && centres_ == mesh.cellCentres() &&
               patchSizes_ == patchSizesOf(mesh);
    }

    template<class Type>
    Field<Type> pointValues(const CellField<Type>& field) const
    {
        Field<Type> values =
            cells_.of(field.primitiveField(), std::vector<bool>(cells_.sampleCount(), false));
        const Field<Type> onBoundary = boundaryValues<Type>(field);
        forAll(values, point)
        {
            if (boundary_.hasSamples(point))
            {
                values[point] = onBoundary[point];
            }
        }
        mirrors_.constrain(values);
        keepSign(field, values);
        return values;
    }

private:
    static labelList patchSizesOf(const fvMesh& mesh)
    {
        labelList sizes(patchesOf(mesh).size());
        forAll(sizes, patch)
        {
            sizes[patch] = patchesOf(mesh)[patch].size();
        }
        return sizes;
    }

    /// From the boundary's faces alone. A uniform patch, such as a wall at rest, gives no gradient,
    /// so that it keeps its value up to the points that it shares with another.
    template<class Type>
    Field<Type> boundaryValues(const CellField<Type>& field) const
    {
        const fvMesh& mesh = field.mesh();
        const std::vector<bool> isUniform = findUniformPatches<Type>(field);
        Field<Type> samples(boundary_.sampleCount(), Zero);
        std::vector<bool> isLevel(samples.size(), false);
        for (label patch = 0; patch < label(isUniform.size()); ++patch)
        {
            if (PointMean::holdsValues(mesh, patch))
            {
                const polyPatch& faces = patchesOf(mesh)[patch];
                const label start = faces.start() - mesh.nInternalFaces();
                std::copy_n(field.boundaryField()[patch].begin(), faces.size(),
                            samples.begin() + start);
                std::fill_n(isLevel.begin() + start, faces.size(), isUniform[patch]);
            }
        }
        return boundary_.of(samples, isLevel);
    }

    pointField points_;
    vectorField centres_;
    labelList patchSizes_;
    MirrorPoints mirrors_;
    PointFit cells_;
    PointFit boundary_;
};

/// The mesh owns this. Each release has a MeshObject of its own, but all have regIOobject.
class Cache : public regIOobject
{
public:
    static Cache& of(const fvMesh& mesh)
    {
        const word name = "BassetPointValues";
        if (!mesh.foundObject<Cache>(name))
        {
            regIOobject::store(new Cache(IOobject(name, timeName(mesh.time()), mesh)));
        }
        return mesh.lookupObjectRef<Cache>(name);
    }

    template<class Type>
    std::shared_ptr<const Field<Type>> pointValues(const CellField<Type>& field)
    {
        if (!allRanks(weights_ && weights_->suit(field.mesh())))
        {
            inUse_.clear();
            weights_.emplace(field.mesh());
        }
        for (auto each = inUse_.begin(); each != inUse_.end();)
        {
            each = each->second.expired() ? inUse_.erase(each) : std::next(each);
        }
        std::weak_ptr<const void>& shared = inUse_[{&field, field.eventNo()}];
        auto values = std::static_pointer_cast<const Field<Type>>(shared.lock());
        if (!allRanks(values != nullptr))
        {
            values = std::make_shared<const Field<Type>>(weights_->pointValues<Type>(field));
            shared = values;
        }
        return values;
    }

    bool writeData(Ostream& /*stream*/) const override { return true; }

private:
    explicit Cache(const IOobject& object) : regIOobject(object) {}

    std::optional<Weights> weights_;
    /// By a field's address, and the number of its last change.
    std::map<std::pair<const void*, std::uint64_t>, std::weak_ptr<const void>> inUse_;
};

} // namespace

std::shared_ptr<const Field<scalar>> correctedPointValues(const volScalarField& field)
{
    return Cache::of(field.mesh()).pointValues<scalar>(field);
}

std::shared_ptr<const Field<vector>> correctedPointValues(const volVectorField& field)
{
    return Cache::of(field.mesh()).pointValues<vector>(field);
}

} // namespace Foam::basset
