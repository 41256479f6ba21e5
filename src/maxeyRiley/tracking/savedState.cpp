#include "maxeyRiley/tracking/savedState.hpp"

#include "maxeyRiley/base/arguments.hpp"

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

std::string_view tagOf(StepperKind kind)
{
    return kind == StepperKind::spectral ? "maxeyRileyState" : "maxeyRileyTrapezoidalState";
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

int readVersion(const Stepper& stepper, std::istream& in)
{
    if (const std::string tag = nextToken(in); tag != tagOf(stepper.kind))
    {
        const bool known =
            tag == tagOf(StepperKind::spectral) || tag == tagOf(StepperKind::trapezoidal);
        throw std::invalid_argument(known ? "the state was saved by the other stepper"
                                          : "this is not a saved state");
    }
    const std::string version = nextToken(in);
    if (version.size() != 1 || version[0] < '1' || version[0] > '0' + stepper.newestVersion)
    {
        throw std::invalid_argument("the saved state has an unknown format version");
    }
    return version[0] - '0';
}

void requirePlausible(bool plausible)
{
    if (!plausible)
    {
        throw std::invalid_argument("the saved state is damaged: it has impossible values");
    }
}

/// The `count` words after the fingerprint.
std::vector<std::uint64_t> readWords(const Stepper& stepper, std::istream& in, std::size_t count)
{
    const std::string line = nextToken(in);
    const std::string_view body(line.data(), line.size() - std::min(line.size(), wordLength));
    if (line.substr(body.size()) != hexWord(checksum(body)))
    {
        throw std::invalid_argument("the saved state is damaged or cut short");
    }
    if (body.size() != (count + 1) * wordLength ||
        body.substr(0, wordLength) != hexWord(stepper.fingerprint))
    {
        throw std::invalid_argument(
            std::string("the state was saved for another particle") +
            (stepper.kind == StepperKind::spectral ? "" : ", another model, another duration") +
            " or other settings");
    }
    std::vector<std::uint64_t> words(count);
    const char* digits = body.data() + wordLength;
    for (std::uint64_t& word : words)
    {
        const char* end = digits + wordLength;
        requirePlausible(std::from_chars(digits, end, word, 16).ptr == end);
        digits = end;
    }
    return words;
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

void writeState(const Stepper& stepper, const StepperState& state, std::ostream& out)
{
    const int version = stepper.versionOf(state);
    SavedValues values;
    stepper.listValues(*state.clone(), version, values);
    std::string body = hexWord(stepper.fingerprint);
    for (const std::uint64_t word : values.words())
    {
        body += hexWord(word);
    }
    out << tagOf(stepper.kind) << ' ' << std::to_string(version) << ' ' << body
        << hexWord(checksum(body)) << '\n';
    if (!out)
    {
        throw std::runtime_error("the state could not be written");
    }
}

std::unique_ptr<StepperState> readState(const Stepper& stepper, std::istream& in)
{
    const int version = readVersion(stepper, in);
    std::unique_ptr<StepperState> state = stepper.release({});
    SavedValues blank;
    stepper.listValues(*state, version, blank);
    const std::vector<std::uint64_t> words = readWords(stepper, in, blank.words().size());
    SavedValues saved(words.data());
    stepper.listValues(*state, version, saved);
    requirePlausible(std::isfinite(state->origin + state->time) && state->time >= state->origin &&
                     state->kink.axis < 3 && isCount(state->steps) &&
                     isCount(state->rejectedSteps) && isCount(state->evaluations) &&
                     stepper.isPlausible(*state));
    return state;
}

} // namespace maxeyRiley::detail
