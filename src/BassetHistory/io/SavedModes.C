#include "io/SavedModes.H"

#include <cmath>
#include <iomanip>
#include <sstream>
#include <stdexcept>

namespace Foam::basset
{
namespace
{

/// A string, since a number would be rounded to the case's writePrecision and to its scalar type.
string exactText(const std::vector<double>& values)
{
    std::ostringstream text;
    text << std::setprecision(17);
    for (const double value : values)
    {
        text << (text.tellp() > 0 ? " " : "") << value;
    }
    // Some releases write an empty string as nothing at all.
    return values.empty() ? " " : text.str();
}

std::vector<double> exactNumbers(const dictionary& dict, const word& keyword, std::size_t count = 0)
{
    std::istringstream text(string(dict.lookup(keyword)));
    std::vector<double> values;
    for (double value = 0; text >> value;)
    {
        values.push_back(value);
    }
    if (!text.eof() || (count > 0 && values.size() != count))
    {
        throw std::invalid_argument("its entry '" + keyword + "' is malformed");
    }
    return values;
}

} // namespace

void requireKnownVersion(label version)
{
    if (version < 1 || version > formatVersion)
    {
        throw std::invalid_argument("it has format version " + std::to_string(version) +
                                    ", and this release reads only versions 1 to " +
                                    std::to_string(formatVersion) + ". A newer release wrote it");
    }
}

SavedKernel SavedKernel::fromField(const vector& field)
{
    if ((field.x() != 0 && field.x() != 1 && field.x() != 2) || field.y() < 0 || field.z() != 0)
    {
        throw std::invalid_argument("it does not describe a kernel");
    }
    return {field.x() == 1, field.x() > 0, field.y()};
}

SavedModes SavedModes::of(const maxeyRiley::HistoryModes* modes, double tolerance, double duration,
                          SavedKernel kernel)
{
    if (modes == nullptr)
    {
        return {formatVersion, {}, {}, tolerance, duration, kernel};
    }
    return {formatVersion, modes->rates(), modes->range(), tolerance, duration, kernel};
}

SavedModes SavedModes::fromProperties(const dictionary& dict)
{
    const label version = readLabel(dict.lookup("formatVersion"));
    requireKnownVersion(version);
    const std::vector<double> range = exactNumbers(dict, "range", 2);
    const std::vector<double> kernel =
        version > 1 ? exactNumbers(dict, "kernel", 2) : std::vector<double>(2);
    return {version,
            exactNumbers(dict, "rates"),
            {range[0], range[1]},
            exactNumbers(dict, "tolerance", 1)[0],
            exactNumbers(dict, "duration", 1)[0],
            SavedKernel::fromField(vector(kernel[0], kernel[1], 0))};
}

void SavedModes::addTo(dictionary& dict) const
{
    dict.add("formatVersion", version);
    dict.add("tolerance", exactText({tolerance}));
    dict.add("duration", exactText({duration}));
    dict.add("kernel", exactText({kernel.field().x(), kernel.carrierDensity}));
    dict.add("range", exactText({range.shortest, range.longest}));
    dict.add("rates", exactText(rates));
}

/// Rate j is in proportion to sinh((j + 1/2) spacing)^2.
SavedModes SavedModes::fromFields(const vector& rates, const vector& range, double tolerance)
{
    const double slowest = rates.x();
    const double spacing = rates.y();
    const double count = rates.z();
    constexpr double largestExponent = 100;
    if (count != std::floor(count) || count < 0 || count > 1000 ||
        (count > 0 && !(spacing > 1e-6 && spacing < largestExponent / count && slowest < 1e60)))
    {
        throw std::invalid_argument("it does not describe a set of modes");
    }
    SavedModes saved{formatVersion, {}, {range.x(), range.y()}, tolerance, range.z()};
    for (int j = 0; j < count; ++j)
    {
        const double k = std::sinh((j + 0.5) * spacing) / std::sinh(0.5 * spacing);
        saved.rates.push_back(slowest * k * k);
    }
    return saved;
}

vector SavedModes::ratesField() const
{
    if (rates.empty())
    {
        return vector::zero;
    }
    const double spacing = std::acosh(0.5 * (std::sqrt(rates[1] / rates[0]) - 1));
    return vector(rates[0], spacing, rates.size());
}

vector SavedModes::rangeField() const
{
    return vector(range.shortest, range.longest, duration);
}

} // namespace Foam::basset
