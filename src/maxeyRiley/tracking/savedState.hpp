// A stepper's saved state is one line of text: a tag, the format's version, and then a fingerprint
// of the plan, the bits of each value and a checksum, each as 16 hexadecimal digits.
#pragma once

#include "maxeyRiley/tracking/stepper.hpp"

#include <cstring>

namespace maxeyRiley::detail
{

/// Of the numbers and the name that decide a plan's steps. It is the same on every machine.
std::uint64_t fingerprintOf(const std::vector<double>& numbers, const std::string& name = "");

/// Moves values of 64 bits, and lists of them, to or from a saved line. So one list of a state's
/// values serves both directions.
class SavedValues
{
public:
    /// With `source`, the values are read from it. Without, they are collected in words().
    explicit SavedValues(const std::uint64_t* source = nullptr) : source_(source) {}

    template<class... Values>
    void operator()(Values&... values)
    {
        (transfer(values), ...);
    }

    const std::vector<std::uint64_t>& words() const { return words_; }

private:
    template<class Value>
    void transfer(Value& value)
    {
        if constexpr (std::is_class_v<Value>)
        {
            for (auto& part : value)
            {
                transfer(part);
            }
        }
        else if (source_ != nullptr)
        {
            static_assert(sizeof value == sizeof *source_);
            std::memcpy(&value, source_++, sizeof value);
        }
        else
        {
            std::memcpy(&words_.emplace_back(), &value, sizeof value);
        }
    }

    const std::uint64_t* source_;
    std::vector<std::uint64_t> words_;
};

/// Whether it could have been counted up from zero.
inline bool isCount(std::int64_t count)
{
    return count >= 0 && count >> 60 == 0;
}

void writeState(const Stepper& stepper, const StepperState& state, std::ostream& out);

/// Throws std::invalid_argument, naming what is wrong with the line.
std::unique_ptr<StepperState> readState(const Stepper& stepper, std::istream& in);

} // namespace maxeyRiley::detail
