// What a saved history says of its modes, in the cloud's fields and in BassetProperties.
#pragma once

#include "maxeyRiley/history/modes.hpp"

#include "dictionary.H"
#include "vector.H"

#include <vector>

namespace Foam::basset
{

constexpr label formatVersion = 2;

/// What a restart must know of the kernel.
struct SavedKernel
{
    /// The value that the field BassetKernel repeats for each parcel.
    static SavedKernel fromField(const vector& field);
    vector field() const
    {
        return vector(weighsOnEntry ? 1 : hasWeighed ? 2 : 0, carrierDensity, 0);
    }

    /// Whether each change in slip has entered the modes with the weights of its Reynolds number.
    bool weighsOnEntry = false;
    /// Whether any has, in this run or one before it.
    bool hasWeighed = false;
    /// That on which a fluid sphere's kernel is based, or zero.
    double carrierDensity = 0;
};

/// Its readers throw std::invalid_argument, with the cause.
struct SavedModes
{
    /// `modes` is null for `kernel none`.
    static SavedModes of(const maxeyRiley::HistoryModes* modes, double tolerance, double duration,
                         SavedKernel kernel);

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
    SavedKernel kernel{};
};

void requireKnownVersion(label version);

} // namespace Foam::basset
