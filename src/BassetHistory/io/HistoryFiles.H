// The history on disk. docs/file-format.md describes it.
#pragma once

#include "io/SavedModes.H"
#include "settings/HistorySettings.H"
#include "store/ParcelKeys.H"

#include <optional>

namespace Foam::basset
{

struct SavedHistory
{
    /// None if either run has `kernel none`.
    std::optional<maxeyRiley::HistoryModes> modes;
    double tolerance;
    double duration;
    HistoryTable table;
};

/// Every rank must call readModes(), read() and write(), with or without parcels.
class HistoryFiles
{
public:
    /// Notes the time from which the cloud is being read, and how many parcels it has there.
    explicit HistoryFiles(const HostCloud& cloud);

    /// Nothing if there is no trace of a history. Stops the run if there is only part of one.
    std::optional<SavedModes> readModes() const;
    SavedHistory read(const SavedModes& saved, const HistorySettings& settings) const;

    void write(const SavedModes& modes, HistoryTable& table,
               const std::function<vector(const Parcel&)>& forceOn) const;

private:
    IOobject fieldFile(const word& name, const word& time, IOobject::readOption option) const;
    IOobject propertiesFile(const word& time, IOobject::readOption option) const;

    bool hasField(const word& name) const;
    std::vector<ParcelKey> readKeys() const;
    void readStates(label version, HistoryTable& table) const;
    void readWalls(const std::vector<ParcelHistory>& histories) const;
    void writeWalls(const std::vector<ParcelHistory>& histories) const;
    /// False if there was no such field at this time.
    bool removeStale(const word& name) const;

    template<class Type>
    Type readCommonValue(const word& name) const;

    template<class Type>
    Field<Type> readField(const word& name) const;

    template<class Type, class Item, class Value>
    void writeField(const word& name, const std::vector<Item>& items, const Value& valueOf) const;

    template<class Reader>
    auto guarded(const IOobject& file, const Reader& reader) const;

    [[noreturn]] void refuse(const IOobject& file, const std::string& problem) const;

    const HostCloud& cloud_;
    word startTime_;
    label startCount_;
};

} // namespace Foam::basset
