#include "maxeyRiley/batch/measuredForce.hpp"

#include "maxeyRiley/detail/arguments.hpp"
#include "maxeyRiley/history/step.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace maxeyRiley::detail
{
namespace
{

constexpr double kernelTolerance = 1e-8;

HistoryStep::Vector componentsOf(const Vector& vector)
{
    return {vector.x(), vector.y(), vector.z()};
}

/// The fastest modes must settle within any interval, and the slowest last for the whole track.
TimeRange agesIn(const std::vector<double>& times)
{
    double shortest = HUGE_VAL;
    for (std::size_t n = 1; n < times.size(); ++n)
    {
        if (!(times[n] > times[n - 1]))
        {
            throw std::invalid_argument("times must ascend, but " + text(times[n]) + " follows " +
                                        text(times[n - 1]));
        }
        shortest = std::min(shortest, times[n] - times[n - 1]);
    }
    return {shortest / 8, times.back() - times.front()};
}

/// Unbounded, against the jump.
Vector forceAtJump(const Vector& jump)
{
    return jump.unaryExpr([](double part) { return part == 0 ? 0 : -part * HUGE_VAL; });
}

} // namespace

MeasuredForce historyForceAlong(const MeasuredTrack& track, const HistoryKernel& kernel,
                                const std::atomic<bool>& interrupt)
{
    const auto& [times, slips, diameter, density, viscosity, steadyBefore] = track;
    requirePositive("the diameter", diameter);
    requirePositive("the fluid's density", density);
    requirePositive("the viscosity", viscosity);
    const double nu = viscosity / density;
    const double perHalfDerivative =
        -1.5 * piValue * diameter * diameter * std::sqrt(density * viscosity);

    Vector jump = steadyBefore ? Vector::Zero() : slips.front();
    MeasuredForce result{{forceAtJump(jump)}, slips.front().norm() * diameter / nu};
    if (times.size() == 1)
    {
        return result;
    }
    HistoryStep step(HistoryModes(agesIn(times), kernelTolerance, kernel));
    const CutoffLaw cutoff{&kernel, diameter / nu, nu / (diameter * diameter)};
    std::vector<double> state(step.modes().stateSize());
    for (std::size_t n = 1; n < times.size() && !interrupt; ++n)
    {
        step.advance(state.data(),
                     {componentsOf(slips[n - 1] - jump), componentsOf(jump),
                      componentsOf(slips[n] - slips[n - 1]), times[n] - times[n - 1], cutoff});
        jump.setZero();
        const double speed = slips[n].norm();
        result.forces.emplace_back(
            perHalfDerivative * Vector(step.halfDerivative(state.data(), cutoff.at(speed)).data()));
        result.peakReynolds = std::max(result.peakReynolds, speed * diameter / nu);
    }
    return result;
}

} // namespace maxeyRiley::detail
