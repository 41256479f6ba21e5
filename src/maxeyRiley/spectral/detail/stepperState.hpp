#pragma once

#include "maxeyRiley/tracking/stepper.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

namespace maxeyRiley::spectral::detail
{

using maxeyRiley::detail::FlowChecks;
using maxeyRiley::detail::Kink;
using maxeyRiley::detail::Run;
using maxeyRiley::detail::SavedValues;
using maxeyRiley::detail::Stepper;
using maxeyRiley::detail::StepperState;

/// How a step was solved.
enum class Solver : std::int64_t
{
    iteration,
    newton
};

/// A new member must also go into savedState.cpp, with a new version.
struct SpectralState final : StepperState
{
    std::unique_ptr<StepperState> clone() const override
    {
        return std::make_unique<SpectralState>(*this);
    }

    double elapsed() const override { return stepStart + stepLength; }

    Sample lastSample() const override
    {
        return {origin + elapsed(), position + (shift.back() + carry), slip.back()};
    }

    // The last step, kept for output at any time within it. Times count from the release.
    double stepStart = 0;
    double stepLength = 0;
    Vector position = Vector::Zero(); ///< At the start of the step.
    Vector carry = Vector::Zero();    ///< What rounding left out of `position`.
    std::vector<Vector> slip;         ///< At the nodes.
    std::vector<Vector> shift;        ///< The nodes' displacements from `position`.

    /// At the nodes. It is kept on a kink, on a grid and in legs, where the flow's own value at a
    /// time between them may not be the one that the step has used.
    std::vector<Vector> nodeForces;

    // At the end of the last step.
    std::vector<Vector> modes;
    Vector carrier = Vector::Zero();
    Vector force = Vector::Zero();
    double gradient = 0;

    // The step controller's memory.
    std::int64_t level = 0; ///< Of the last step. Before the first, the highest that it may have.
    double lastError = 0;
    double growBelow = 1;
    double peakSlip = 0;
    Solver solver = Solver::iteration; ///< Of the last step.
    std::int64_t newtonRefusedAt = 0; ///< The count of steps when Newton's method last did not pay.

    std::int64_t newtonSteps = 0;

    /// The last two counts of steps at which a new flow made the forcing jump, the later first.
    std::array<std::int64_t, 2> stepsBeforeJumps{};

    // A copy of the state with steps that serve only the time last asked for, so that the main
    // steps never depend on that time. It is a cache, and is not saved.
    std::vector<SpectralState> aside;
    std::optional<std::int64_t> asideLevel; ///< If they are a shorter first step.
};

} // namespace maxeyRiley::spectral::detail
