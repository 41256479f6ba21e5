#pragma once

#include <string>

namespace maxeyRiley::detail
{

/// The shortest text that reads back as the same number.
std::string text(double value);

/// Throws std::invalid_argument, naming the quantity, unless lowest <= value <= highest.
void requireWithin(const char* name, double value, double lowest, double highest);

void requireFinite(const char* name, double value);

void requirePositive(const char* name, double value);

template<class Values>
void requireAllFinite(const char* name, const Values& values)
{
    for (const double value : values)
    {
        requireFinite(name, value);
    }
}

} // namespace maxeyRiley::detail
