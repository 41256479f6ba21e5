#pragma once

#include "maxeyRiley/forces.hpp"
#include "maxeyRiley/spectral/detail/progress.hpp"
#include "maxeyRiley/surroundings.hpp"

#include <atomic>

namespace maxeyRiley::spectral::detail
{

class Scheme;

Progress release(const Scheme& scheme, const Sample& initial);

/// One call of a plan.
struct Run
{
    const Scheme& scheme;
    const Surroundings& surroundings;
    double tolerance;
    const std::atomic<bool>* interrupt = nullptr;
};

/// Takes steps until one covers `time`, and interpolates in it.
Sample advance(const Run& run, Progress& progress, double time);

/// At the time last asked for.
Forces forces(const Run& run, Progress& progress);

} // namespace maxeyRiley::spectral::detail
