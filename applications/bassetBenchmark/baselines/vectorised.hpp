// Gives the baselines' inner loops the instruction set that the history step uses.
#pragma once

#include "maxeyRiley/history/instructionSet.hpp"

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

using Lanes2 [[gnu::vector_size(2 * sizeof(double))]] = double;
using Lanes4 [[gnu::vector_size(4 * sizeof(double))]] = double;
using Lanes8 [[gnu::vector_size(8 * sizeof(double))]] = double;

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
        std::array<Lanes2, width / 2> pairs;
        std::memcpy(pairs.data(), &both, sizeof both);
        Lanes2 pair = pairs[0];
        for (std::size_t i = 1; i < pairs.size(); ++i)
        {
            pair += pairs[i];
        }
        return pair[0] + pair[1];
    }

    Lanes even_[3] = {};
    Lanes odd_[3] = {};
};

/// Compiles Loop<Lanes>::run, which must be always inlined, for each instruction set.
template<template<class> class Loop, class Signature = decltype(Loop<Lanes2>::run)>
struct Vectorised;

template<template<class> class Loop, class Result, class... Arguments>
struct Vectorised<Loop, Result(Arguments...)>
{
    static Result portable(Arguments... arguments) { return Loop<Lanes2>::run(arguments...); }

#ifdef __x86_64__
    [[gnu::target("avx2,fma")]] static Result avx2(Arguments... arguments)
    {
        return Loop<Lanes4>::run(arguments...);
    }

    [[gnu::target("avx512f,avx512dq,avx2,fma")]] static Result avx512(Arguments... arguments)
    {
        return Loop<Lanes8>::run(arguments...);
    }
#endif

    static auto fastest()
    {
#ifdef __x86_64__
        const auto best = maxeyRiley::availableInstructionSets().back();
        if (best != maxeyRiley::InstructionSet::portable)
        {
            return best == maxeyRiley::InstructionSet::avx512 ? avx512 : avx2;
        }
#endif
        return portable;
    }
};

} // namespace bassetBenchmark
