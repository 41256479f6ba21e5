#pragma once

#include "maxeyRiley/detail/kink.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace maxeyRiley::spectral::detail
{

/// How a step was solved.
enum class Solver : std::int64_t
{
    iteration,
    newton
};

/// What a State holds. A new member must also go into progressFile.cpp, with a new version.
struct Progress
{
    std::uint64_t fingerprint = 0;
    double origin = 0; ///< The time of release.
    double time = 0;

    // The last step, kept for output at any time within it. Times count from the release.
    double stepStart = 0;
    double stepLength = 0;
    Vector position = Vector::Zero(); ///< At the start of the step.
    Vector carry = Vector::Zero();    ///< What rounding left out of `position`.
    std::vector<Vector> slip;
    std::vector<Vector> shift;
    maxeyRiley::detail::Kink kink; ///< That the particle was held on.

    /// At the nodes. It is kept on a kink and on a grid, where the flow's own value at a time
    /// between them is not the one that the step has used.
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

    std::int64_t steps = 0;
    std::int64_t rejectedSteps = 0;
    std::int64_t newtonSteps = 0;
    std::int64_t evaluations = 0;

    double peakReynolds = 0; ///< Not saved.

    // Steps that serve the time last asked for, and no later one. They are a cache, and not saved.
    std::vector<Progress> aside;
    std::optional<std::int64_t> asideLevel; ///< If they are a shorter first step.
};

} // namespace maxeyRiley::spectral::detail
