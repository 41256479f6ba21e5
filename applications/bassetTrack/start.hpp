#pragma once

#include "options.hpp"

#include "maxeyRiley/types.hpp"

#include <algorithm>
#include <cctype>
#include <memory>
#include <string>

namespace bassetTrack
{

constexpr std::size_t mostParticles = 10'000'000;

struct Start
{
    std::string id; ///< Empty for a lone particle, whose rows have no id.
    maxeyRiley::Sample sample = {};
    bool slipIsVelocity = false; ///< The sample holds the particle's own velocity instead.
    std::unique_ptr<ParticleValues> own = nullptr;
    std::string savedState = {}; ///< On a restart, this stands in for the sample.
};

/// Whether an id can stand in a table with no quotes.
inline bool isPlainId(std::string_view id)
{
    const auto plain = [](unsigned char letter)
    { return std::isalnum(letter) != 0 || letter == '_' || letter == '-' || letter == '.'; };
    return !id.empty() && id.size() <= 100 && std::all_of(id.begin(), id.end(), plain);
}

} // namespace bassetTrack
