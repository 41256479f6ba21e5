// Vectors in space, for code that must build without Eigen.
#pragma once

#include <array>
#include <cstddef>

namespace maxeyRiley::detail
{

using Triple = std::array<double, 3>;

template<std::size_t count>
struct Lanes
{
    using Type [[gnu::vector_size(count * sizeof(double))]] = double;
};

using Pair = Lanes<2>::Type;

/// x, y, z and a spare lane. Pass it by reference: by value, instruction sets disagree on how.
using Quad [[gnu::aligned(4 * sizeof(double))]] = Lanes<4>::Type;

/// A vector in two registers that every processor has, with a zero after z. A load stalls if it
/// spans two recent stores, and these are the pieces in which compilers store three doubles.
struct Halves
{
    Pair xy;
    Pair z0;
};

inline Halves halves(const Triple& a)
{
    return {Pair{a[0], a[1]}, Pair{a[2], 0}};
}

inline Halves halves(const Quad& a)
{
    return {Pair{a[0], a[1]}, Pair{a[2], 0}};
}

inline void assign(Triple& target, Halves a)
{
    target[0] = a.xy[0];
    target[1] = a.xy[1];
    target[2] = a.z0[0];
}

inline void assign(Quad& target, Halves a)
{
    target = Quad{a.xy[0], a.xy[1], a.z0[0], a.z0[1]};
}

} // namespace maxeyRiley::detail
