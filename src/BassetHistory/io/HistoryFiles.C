#include "io/HistoryFiles.H"

#include "compat/fatalErrors.H"
#include "compat/reductions.H"
#include "maxeyRiley/history/detail/history.hpp"
#include "store/vectors.H"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

namespace Foam::basset
{
namespace
{

constexpr const char* forceField = "BassetForce";
constexpr const char* phaseField = "BassetPhase";
constexpr const char* velocityField = "BassetU";
constexpr const char* jumpField = "BassetJump";
constexpr const char* carrierField = "BassetUc";
constexpr const char* accelerationField = "BassetAcceleration";
constexpr const char* positionCorrectionField = "BassetOwed";
constexpr const char* dragField = "BassetDrag";
constexpr const char* fluidField = "BassetFluid";
constexpr const char* versionField = "BassetFormat";
constexpr const char* ratesField = "BassetRates";
constexpr const char* rangeField = "BassetRange";
constexpr const char* kernelField = "BassetKernel";
constexpr const char* toleranceField = "BassetTolerance";
constexpr const char* wallGapField = "BassetWallGap";
constexpr const char* wallAcrossField = "BassetWallAcross";
constexpr const char* wallObliqueField = "BassetWallOblique";
constexpr const char* wallVelocityField = "BassetWallU";
constexpr const char* wallContactField = "BassetWallContact";

word modeField(std::size_t mode)
{
    return "BassetMode" + Foam::name(label(mode));
}

bool isFinite(double value)
{
    return std::isfinite(value);
}

bool isFinite(const vector& v)
{
    return std::isfinite(v.x()) && std::isfinite(v.y()) && std::isfinite(v.z());
}

/// Turns OpenFOAM's fatal errors into exceptions while it lives.
class ErrorTrap
{
public:
    ErrorTrap()
    {
        FatalError.throwExceptions();
        FatalIOError.throwExceptions();
    }
    ErrorTrap(const ErrorTrap&) = delete;
    ErrorTrap& operator=(const ErrorTrap&) = delete;
    ~ErrorTrap() { makeErrorsFatal(); }
};

} // namespace

HistoryFiles::HistoryFiles(const HostCloud& cloud)
    : cloud_(cloud), startTime_(timeName(cloud.mesh.time())), startCount_(cloud.size())
{
}

IOobject HistoryFiles::fieldFile(const word& name, const word& time,
                                 IOobject::readOption option) const
{
    return IOobject(name, time, cloud_.registry, option, IOobject::NO_WRITE, false);
}

IOobject HistoryFiles::propertiesFile(const word& time, IOobject::readOption option) const
{
    return IOobject("BassetProperties", time,
                    "uniform" / lagrangianFolder() / cloud_.registry.name(), cloud_.mesh, option,
                    IOobject::NO_WRITE, false);
}

void HistoryFiles::refuse(const IOobject& file, const std::string& problem) const
{
    makeErrorsFatal();
    FatalErrorInFunction << "BassetHistory: cannot restart from " << pathOf(file) << ": "
                         << problem.c_str() << '.' << nl << nl
                         << "Restore the file, or start from another time. To start the history"
                            " afresh on purpose, delete all of it from the case:"
                         << nl << "    find . -path '*/" << startTime_ << "/*/"
                         << cloud_.registry.name() << "/Basset*' -delete" << exit(FatalError);
    std::abort();
}

template<class Reader>
auto HistoryFiles::guarded(const IOobject& file, const Reader& reader) const
{
    try
    {
        const ErrorTrap trap;
        return reader();
    }
    catch (const error& problem)
    {
        refuse(file, "it is damaged or cut short (" + problem.message() + ")");
    }
    catch (const std::invalid_argument& problem)
    {
        refuse(file, problem.what());
    }
}

template<class Type>
Field<Type> HistoryFiles::readField(const word& name) const
{
    const label length = startCount_;
    const IOobject file = fieldFile(name, startTime_, IOobject::MUST_READ);
    const bool exists = guarded(file, [&] { return fileExists<IOField<Type>>(file); });
    if (!exists && length > 0)
    {
        refuse(file, "it is missing, or has no header");
    }
    Field<Type> values;
    guarded(file,
            [&]
            {
                IOField<Type> field(file, length > 0);
                values.transfer(field);
            });
    if (values.size() != length)
    {
        refuse(file, "it has " + std::to_string(values.size()) + " values for " +
                         std::to_string(length) + " parcels");
    }
    if (!std::all_of(values.begin(), values.end(), [](const Type& v) { return isFinite(v); }))
    {
        refuse(file, "a value is not finite");
    }
    return values;
}

template<class Type>
Type HistoryFiles::readCommonValue(const word& name) const
{
    const Field<Type> values = readField<Type>(name);
    // A rank with no parcels learns it from the others.
    const Type common = maxOverRanks(values.empty() ? pTraits<Type>::min : values[0]);
    if (std::any_of(values.begin(), values.end(), [&](const Type& v) { return v != common; }))
    {
        refuse(fieldFile(name, startTime_, IOobject::NO_READ),
               "its values differ, so the parcels come from runs with different modes");
    }
    return common;
}

bool HistoryFiles::hasField(const word& name) const
{
    const IOobject file = fieldFile(name, startTime_, IOobject::MUST_READ);
    const bool exists = guarded(file, [&] { return fileExists<IOField<vector>>(file); });
    return anyRank(exists && startCount_ > 0);
}

std::optional<SavedModes> HistoryFiles::readModes() const
{
    const IOobject properties = propertiesFile(startTime_, IOobject::MUST_READ);
    std::optional<SavedModes> saved;
    if (guarded(properties, [&] { return fileExists<TimeDictionary>(properties); }))
    {
        saved = guarded(properties,
                        [&] { return SavedModes::fromProperties(TimeDictionary(properties)); });
    }

    // From version 2 the fields say it all, and the dictionary is for a cloud with no parcels.
    const bool hasParcels = anyRank(startCount_ > 0);
    if (saved && saved->version == 1 && hasField(versionField))
    {
        refuse(properties,
               "it has format version 1, beside fields of a later one. Delete it if the "
               "cloud was mapped here. If release 1.0 wrote this time last, delete "
               "BassetFormat instead");
    }
    const bool isRecent =
        saved ? saved->version > 1 : hasField(versionField) || hasField(ratesField);
    if (hasParcels && isRecent)
    {
        const auto version = readCommonValue<label>(versionField);
        guarded(fieldFile(versionField, startTime_, IOobject::NO_READ),
                [&] { requireKnownVersion(version); });
        const auto rates = readCommonValue<vector>(ratesField);
        const auto range = readCommonValue<vector>(rangeField);
        const auto tolerance = readCommonValue<scalar>(toleranceField);
        const auto kernel = readCommonValue<vector>(kernelField);
        SavedModes modes = guarded(fieldFile(ratesField, startTime_, IOobject::NO_READ),
                                   [&] { return SavedModes::fromFields(rates, range, tolerance); });
        modes.kernel = guarded(fieldFile(kernelField, startTime_, IOobject::NO_READ),
                               [&] { return SavedKernel::fromField(kernel); });
        return modes;
    }
    if (!saved && (hasField(phaseField) || hasField(velocityField) || hasField(modeField(0))))
    {
        refuse(properties, "it is missing, or has no header. A history of format version 1 needs "
                           "it. If the case was mapped, copy this file from the same time of the "
                           "source case");
    }
    return saved;
}

SavedHistory HistoryFiles::read(const SavedModes& saved, const HistorySettings& settings) const
{
    std::optional<maxeyRiley::HistoryModes> modes;
    if (settings.kernel != nullptr && (!saved.rates.empty() || saved.version == 1))
    {
        const IOobject source = saved.version > 1 && startCount_ > 0
                                    ? fieldFile(ratesField, startTime_, IOobject::NO_READ)
                                    : propertiesFile(startTime_, IOobject::NO_READ);
        guarded(source, [&]
                { modes.emplace(saved.rates, saved.range, settings.tolerance, *settings.kernel); });
    }
    HistoryTable table(modes ? modes->stateSize() : 0, settings.walls.bytes());
    readStates(saved.version, table);
    return SavedHistory{modes, saved.tolerance, saved.duration, std::move(table)};
}

std::vector<ParcelKey> HistoryFiles::readKeys() const
{
    const Field<label> ids = readField<label>("origId");
    const Field<label> ranks = readField<label>("origProcId");
    std::vector<ParcelKey> keys(ids.size());
    std::transform(ranks.begin(), ranks.end(), ids.begin(), keys.begin(),
                   [](label rank, label id) { return parcelKey(rank, id); });

    // Some utilities give every parcel the same id. The order of the fields still holds, unless
    // the mesh has lost or moved parcels since they were read.
    if (allRanks(keys == keysInOrder(cloud_)) && makeKeysUnique(cloud_))
    {
        return keysInOrder(cloud_);
    }
    return keys;
}

void HistoryFiles::readStates(label version, HistoryTable& table) const
{
    std::vector<ParcelHistory> histories;
    histories.reserve(startCount_);
    for (const ParcelKey key : readKeys())
    {
        if (table.contains(key))
        {
            refuse(fieldFile("origId", startTime_, IOobject::NO_READ), "an id is repeated");
        }
        histories.push_back(table.insert(key));
    }
    const auto forEach = [&histories](const auto& values, const auto& take)
    {
        forAll(values, i)
        {
            take(*histories[i].record, values[i]);
        }
    };
    const auto readVectors = [&](const word& name, Vector3 ParcelRecord::*member)
    {
        forEach(readField<vector>(name),
                [member](ParcelRecord& record, const vector& v) { record.*member = toVector3(v); });
    };

    forEach(readField<label>(phaseField),
            [&](ParcelRecord& record, label phase)
            {
                if (phase < 0 || phase > static_cast<label>(Phase::running))
                {
                    refuse(fieldFile(phaseField, startTime_, IOobject::NO_READ),
                           "a value is unknown");
                }
                record.phase = static_cast<Phase>(phase);
            });
    readVectors(velocityField, &ParcelRecord::velocity);
    forEach(readField<vector>("U"),
            [&](const ParcelRecord& record, const vector& U)
            {
                if (toVector3(U) != record.velocity)
                {
                    refuse(fieldFile(velocityField, startTime_, IOobject::NO_READ),
                           "it differs from U, so the history is not that of these parcels. A run "
                           "without the force may have written over this time");
                }
            });
    forEach(readField<vector>(jumpField),
            [](ParcelRecord& record, const vector& jump) { record.velocity -= toVector3(jump); });
    readVectors(carrierField, &ParcelRecord::carrier);
    forEach(readField<scalar>("d"), maxeyRiley::detail::History::resize);
    if (version > 1)
    {
        readVectors(accelerationField, &ParcelRecord::acceleration);
        readVectors(positionCorrectionField, &ParcelRecord::positionCorrection);
        forEach(readField<scalar>(dragField),
                [](ParcelRecord& record, scalar v) { record.dragRate = v; });
        forEach(readField<scalar>(fluidField),
                [](ParcelRecord& record, scalar v) { record.fluid = float(v); });
    }

    if (table.wallBytes() > 0 && hasField(wallGapField))
    {
        readWalls(histories);
    }

    const std::size_t count = table.stateSize() / 3;
    for (std::size_t j = 0; j < count; ++j)
    {
        const Field<vector> values = readField<vector>(modeField(j));
        forAll(values, i)
        {
            for (direction c = 0; c < 3; ++c)
            {
                histories[i].modes[c * count + j] = values[i][c];
            }
        }
    }
}

void HistoryFiles::readWalls(const std::vector<ParcelHistory>& histories) const
{
    const Field<scalar> gaps = readField<scalar>(wallGapField);
    const Field<vector> across = readField<vector>(wallAcrossField);
    const Field<vector> oblique = readField<vector>(wallObliqueField);
    const Field<vector> velocities = readField<vector>(wallVelocityField);
    const Field<label> contacts = readField<label>(wallContactField);
    forAll(gaps, i)
    {
        if (gaps[i] <= 0)
        {
            refuse(fieldFile(wallGapField, startTime_, IOobject::NO_READ), "a gap is not positive");
        }
        WallRecord& wall = *histories[i].wall;
        wall.gap = gaps[i];
        wall.orient(symmTensor(across[i].x(), oblique[i].x(), oblique[i].y(), across[i].y(),
                               oblique[i].z(), across[i].z()),
                    velocities[i]);
        wall.contacts = contacts[i];
        histories[i].record->isNearWall = !wall.isOpen();
    }
}

template<class Type, class Item, class Value>
void HistoryFiles::writeField(const word& name, const std::vector<Item>& items,
                              const Value& valueOf) const
{
    IOField<Type> field(fieldFile(name, timeName(cloud_.mesh.time()), IOobject::NO_READ),
                        static_cast<label>(items.size()));
    std::transform(items.begin(), items.end(), field.begin(), valueOf);
    field.write(!field.empty());
}

void HistoryFiles::writeWalls(const std::vector<ParcelHistory>& histories) const
{
    const auto write = [&](const word& name, auto valueOf)
    {
        writeField<decltype(valueOf(WallRecord()))>(
            name, histories,
            [&](const ParcelHistory& h)
            { return valueOf(h.record->isNearWall ? *h.wall : WallRecord()); });
    };
    write(wallGapField, [](const WallRecord& wall) { return scalar(wall.gap); });
    write(wallAcrossField, [](const WallRecord& wall)
          { return vector(wall.across.xx(), wall.across.yy(), wall.across.zz()); });
    write(wallObliqueField, [](const WallRecord& wall)
          { return vector(wall.across.xy(), wall.across.xz(), wall.across.yz()); });
    write(wallVelocityField, [](const WallRecord& wall) { return wall.velocityAsScalars(); });
    write(wallContactField, [](const WallRecord& wall) { return label(wall.contacts); });
}

bool HistoryFiles::removeStale(const word& name) const
{
    const IOobject stale = fieldFile(name, timeName(cloud_.mesh.time()), IOobject::MUST_READ);
    const bool exists = anyRank(fileExists<IOField<vector>>(stale));
    if (exists)
    {
        removeFile<IOField<vector>>(stale);
    }
    return exists;
}

void HistoryFiles::write(const SavedModes& modes, HistoryTable& table,
                         const std::function<vector(const Parcel&)>& forceOn) const
{
    // This goes first: if the run is killed while writing, the missing fields are then noticed.
    const word time = timeName(cloud_.mesh.time());
    TimeDictionary dict(propertiesFile(time, IOobject::NO_READ));
    modes.addTo(dict);
    writeAsText(dict);

    {
        std::vector<const Parcel*> parcels;
        parcels.reserve(cloud_.size());
        cloud_.forEachParcel([&](const Parcel& p) { parcels.push_back(&p); });
        writeField<vector>(forceField, parcels, [&](const Parcel* p) { return forceOn(*p); });
        writeField<vector>(velocityField, parcels, [](const Parcel* p) { return p->U(); });
        writeField<vector>(jumpField, parcels,
                           [&](const Parcel* p) {
                               return p->U() - toVector(table.findRecord(parcelKey(*p))->velocity);
                           });
    }

    std::vector<ParcelHistory> histories;
    histories.reserve(cloud_.size());
    cloud_.forEachParcel([&](const Parcel& p) { histories.push_back(table.find(parcelKey(p))); });
    writeField<label>(phaseField, histories,
                      [](const ParcelHistory& h) { return static_cast<label>(h.record->phase); });
    const auto writeVectors = [&](const word& name, Vector3 ParcelRecord::*member)
    {
        writeField<vector>(name, histories,
                           [member](const ParcelHistory& h)
                           { return toVector(h.record->*member); });
    };
    writeVectors(carrierField, &ParcelRecord::carrier);
    writeVectors(accelerationField, &ParcelRecord::acceleration);
    writeVectors(positionCorrectionField, &ParcelRecord::positionCorrection);
    writeField<scalar>(dragField, histories,
                       [](const ParcelHistory& h) { return h.record->dragRate; });
    writeField<scalar>(fluidField, histories,
                       [](const ParcelHistory& h) { return scalar(h.record->fluid); });

    const auto writeCommon = [&](const word& name, auto value) {
        writeField<decltype(value)>(name, histories,
                                    [value](const ParcelHistory&) { return value; });
    };
    writeCommon(versionField, formatVersion);
    writeCommon(ratesField, modes.ratesField());
    writeCommon(rangeField, modes.rangeField());
    writeCommon(kernelField, modes.kernel.field());
    writeCommon(toleranceField, scalar(modes.tolerance));

    const std::size_t count = modes.rates.size();
    for (std::size_t j = 0; j < count; ++j)
    {
        writeField<vector>(
            modeField(j), histories,
            [&](const ParcelHistory& h)
            { return vector(h.modes[j], h.modes[count + j], h.modes[2 * count + j]); });
    }

    // An earlier run may have left more modes here, or its walls.
    for (std::size_t j = count; removeStale(modeField(j)); ++j)
    {
    }
    if (table.wallBytes() > 0)
    {
        writeWalls(histories);
    }
    else if (removeStale(wallGapField))
    {
        for (const char* name :
             {wallAcrossField, wallObliqueField, wallVelocityField, wallContactField})
        {
            removeStale(name);
        }
    }
}

} // namespace Foam::basset
