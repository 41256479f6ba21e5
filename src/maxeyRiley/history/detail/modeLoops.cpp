#include "maxeyRiley/history/detail/modeLoops.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

template<std::size_t count>
struct Lanes
{
    using Type [[gnu::vector_size(count * sizeof(double))]] = double;
    using Unaligned [[gnu::vector_size(count * sizeof(double)), gnu::aligned(sizeof(double))]] =
        double;
    using Bits [[gnu::vector_size(count * sizeof(double))]] = std::uint64_t;
};

constexpr double inverseFactorial(int n)
{
    double factorial = 1;
    for (int k = 2; k <= n; ++k)
    {
        factorial *= k;
    }
    return 1 / factorial;
}

/// What the compiler may assume of the modes: nothing.
struct AnyShape
{
    static std::size_t count(std::size_t modes) { return modes; }
    static std::size_t degree(const WeightPolynomial& weights) { return weights.degree; }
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
    static constexpr std::size_t degree(const WeightPolynomial& /*weights*/) { return usualDegree; }
};

template<class Shape>
class PortableLoops final : public ModeLoops
{
    static constexpr std::size_t width = 2;
#define MAXEY_RILEY_TARGET
#include "maxeyRiley/history/detail/modeLoops.inl"
#undef MAXEY_RILEY_TARGET
};

#ifdef __x86_64__
template<class Shape>
class Avx2Loops final : public ModeLoops
{
    static constexpr std::size_t width = 4;
#define MAXEY_RILEY_TARGET [[gnu::target("avx2,fma")]]
#include "maxeyRiley/history/detail/modeLoops.inl"
#undef MAXEY_RILEY_TARGET
};

template<class Shape>
class Avx512Loops final : public ModeLoops
{
    static constexpr std::size_t width = 8;
#define MAXEY_RILEY_TARGET [[gnu::target("avx512f,avx512dq,avx512vl,avx2,fma")]]
#include "maxeyRiley/history/detail/modeLoops.inl"
#undef MAXEY_RILEY_TARGET
};
#endif

template<class Shape>
const ModeLoops& loopsOfShape([[maybe_unused]] InstructionSet instructions)
{
#ifdef __x86_64__
    static const Avx512Loops<Shape> avx512{};
    static const Avx2Loops<Shape> avx2{};
    if (instructions == InstructionSet::avx512)
    {
        return avx512;
    }
    if (instructions == InstructionSet::avx2)
    {
        return avx2;
    }
#endif
    static const PortableLoops<Shape> portable{};
    return portable;
}

} // namespace

const ModeLoops& ModeLoops::select(InstructionSet instructions, const WeightTable& table)
{
    using UsualBasset = UsualShape<0>;
    using UsualWake = UsualShape<3>;
    requireAvailable(instructions);
    if (UsualBasset::fits(table))
    {
        return loopsOfShape<UsualBasset>(instructions);
    }
    return UsualWake::fits(table) ? loopsOfShape<UsualWake>(instructions)
                                  : loopsOfShape<AnyShape>(instructions);
}

} // namespace maxeyRiley::detail
