// What a saved history says of its modes, in the cloud's fields and in BassetProperties.
#pragma once

#include "maxeyRiley/history/modes.hpp"

#include "dictionary.H"
#include "vector.H"

#include <vector>

namespace Foam::basset
{

constexpr label formatVersion = 2;

/// Its readers throw std::invalid_argument, with the cause.
struct SavedModes
{
    /// `modes` is null for `kernel none`.
    static SavedModes of(const maxeyRiley::HistoryModes* modes, double tolerance, double duration);

    static SavedModes fromProperties(const dictionary& dict);
    void addTo(dictionary& dict) const;

    /// The values that the fields BassetRates and BassetRange repeat for each parcel.
    static SavedModes fromFields(const vector& rates, const vector& range, double tolerance);
    vector ratesField() const;
    vector rangeField() const;

    label version = formatVersion;
    std::vector<double> rates;
    maxeyRiley::TimeRange range{};
    double tolerance = 0;
    /// How far back the oldest history may reach.
    double duration = 0;
};

void requireKnownVersion(label version);

} // namespace Foam::basset
