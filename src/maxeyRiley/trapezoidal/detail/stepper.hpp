#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/surroundings.hpp"
#include "maxeyRiley/trapezoidal/detail/progress.hpp"

#include <atomic>

namespace maxeyRiley::trapezoidal::detail
{

/// One call of a plan.
struct Run
{
    const Surroundings& surroundings;
    double tolerance;
    const std::atomic<bool>* interrupt = nullptr;
};

/// Takes steps that meet the tolerance until they pass the time, and interpolates there.
Sample advance(const Run& run, Progress& progress, double time);

/// At the time last asked for.
Forces forces(const Run& run, Progress& progress);

} // namespace maxeyRiley::trapezoidal::detail
