#include "maxeyRiley/flows/fromVelocity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace maxeyRiley::flows
{
namespace
{

constexpr double firstDifferenceStep = 7.3123e-4;
constexpr double differenceStepRatio = 8;

/// The error of a difference is about the square of its roughness, over 30.
constexpr double smoothEnough = 1e-5;

/// Rougher than this, the points straddle a kink or miss the flow's scale altogether.
constexpr double unresolved = 0.1;

/// The velocity must vary by this share of itself to stand clear of its rounding, even as a float.
constexpr double clearVariation = 3e-5;

struct Difference
{
    Vector derivative;
    double variation; ///< The size of the first and second differences.
    double roughness; ///< That of the third and fourth, over the variation.
};

/// The velocity as a function of one coordinate, around a point.
class Section
{
public:
    Section(const VelocityField& velocity, const Vector& position, double time, int coordinate,
            const Vector& centre)
        : velocity_(velocity),
          point_(position.x(), position.y(), position.z(), time),
          coordinate_(coordinate),
          centre_(centre)
    {
    }

    Vector derivative() const
    {
        const double size = std::abs(point_[coordinate_]);
        const double faint = faintVariation();
        double step = std::max(firstDifferenceStep, 1e-12 * size);
        Difference best = difference(step);
        double bestStep = step;

        const bool widens = best.variation < faint;
        for (int tries = 0; tries < 12 && best.variation != 0; ++tries)
        {
            step *= widens ? differenceStepRatio : 1 / differenceStepRatio;
            const bool done = widens ? best.variation >= faint
                                     : best.roughness < smoothEnough || step < 1e-14 * size ||
                                           best.variation < 1e-7 * faint;
            if (done)
            {
                break;
            }
            const Difference next = difference(step);
            const bool better = next.roughness < std::max(best.roughness, smoothEnough);
            if (!better && (widens || best.roughness < unresolved))
            {
                break;
            }
            best = next;
            bestStep = step;
        }

        // What a shorter step does not smooth is noise, and a longer one lessens that.
        if (!widens && best.roughness > smoothEnough && best.roughness < unresolved)
        {
            const Difference wider = difference(differenceStepRatio * bestStep);
            best = wider.roughness * wider.roughness < best.roughness / 10 ? wider : best;
        }
        return best.derivative;
    }

private:
    double faintVariation() const { return clearVariation * centre_.cwiseAbs().maxCoeff(); }

    Vector changeAt(double offset) const
    {
        if (offset == 0)
        {
            return Vector::Zero();
        }
        Eigen::Vector4d point = point_;
        point[coordinate_] += offset;
        return velocity_(point.head<3>(), point[3]) - centre_;
    }

    /// From five points, whose middle is so many steps from the centre.
    Difference differenceAround(double middle, double step) const
    {
        std::array<Vector, 5> u;
        for (int i = 0; i < 5; ++i)
        {
            u[i] = changeAt((middle + i - 2) * step);
        }
        const Vector first = (u[3] - u[1]) / 2;
        const Vector second = u[3] - 2 * u[2] + u[1];
        const Vector third = (u[4] - u[0]) / 2 - 2 * first;
        const Vector fourth = u[4] - 2 * u[2] + u[0] - 4 * second;
        if (!fourth.allFinite())
        {
            return {Vector::Constant(std::nan("")), HUGE_VAL, HUGE_VAL};
        }

        // The slope of Stirling's polynomial, at s steps from the middle.
        const double s = -middle;
        const Vector slope =
            first + s * second + (3 * s * s - 1) / 6 * third + (2 * s * s - 1) * s / 12 * fourth;
        const double variation = first.lpNorm<1>() + second.lpNorm<1>();

        // Even steps may all fall on one phase of a short wave. A point between them shows that.
        constexpr double r = 0.381966;
        const Vector between =
            u[2] + r * (first + r / 2 * second + (r * r - 1) / 6 * (third + r / 4 * fourth));
        const double missed = (changeAt((middle + r) * step) - between).lpNorm<1>();
        const double rest =
            third.lpNorm<1>() + fourth.lpNorm<1>() + (std::isfinite(missed) ? missed : 0);
        return {slope / step, std::max(variation, rest), rest > 0 ? rest / variation : 0};
    }

    /// Around the centre, or to one side if the other has a kink, a jump or no velocity.
    Difference difference(double step) const
    {
        // So that the points are not rounded.
        const double far = std::abs(point_[coordinate_]) + 4 * step;
        step = (far + step) - far;

        Difference central = differenceAround(0, step);
        if (central.roughness < unresolved || central.variation < faintVariation())
        {
            return central;
        }
        const Difference after = differenceAround(2, step);
        const Difference before = differenceAround(-2, step);
        const bool afterIsBetter =
            after.roughness < before.roughness || std::isinf(before.variation);
        const Difference& side = afterIsBetter ? after : before;
        return side.roughness < smoothEnough || std::isinf(central.variation) ? side : central;
    }

    const VelocityField& velocity_;
    Eigen::Vector4d point_;
    int coordinate_;
    Vector centre_;
};

} // namespace

Flow fromVelocity(VelocityField velocity)
{
    if (!velocity)
    {
        throw std::invalid_argument("the velocity is an empty function");
    }
    return [velocity = std::move(velocity)](const Vector& position, double time)
    {
        FlowSample fluid{velocity(position, time)};
        for (int coordinate = 0; coordinate < 4 && fluid.velocity.allFinite(); ++coordinate)
        {
            const Vector derivative =
                Section(velocity, position, time, coordinate, fluid.velocity).derivative();
            if (coordinate < 3)
            {
                fluid.gradient.col(coordinate) = derivative;
            }
            else
            {
                fluid.timeDerivative = derivative;
            }
        }
        return fluid;
    };
}

} // namespace maxeyRiley::flows
