#include "maxeyRiley/detail/savedState.hpp"

#include "maxeyRiley/detail/arguments.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <istream>
#include <ostream>
#include <stdexcept>
#include <string_view>

namespace maxeyRiley::detail
{
namespace
{

constexpr std::size_t wordLength = 16;

std::string_view tagOf(Stepper stepper)
{
    return stepper == Stepper::spectral ? "maxeyRileyState" : "maxeyRileyTrapezoidalState";
}

/// FNV-1a, which unlike std::hash is the same everywhere.
std::uint64_t checksum(std::string_view text)
{
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char letter : text)
    {
        hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
    }
    return hash;
}

std::string hexWord(std::uint64_t bits)
{
    std::string word(wordLength, '0');
    for (auto digit = word.rbegin(); digit != word.rend(); ++digit, bits >>= 4)
    {
        *digit = "0123456789abcdef"[bits & 15];
    }
    return word;
}

/// The next run of letters and digits. No state comes near the limit on its length.
std::string nextToken(std::istream& in)
{
    std::string token;
    in >> std::ws;
    while (token.size() < 10'000'000 && std::isalnum(in.peek()) != 0)
    {
        token += static_cast<char>(in.get());
    }
    return token;
}

} // namespace

std::uint64_t fingerprintOf(const std::vector<double>& numbers, const std::string& name)
{
    std::string description;
    for (const double number : numbers)
    {
        description += text(number) + ' ';
    }
    return checksum(description + name);
}

void writeWords(Stepper stepper, int version, const std::vector<std::uint64_t>& words,
                std::ostream& out)
{
    std::string body;
    for (const std::uint64_t word : words)
    {
        body += hexWord(word);
    }
    out << tagOf(stepper) << ' ' << std::to_string(version) << ' ' << body
        << hexWord(checksum(body)) << '\n';
    if (!out)
    {
        throw std::runtime_error("the state could not be written");
    }
}

int readVersion(Stepper stepper, std::istream& in, int newest)
{
    if (const std::string tag = nextToken(in); tag != tagOf(stepper))
    {
        const bool known = tag == tagOf(Stepper::spectral) || tag == tagOf(Stepper::trapezoidal);
        throw std::invalid_argument(known ? "the state was saved by the other stepper"
                                          : "this is not a saved state");
    }
    const std::string version = nextToken(in);
    if (version.size() != 1 || version[0] < '1' || version[0] > '0' + newest)
    {
        throw std::invalid_argument("the saved state has an unknown format version");
    }
    return version[0] - '0';
}

void readWords(Stepper stepper, std::istream& in, std::vector<std::uint64_t>& words)
{
    const std::string line = nextToken(in);
    const std::string_view body(line.data(), line.size() - std::min(line.size(), wordLength));
    if (line.substr(body.size()) != hexWord(checksum(body)))
    {
        throw std::invalid_argument("the saved state is damaged or cut short");
    }
    if (body.size() != words.size() * wordLength || body.substr(0, wordLength) != hexWord(words[0]))
    {
        throw std::invalid_argument(
            std::string("the state was saved for another particle") +
            (stepper == Stepper::spectral ? "" : ", another model, another duration") +
            " or other settings");
    }
    const char* digits = body.data();
    for (std::uint64_t& word : words)
    {
        const char* end = digits + wordLength;
        requirePlausibleState(std::from_chars(digits, end, word, 16).ptr == end);
        digits = end;
    }
}

bool areCounts(const std::vector<std::int64_t>& counts)
{
    return std::all_of(counts.begin(), counts.end(),
                       [](std::int64_t count) { return count >= 0 && count >> 60 == 0; });
}

void requirePlausibleState(bool plausible)
{
    if (!plausible)
    {
        throw std::invalid_argument("the saved state is damaged: it has impossible values");
    }
}

} // namespace maxeyRiley::detail
