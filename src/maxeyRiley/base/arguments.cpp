#include "maxeyRiley/base/arguments.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

namespace maxeyRiley::detail
{

std::string text(double value)
{
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

void requireWithin(const char* name, double value, double lowest, double highest)
{
    requireFinite(name, value);
    if (value < lowest || value > highest)
    {
        throw std::invalid_argument(std::string(name) + " must be from " + text(lowest) + " to " +
                                    text(highest) + ", but is " + text(value));
    }
}

void requireFinite(const char* name, double value)
{
    if (!std::isfinite(value))
    {
        throw std::invalid_argument(std::string(name) + " must be finite, but is " + text(value));
    }
}

void requirePositive(const char* name, double value)
{
    requireFinite(name, value);
    if (value <= 0)
    {
        throw std::invalid_argument(std::string(name) + " must be positive, but is " + text(value));
    }
}

} // namespace maxeyRiley::detail
