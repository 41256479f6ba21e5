#pragma once

#include "maxeyRiley/tracking/stepper.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace maxeyRiley::trapezoidal::detail
{

using maxeyRiley::detail::FlowChecks;
using maxeyRiley::detail::Kink;
using maxeyRiley::detail::Run;
using maxeyRiley::detail::SavedValues;
using maxeyRiley::detail::Stepper;
using maxeyRiley::detail::StepperState;

struct Scheme;

/// The solution at the end of a step.
struct Node
{
    double age = 0; ///< Counts from the last release, so that the steps after it can be tiny.
    Vector position = Vector::Zero();
    Vector slip = Vector::Zero();
    double size = 1; ///< The diameter over the first one.

    Vector carry = Vector::Zero(); ///< What rounding left out of `position`.
    Vector carrier = Vector::Zero();
    Vector force = Vector::Zero();
    double gradient = 0; ///< The flow's largest.

    Vector velocity() const { return carrier + slip; }
};

/// A new member must also go into savedState.cpp, with a new version.
struct TrapezoidalState final : StepperState
{
    std::unique_ptr<StepperState> clone() const override
    {
        return std::make_unique<TrapezoidalState>(*this);
    }

    double elapsed() const override;
    Sample lastSample() const override;

    std::shared_ptr<const Scheme> scheme;

    /// The last two steps, kept for output at any time within them.
    std::array<Node, 3> nodes;
    std::vector<double> modes;
    std::int64_t restarts = 0;

    std::int64_t startsFromZero = 0; ///< Whether the slip did, at the last release.
    double nextStep = 0;
    double peakSlip = 0;
    double peakSpeed = 0;
    double distance = 0; ///< Along the path.
    double turning = 0;  ///< The integral of the flow's gradient over time.
};

} // namespace maxeyRiley::trapezoidal::detail
