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

    double gap = 0; ///< To a wall, in radii.
    double gapRate = 0;

    Vector velocity() const { return carrier + slip; }
};

/// The ends of two steps.
using Pair = std::array<Node, 3>;

/// How a sphere stands to a wall.
struct Contacts
{
    /// The contact gap, unless the sphere started closer and has not left since.
    double leastGap = 0;
    /// Whether it has stayed close since its last impact. It then does not rebound again.
    std::int64_t isTouching = 0;

    bool hits(const Node& node) const { return node.gap <= leastGap && node.gapRate < 0; }
    bool rests(const Node& node) const { return node.gap <= leastGap && node.gapRate == 0; }
};

/// Over one step near a wall, where the equation of motion cannot tell the two apart.
struct MeanForces
{
    Vector history = Vector::Zero();
    Vector wall = Vector::Zero();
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

    Contacts contacts;
    std::array<MeanForces, 2> meanForces;
    /// Below this, a speed is only rounding. Each step sets it anew, so it is not saved.
    double leastSpeed = 1e-140;
};

} // namespace maxeyRiley::trapezoidal::detail
