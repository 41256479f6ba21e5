#pragma once

#include "options.hpp"

#include "maxeyRiley/types.hpp"

#include <initializer_list>
#include <stdexcept>
#include <utility>

namespace bassetTrack
{

/// An option's name, and whether it was given.
using Given = std::pair<const char*, bool>;

/// An option that would have no effect is refused, so that none is ignored in silence.
inline void refuseUnless(bool applies, std::string_view needs, std::initializer_list<Given> options)
{
    for (const auto& [name, given] : options)
    {
        if (given && !applies)
        {
            throw std::invalid_argument((name + std::string(" applies only ")).append(needs));
        }
    }
}

/// Zero if the option was left out.
inline maxeyRiley::Vector toVector(const std::string& option, const Numbers& numbers)
{
    if (numbers.empty())
    {
        return maxeyRiley::Vector::Zero();
    }
    if (numbers.size() != 2 && numbers.size() != 3)
    {
        throw std::invalid_argument(option + " takes two or three numbers, as X,Y or X,Y,Z");
    }
    return {numbers[0], numbers[1], numbers.size() == 3 ? numbers[2] : 0};
}

} // namespace bassetTrack
