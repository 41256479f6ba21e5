#include "maxeyRiley/flows/detail/fillValue.hpp"

#include "maxeyRiley/base/arguments.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace maxeyRiley::detail
{
namespace
{

/// A row of nines, or an integer type's limit, at any power of ten: the data may have been scaled.
bool hasDigitsOfFill(double magnitude)
{
    const double digits =
        std::round(magnitude * std::pow(10, 5 - std::floor(std::log10(magnitude))));
    const std::array usual{999000, 999900, 999990, 999999, 327670, 327680, 655350, 214748};
    return magnitude == 99 || std::find(usual.begin(), usual.end(), digits) != usual.end();
}

/// A fill value stands far above all the other data.
bool isFillValue(const std::vector<flows::Grid::Values>& velocity, double largest)
{
    double nextLargest = 0;
    bool varies = false;        // A component has this value at some nodes, but not at all.
    bool fillsAllParts = false; // At some node, every component has this same value.
    for (const flows::Grid::Values& component : velocity)
    {
        bool hasIt = false;
        bool hasOthers = false;
        for (std::size_t i = 0; i < component.size; ++i)
        {
            const double value = component.data[i];
            if (std::abs(value) < largest)
            {
                hasOthers = true;
                nextLargest = std::max(nextLargest, std::abs(value));
            }
            else if (!std::isnan(value))
            {
                hasIt = true;
                fillsAllParts = fillsAllParts || std::all_of(velocity.begin(), velocity.end(),
                                                             [&](const flows::Grid::Values& part)
                                                             { return part.data[i] == value; });
            }
        }
        varies = varies || (hasIt && hasOthers);
    }
    if (!varies || largest < 3 * nextLargest)
    {
        return false;
    }
    return hasDigitsOfFill(largest) ||
           ((fillsAllParts || largest >= 1e6) && nextLargest > 0 && largest > 30 * nextLargest);
}

} // namespace

void refuseFillValue(const std::vector<flows::Grid::Values>& velocity, double largest)
{
    if (largest >= 1e19 || isFillValue(velocity, largest))
    {
        throw std::invalid_argument(
            "the grid has a velocity of size " + text(largest) +
            ", which looks like a fill value; mark missing values with NaN");
    }
}

} // namespace maxeyRiley::detail
