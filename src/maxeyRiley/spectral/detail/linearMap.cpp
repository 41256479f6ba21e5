#include "maxeyRiley/spectral/detail/linearMap.hpp"

#include <cstring>

namespace maxeyRiley::spectral::detail
{
namespace
{

/// `Lanes` is a vector of doubles that fits a register.
template<class Lanes>
[[gnu::always_inline]] inline void packedProduct(const double* values, int rows, int columns,
                                                 const Vector* in, const Vector* offset,
                                                 Vector* out)
{
    constexpr int width = sizeof(Lanes) / sizeof(double);
    constexpr int parts = LinearMap::panelRows / width;
    for (int row = 0; row < rows; row += LinearMap::panelRows)
    {
        Lanes sums[3][parts] = {};
        for (int column = 0; column < columns; ++column)
        {
            for (int part = 0; part < parts; ++part, values += width)
            {
                Lanes weights;
                std::memcpy(&weights, values, sizeof weights);
                for (int axis = 0; axis < 3; ++axis)
                {
                    sums[axis][part] += weights * in[column][axis];
                }
            }
        }
        for (int i = 0; i < LinearMap::panelRows; ++i)
        {
            for (int axis = 0; axis < 3; ++axis)
            {
                const double sum = sums[axis][i / width][i % width];
                out[row + i][axis] = offset != nullptr ? offset[row + i][axis] + sum : sum;
            }
        }
    }
}

using TwoLanes = double __attribute__((vector_size(16)));
using Product = void (*)(const double*, int, int, const Vector*, const Vector*, Vector*);

#ifdef __x86_64__
/// Without fused multiply-add, so that every processor rounds alike.
[[gnu::target("avx")]] void productWithAvx(const double* values, int rows, int columns,
                                           const Vector* in, const Vector* offset, Vector* out)
{
    using FourLanes = double __attribute__((vector_size(32)));
    packedProduct<FourLanes>(values, rows, columns, in, offset, out);
}
#endif

Product fastestProduct()
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx"))
    {
        return productWithAvx;
    }
#endif
    return packedProduct<TwoLanes>;
}

} // namespace

LinearMap::LinearMap(int rows, int columns)
    : rows_(padded(rows)), columns_(columns), values_(static_cast<std::size_t>(rows_) * columns)
{
}

void LinearMap::scale(double factor)
{
    Eigen::ArrayXd::Map(values_.data(), static_cast<Eigen::Index>(values_.size())) *= factor;
}

void LinearMap::add(double factor, const LinearMap& other)
{
    const auto size = static_cast<Eigen::Index>(values_.size());
    Eigen::ArrayXd::Map(values_.data(), size) +=
        factor * Eigen::ArrayXd::Map(other.values_.data(), size);
}

void LinearMap::apply(const Vector* in, const Vector* offset, Vector* out) const
{
    static const auto product = fastestProduct();
    product(values_.data(), rows_, columns_, in, offset, out);
}

} // namespace maxeyRiley::spectral::detail
