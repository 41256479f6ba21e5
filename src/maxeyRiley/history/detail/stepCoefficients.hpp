// The exponentials of the step sizes that recur.
#pragma once

#include "maxeyRiley/history/detail/modeLoops.hpp"

#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

namespace maxeyRiley::detail
{

/// OpenFOAM's sub-steps are of two sizes, but for those cut by a face. So two sizes are kept, and
/// any other is on trial: it replaces the older of them only if it comes again before the next.
class StepCoefficients
{
public:
    StepCoefficients(std::vector<double> rates, const ModeLoops& loops);

    /// They hold until the next call. Throws std::invalid_argument if dt is negative or not finite.
    const double* at(double dt)
    {
        const std::uint64_t step = rounded(dt);
        const Entry& entry = entries_[entries_[1].step == step ? 1 : 0];
        return entry.step == step ? rowsOf(entry) : tryOut(step);
    }

    /// As at(), for a second use within one step, which is no sign that the size recurs.
    const double* again(double dt)
    {
        return entries_[onTrial].step == rounded(dt) ? rowsOf(entries_[onTrial]) : at(dt);
    }

    /// Those of dt = 0.
    const double* ofInstant() const { return rowsOf(entries_[instant]); }

private:
    /// Sub-steps that are meant to be equal differ in their last bits. Rounding those off lets
    /// them share coefficients, and keeps the result independent of which came first.
    static std::uint64_t rounded(double dt)
    {
        constexpr std::uint64_t noise = 0x1ff;
        std::uint64_t bits = 0;
        std::memcpy(&bits, &dt, sizeof bits);
        return (bits + noise / 2) & ~noise;
    }

    static constexpr std::size_t onTrial = 2;
    static constexpr std::size_t instant = 3;

    struct Entry
    {
        std::uint64_t step;
        std::size_t firstNumber;
    };

    const double* rowsOf(const Entry& entry) const
    {
        return reinterpret_cast<const double*>(blocks_.data()) + entry.firstNumber;
    }

    const double* tryOut(std::uint64_t step);
    void fill(Entry& entry, std::uint64_t step);

    std::array<Entry, 4> entries_{};
    std::vector<Block> blocks_;
    std::size_t older_ = 0;
    std::vector<double> rates_;
    const ModeLoops* loops_;
};

} // namespace maxeyRiley::detail
