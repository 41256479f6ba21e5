#include "maxeyRiley/history/detail/wall.hpp"

#include <algorithm>
#include <cmath>

namespace maxeyRiley::detail
{
namespace
{

/// One over the centre's height h. From 60 radii on it fades to nothing at the wall's reach.
double nearnessAt(double gap)
{
    const double fade = std::clamp(0.025 * (wallReach - 1 - gap), 0.0, 1.0);
    return fade * fade * (3 - 2 * fade) / (1 + gap);
}

/// Turns the symmetric matrix in the plane of two of the axes, until they do not mix.
void unmix(const Matrix3& matrix, Vector3& first, Vector3& second)
{
    const double mixed = dot(first, matrix * second);
    if (std::abs(mixed) > 1e-15)
    {
        const double excess = dot(first, matrix * first) - dot(second, matrix * second);
        const double tangent =
            2 * mixed / (excess + std::copysign(std::hypot(excess, 2 * mixed), excess));
        const double cosine = 1 / std::sqrt(1 + tangent * tangent);
        const Vector3 turned = cosine * (first + tangent * second);
        second = cosine * (second - tangent * first);
        first = turned;
    }
}

} // namespace

/// The fits of docs/walls.md, in n = 1/h and g = 1/(h - 1).
void WallSite::setGap(double gap)
{
    gap_ = gap;
    const double n = nearnessAt(gap);
    const double n2 = n * n;
    const double n3 = n2 * n;
    const double n4 = n2 * n2;
    const double lubrication = n / (1 - n);
    normal_.drag = 1 + lubrication + 0.2 * std::log(1 + 0.85 * lubrication);
    parallel_.drag = 1 + 0.5 * std::log(1 + 1.125 * lubrication);
    normal_.ambientDrag = 1 + 9.0 / 8 * n + 1.3 * n2 - 0.2 * n4;
    parallel_.ambientDrag = 1 + 9.0 / 16 * n + 0.17 * n2 + 0.04 * n4;
    normal_.addedMass = 3.0 / 16 * n3 + 0.1 * n4 * n4 * n4;
    parallel_.addedMass = 3.0 / 32 * n3 + 0.025 * n4 * n4 * n2;

    // The film's terms were fitted down to a gap of 0.01.
    const double g = std::min(lubrication, 1 / defaultContactGap);
    const double film = n2 * g / (1 + n + n2); // 1/(h^3 - 1)
    normal_.filter = {
        {n2, 0.28 * std::log(1 + 1.28 * film)}, {9 * n2, 4.2 * 4.2 * g}, {0, 1 - n2}, {0, 16 * n4}};
    const double c = 1.4 * g;
    parallel_.filter = {{1, 0.092 * std::log(1 + 1.57 * film)},
                        {0.745 * 0.745 * n2, 1.12 * 1.12 * g},
                        {0.34 * n * g / (1 + 0.018 * g) * c, 0},
                        {c * c, c * c * c * c}};
}

void WallPassage::findAxes(const Matrix3& mean)
{
    std::array<Vector3, 3> axes{Vector3{1, 0, 0}, Vector3{0, 1, 0}, Vector3{0, 0, 1}};
    // Jacobi's method, which three rows take to round-off within five sweeps.
    for (int sweep = 0; sweep < 5; ++sweep)
    {
        unmix(mean, axes[0], axes[1]);
        unmix(mean, axes[0], axes[2]);
        unmix(mean, axes[1], axes[2]);
    }
    size_ = 3;
    for (std::size_t i = 0; i < size_; ++i)
    {
        const Vector3& axis = axes[i];
        directions_[i] = {{axis.x * axis, axis.y * axis, axis.z * axis},
                          std::clamp(dot(axis, mean * axis), 0.0, 1.0)};
    }
}

} // namespace maxeyRiley::detail
