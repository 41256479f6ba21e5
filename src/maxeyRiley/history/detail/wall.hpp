// A rigid sphere near a no-slip wall: its drag, its added mass and the filter on its history.
#pragma once

#include "maxeyRiley/history/detail/vector3.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace maxeyRiley::detail
{

/// Lengths are in radii, and times in a^2/nu.
constexpr double wallReach = 100;
constexpr double defaultContactGap = 0.01;

/// For motion across the wall, or along it and free of torque. The steady force is Stokes's times
/// `ambientDrag` u - `drag` v, with both velocities relative to the wall's.
struct WallCoefficients
{
    double drag = 1;
    double ambientDrag = 1;
    /// Over the displaced mass, and less the open fluid's 1/2.
    double addedMass = 0;

    /// The weight of the mode with the rate r is the open fluid's times
    ///
    ///     r (a[0]/(r + c[0]) + a[1]/(r + c[1]) + (b[0] + b[1] r)/(r^2 - e[0] r + e[1]))
    struct Filter
    {
        std::array<double, 2> a{1, 0};
        std::array<double, 2> c{};
        std::array<double, 2> b{};
        std::array<double, 2> e{};
    } filter;
};

/// Where the walls are, as seen from one sphere. By default there are none.
class WallSite
{
public:
    WallSite() = default;

    /// The gap is in radii, and positive. `across` is n n for a plane with the normal n. Between
    /// several walls its eigenvalues say how far each direction counts as across, from 0 to 1.
    WallSite(double gap, const Matrix3& across, const Vector3& velocity)
    {
        moveTo(gap, across, velocity);
    }

    /// As a new site, but quicker if the gap is the same.
    void moveTo(double gap, const Matrix3& across, const Vector3& velocity)
    {
        across_ = across;
        velocity_ = velocity;
        if (gap != gap_)
        {
            setGap(gap);
        }
    }

    static WallSite ofPlane(double gap, const Vector3& normal, const Vector3& velocity = {})
    {
        return {gap, {normal.x * normal, normal.y * normal, normal.z * normal}, velocity};
    }

    bool isOpen() const { return gap_ >= wallReach - 1; }
    double gap() const { return gap_; }
    const Matrix3& across() const { return across_; }
    const Vector3& velocity() const { return velocity_; }
    const WallCoefficients& normal() const { return normal_; }
    const WallCoefficients& parallel() const { return parallel_; }

private:
    void setGap(double gap);

    double gap_ = wallReach;
    Matrix3 across_{};
    Vector3 velocity_;
    WallCoefficients normal_;
    WallCoefficients parallel_;
};

/// A sphere's way from one site to another, split into directions that do not mix.
class WallPassage
{
public:
    struct Direction
    {
        Matrix3 projector;
        /// From 0 along the wall to 1 across it.
        double share;
    };

    /// The sites must outlive this.
    WallPassage(const WallSite& from, const WallSite& to);

    const WallSite& from() const { return *from_; }
    const WallSite& to() const { return *to_; }
    std::size_t size() const { return size_; }
    const Direction& operator[](std::size_t i) const { return directions_[i]; }

private:
    void findAxes(const Matrix3& mean);

    const WallSite* from_;
    const WallSite* to_;
    std::array<Direction, 3> directions_;
    std::size_t size_ = 2;
};

/// What the wall adds in one direction, at one site.
struct WallTerms
{
    /// `dragFactor` is the open fluid's drag over Stokes's.
    WallTerms(const WallSite& site, double share, double dragFactor);

    /// Over Stokes's drag, the force is -drag q - lag (u - the wall's velocity).
    double drag;
    double lag;
    /// The force is -sqrt(addedMass) (sqrt(addedMass) q)' times the displaced mass.
    double addedMass;
};

inline WallPassage::WallPassage(const WallSite& from, const WallSite& to) : from_(&from), to_(&to)
{
    const Matrix3& first = (from.isOpen() ? to : from).across();
    const Matrix3& last = (to.isOpen() ? from : to).across();
    const Matrix3 mean{0.5 * (first.x + last.x), 0.5 * (first.y + last.y),
                       0.5 * (first.z + last.z)};
    const double trace = mean.x.x + mean.y.y + mean.z.z;
    const double square = dot(mean.x, mean.x) + dot(mean.y, mean.y) + dot(mean.z, mean.z);
    if (std::abs(trace - 1) + std::abs(square - 1) < 1e-6)
    {
        directions_[0] = {mean, 1};
        directions_[1] = {
            {Vector3{1, 0, 0} - mean.x, Vector3{0, 1, 0} - mean.y, Vector3{0, 0, 1} - mean.z}, 0};
    }
    else
    {
        findAxes(mean);
    }
}

inline WallTerms::WallTerms(const WallSite& site, double share, double dragFactor)
{
    const WallCoefficients& normal = site.normal();
    const WallCoefficients& parallel = site.parallel();
    const auto mix = [share](double across, double along)
    { return along + share * (across - along); };

    // The wall and the wake cut off the same slow modes, so their drags do not multiply. Across
    // the wall they add in quadrature.
    const double wake = std::max(dragFactor - 1, 0.0);
    const double wall = normal.drag - 1;
    drag = mix(std::sqrt(wall * wall + wake * wake) - wake, parallel.drag - 1);
    lag = mix(normal.drag - normal.ambientDrag, parallel.drag - parallel.ambientDrag);
    addedMass = mix(normal.addedMass, parallel.addedMass);
}

} // namespace maxeyRiley::detail
