// A stepper's saved state is one line of text: a tag, the format's version, and then a fingerprint
// of the plan, the bits of each value and a checksum, each as 16 hexadecimal digits.
#pragma once

#include <cstdint>
#include <cstring>
#include <iosfwd>
#include <string>
#include <type_traits>
#include <vector>

namespace maxeyRiley::detail
{

enum class Stepper
{
    spectral,
    trapezoidal
};

/// Of the numbers and the name that decide a plan's steps. It is the same on every machine.
std::uint64_t fingerprintOf(const std::vector<double>& numbers, const std::string& name = "");

void writeWords(Stepper stepper, int version, const std::vector<std::uint64_t>& words,
                std::ostream& out);

/// Reads the line up to its words. Throws std::invalid_argument for a version after `newest`.
int readVersion(Stepper stepper, std::istream& in, int newest);

/// Reads the rest. `words` comes with the size and the fingerprint that the line must have.
/// Throws std::invalid_argument, naming what is wrong with the line.
void readWords(Stepper stepper, std::istream& in, std::vector<std::uint64_t>& words);

/// Throws std::invalid_argument for values that no stepper can have written.
void requirePlausibleState(bool plausible);

/// Whether each could have been counted up from zero.
bool areCounts(const std::vector<std::int64_t>& counts);

/// `forEachValue(visit)` visits the fingerprint and then every value, each of 64 bits.
template<class Walk>
std::vector<std::uint64_t> wordsOf(const Walk& forEachValue)
{
    std::vector<std::uint64_t> words;
    forEachValue(
        [&](const auto& value)
        {
            static_assert(sizeof value == sizeof(std::uint64_t));
            std::memcpy(&words.emplace_back(), &value, sizeof value);
        });
    return words;
}

template<class Walk>
void readValues(Stepper stepper, std::istream& in, const Walk& forEachValue)
{
    std::vector<std::uint64_t> words = wordsOf(forEachValue);
    readWords(stepper, in, words);
    const std::uint64_t* word = words.data();
    forEachValue(
        [&](auto& value)
        {
            std::remove_reference_t<decltype(value)> read;
            std::memcpy(&read, word++, sizeof read);
            value = read;
        });
}

template<class Visitor, class... Lists>
void visitEach(Visitor& visit, Lists&... lists)
{
    const auto visitList = [&](auto& list)
    {
        for (decltype(list.size()) i = 0; i < list.size(); ++i)
        {
            visit(list.data()[i]);
        }
    };
    (visitList(lists), ...);
}

} // namespace maxeyRiley::detail
