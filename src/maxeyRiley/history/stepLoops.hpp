// The loops over the modes, once for each instruction set, for callers to inline.
#pragma once

#include "maxeyRiley/history/instructionSet.hpp"
#include "maxeyRiley/history/triple.hpp"
#include "maxeyRiley/history/weightTable.hpp"

#include <cstdint>
#include <cstring>
#include <utility>

#define MAXEY_RILEY_AVX2 gnu::target("avx2,fma")
#define MAXEY_RILEY_AVX512 gnu::target("avx512f,avx512dq,avx512vl,avx2,fma")

namespace maxeyRiley::detail
{

/// A kernel that has all but vanished may be fitted below zero, which would be negative mass.
inline double asMass(double implicitWeight)
{
    return implicitWeight > 0 ? implicitWeight : 0;
}

constexpr double inverseFactorial(int n)
{
    double factorial = 1;
    for (int k = 2; k <= n; ++k)
    {
        factorial *= k;
    }
    return 1 / factorial;
}

struct PortableLoops
{
    static constexpr std::size_t width = 2;
    using Pack = Lanes<width>::Type;
#define MAXEY_RILEY_TARGET
#include "maxeyRiley/history/stepLoops.inl"
#undef MAXEY_RILEY_TARGET
};

#ifdef __x86_64__
struct Avx2Loops
{
    static constexpr std::size_t width = 4;
    using Pack = Lanes<width>::Type;
#define MAXEY_RILEY_TARGET [[MAXEY_RILEY_AVX2]]
#include "maxeyRiley/history/stepLoops.inl"
#undef MAXEY_RILEY_TARGET
};

struct Avx512Loops
{
    static constexpr std::size_t width = 8;
    using Pack = Lanes<width>::Type;
#define MAXEY_RILEY_TARGET [[MAXEY_RILEY_AVX512]]
#include "maxeyRiley/history/stepLoops.inl"
#undef MAXEY_RILEY_TARGET
};
#endif

/// What the compiler may assume of the modes: nothing.
struct AnyShape
{
    static std::size_t count(std::size_t modes) { return modes; }
    static std::size_t degree(const WeightTable& table) { return table.degree(); }
};

/// The default tolerance's sizes are spelt out, so that the compiler unrolls their loops.
template<std::size_t usualDegree>
struct UsualShape
{
    static constexpr std::size_t modes = 16;

    static bool fits(const WeightTable& table)
    {
        return table.modes() == modes && table.degree() == usualDegree;
    }

    static constexpr std::size_t count(std::size_t /*modes*/) { return modes; }
    static constexpr std::size_t degree(const WeightTable& /*table*/) { return usualDegree; }
};

template<class Shape>
WeightPolynomial weightsAt(const WeightTable& table, double cutoffRate)
{
    WeightPolynomial found = Shape::degree(table) == 0 ? table.basset() : table.at(cutoffRate);
    found.degree = Shape::degree(table);
    return found;
}

/// Routine::run<Loops, Shape> for each instruction set, with all that it calls inlined.
template<class Routine, class Shape,
         class Signature = decltype(Routine::template run<PortableLoops, Shape>)>
class Compiled;

template<class Routine, class Shape, class Result, class... Arguments>
class Compiled<Routine, Shape, Result(Arguments...)>
{
public:
    /// Throws std::invalid_argument if this processor lacks the set.
    static auto with(InstructionSet instructions)
    {
        requireAvailable(instructions);
#ifdef __x86_64__
        if (instructions != InstructionSet::portable)
        {
            return instructions == InstructionSet::avx512 ? avx512 : avx2;
        }
#endif
        return portable;
    }

private:
    [[gnu::flatten]] static Result portable(Arguments... arguments)
    {
        return Routine::template run<PortableLoops, Shape>(arguments...);
    }

#ifdef __x86_64__
    [[MAXEY_RILEY_AVX2, gnu::flatten]] static Result avx2(Arguments... arguments)
    {
        return Routine::template run<Avx2Loops, Shape>(arguments...);
    }

    [[MAXEY_RILEY_AVX512, gnu::flatten]] static Result avx512(Arguments... arguments)
    {
        return Routine::template run<Avx512Loops, Shape>(arguments...);
    }
#endif
};

/// The routine's fastest form for these weights.
template<class Routine>
auto compiled(InstructionSet instructions, const WeightTable& table)
{
    using UsualBasset = UsualShape<0>;
    using UsualWake = UsualShape<3>;
    if (UsualBasset::fits(table))
    {
        return Compiled<Routine, UsualBasset>::with(instructions);
    }
    return UsualWake::fits(table) ? Compiled<Routine, UsualWake>::with(instructions)
                                  : Compiled<Routine, AnyShape>::with(instructions);
}

} // namespace maxeyRiley::detail
