// Gives the baselines' inner loops the instruction set that the history step uses.
#pragma once

#include "maxeyRiley/history/stepLoops.hpp"

#include <array>
#include <cstring>
#include <vector>

namespace bassetBenchmark
{

using Triple = std::array<double, 3>;

constexpr std::size_t lineLength = 8;

constexpr std::size_t wholeLines(std::size_t count)
{
    return (count + lineLength - 1) / lineLength * lineLength;
}

/// Zeros that start on a cache line.
class AlignedNumbers
{
public:
    explicit AlignedNumbers(std::size_t count) : lines_(wholeLines(count) / lineLength) {}

    double* data() { return lines_.front().numbers; }
    const double* data() const { return lines_.front().numbers; }

private:
    struct alignas(lineLength * sizeof(double)) Line
    {
        double numbers[lineLength];
    };
    std::vector<Line> lines_;
};

/// The products of one row of weights with three rows, `stride` apart, of x, y and z.
template<class Lanes>
class WeightedSums
{
public:
    /// `count` is a multiple of lineLength.
    [[gnu::always_inline]] void add(const double* weights, const double* rows, std::size_t stride,
                                    std::size_t count)
    {
        // Two sets of sums hide the latency of the additions.
        std::size_t j = 0;
        for (; j + 2 * width <= count; j += 2 * width)
        {
            addPack(even_, weights + j, rows + j, stride);
            addPack(odd_, weights + j + width, rows + j + width, stride);
        }
        if (j < count)
        {
            addPack(even_, weights + j, rows + j, stride);
        }
    }

    [[gnu::always_inline]] Triple total() const { return {total(0), total(1), total(2)}; }

private:
    static constexpr std::size_t width = sizeof(Lanes) / sizeof(double);

    [[gnu::always_inline]] static void addPack(Lanes (&sums)[3], const double* weights,
                                               const double* rows, std::size_t stride)
    {
        Lanes weight;
        std::memcpy(&weight, weights, sizeof weight);
        for (std::size_t axis = 0; axis < 3; ++axis)
        {
            Lanes value;
            std::memcpy(&value, rows + axis * stride, sizeof value);
            sums[axis] += weight * value;
        }
    }

    [[gnu::always_inline]] double total(std::size_t axis) const
    {
        const Lanes both = even_[axis] + odd_[axis];
        std::array<maxeyRiley::detail::Pair, width / 2> pairs;
        std::memcpy(pairs.data(), &both, sizeof both);
        maxeyRiley::detail::Pair pair = pairs[0];
        for (std::size_t i = 1; i < pairs.size(); ++i)
        {
            pair += pairs[i];
        }
        return pair[0] + pair[1];
    }

    Lanes even_[3] = {};
    Lanes odd_[3] = {};
};

/// Loop::run for the fastest instruction set.
template<class Loop>
auto vectorised()
{
    using namespace maxeyRiley;
    return detail::Compiled<Loop, detail::AnyShape>::with(availableInstructionSets().back());
}

} // namespace bassetBenchmark
