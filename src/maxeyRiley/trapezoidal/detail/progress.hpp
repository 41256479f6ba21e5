#pragma once

#include "maxeyRiley/detail/kink.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace maxeyRiley::trapezoidal::detail
{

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

/// What a State holds. A new member must also go into progressFile.cpp, with a new version.
struct Progress
{
    std::shared_ptr<const Scheme> scheme;
    double origin = 0;
    double time = 0;
    double diameter = 0;
    double peakReynolds = 0;

    /// The last two steps, kept for output at any time within them.
    std::array<Node, 3> nodes;
    maxeyRiley::detail::Kink kink; ///< That the particle was held on.
    std::vector<double> modes;
    std::int64_t restarts = 0;

    std::int64_t startsFromZero = 0; ///< Whether the slip did, at the last release.
    double nextStep = 0;
    double peakSlip = 0;
    double peakSpeed = 0;
    double distance = 0; ///< Along the path.
    double turning = 0;  ///< The integral of the flow's gradient over time.

    std::int64_t steps = 0;
    std::int64_t rejectedSteps = 0;
    std::int64_t evaluations = 0;
};

} // namespace maxeyRiley::trapezoidal::detail
