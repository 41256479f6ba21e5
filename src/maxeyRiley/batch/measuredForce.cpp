#include "maxeyRiley/batch/measuredForce.hpp"

#include "maxeyRiley/detail/arguments.hpp"
#include "maxeyRiley/history/step.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace maxeyRiley::detail
{
namespace
{

constexpr double kernelTolerance = 1e-8;
constexpr double partsTolerance = 1e-7;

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

/// A step's slip is linear, but its weights are taken as constant. With a kernel that keeps past
/// Reynolds numbers that is of second order, so the step is cut until the force has settled.
void advanceInParts(HistoryStep& step, std::vector<double>& state, const HistoryStep::Motion& whole)
{
    const Vector first = Vector(whole.slip.data()) + Vector(whole.jump.data());
    const Vector change(whole.slipChange.data());
    const auto inParts = [&](int parts)
    {
        // They shorten towards the end, where the kernel is steep.
        const auto left = [&](int part) { return std::pow(1 - 1.0 * part / parts, 3); };
        std::vector<double> result = state;
        for (int n = 0; n < parts; ++n)
        {
            const double share = left(n) - left(n + 1);
            step.advance(result.data(),
                         {n == 0 ? whole.slip : componentsOf(first + (1 - left(n)) * change),
                          n == 0 ? whole.jump : HistoryStep::Vector{}, componentsOf(share * change),
                          share * whole.dt, whole.cutoff});
        }
        return result;
    };
    const auto forceOf = [&](const std::vector<double>& modes)
    { return Vector(step.halfDerivative(modes.data()).data()); };

    constexpr int mostParts = 2048;
    std::vector<double> coarse = inParts(1);
    std::vector<double> fine = inParts(2);
    for (int parts = 4; parts <= mostParts && (forceOf(fine) - forceOf(coarse)).norm() >
                                                  partsTolerance * forceOf(fine).norm();
         parts *= 2)
    {
        coarse = std::exchange(fine, inParts(parts));
    }
    for (std::size_t j = 0; j < state.size(); ++j)
    {
        state[j] = fine[j] + (fine[j] - coarse[j]) / 3; // Richardson's extrapolation
    }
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

    double peakSpeed = 0;
    for (const Vector& slip : slips)
    {
        peakSpeed = std::max(peakSpeed, slip.norm());
    }
    Vector jump = steadyBefore ? Vector::Zero() : slips.front();
    MeasuredForce result{{forceAtJump(jump)}, peakSpeed * diameter / nu};
    if (times.size() == 1)
    {
        return result;
    }
    const CutoffLaw cutoff{&kernel, diameter / nu, nu / (diameter * diameter)};
    TimeRange ages = agesIn(times);
    if (kernel.keepsPastReynolds())
    {
        // Younger ages are lumped, and must be too young for their Reynolds number to matter.
        ages.shortest = 1e-6 / std::max(1 / ages.shortest, cutoff.at(peakSpeed));
    }
    HistoryStep step(HistoryModes(ages, kernelTolerance, kernel));
    std::vector<double> state(step.modes().stateSize());
    for (std::size_t n = 1; n < times.size() && !interrupt; ++n)
    {
        const HistoryStep::Motion motion{componentsOf(slips[n - 1] - jump), componentsOf(jump),
                                         componentsOf(slips[n] - slips[n - 1]),
                                         times[n] - times[n - 1], cutoff};
        if (kernel.keepsPastReynolds())
        {
            advanceInParts(step, state, motion);
        }
        else
        {
            step.advance(state.data(), motion);
        }
        jump.setZero();
        const double speed = slips[n].norm();
        result.forces.emplace_back(
            perHalfDerivative * Vector(step.halfDerivative(state.data(), cutoff.at(speed)).data()));
    }
    return result;
}

} // namespace maxeyRiley::detail
