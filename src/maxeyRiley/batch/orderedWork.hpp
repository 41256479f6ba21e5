#pragma once

#include <cstddef>
#include <functional>

namespace maxeyRiley::detail
{

/// What is left to do with a job's result, in the jobs' order and by one thread at a time.
using Delivery = std::function<void()>;

/// The cores that this process may use.
std::size_t availableCores();

/// How many particles make one job: enough that threads seldom meet, and few enough that they end
/// together.
std::size_t particlesPerJob(std::size_t particles, std::size_t times, std::size_t threads);

/// Runs jobs 0 to count - 1 on up to so many threads. Rethrows the first exception, after they
/// stop.
void runInOrder(std::size_t count, std::size_t threads,
                const std::function<Delivery(std::size_t)>& job);

} // namespace maxeyRiley::detail
