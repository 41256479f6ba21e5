// Times a batch that shares one plan, with bassetTrack's scheduler.
#include "comparisons.hpp"
#include "maxeyRiley/batch/orderedWork.hpp"
#include "maxeyRiley/maxeyRiley.hpp"
#include "timing.hpp"

#include <cstdio>

namespace bassetBenchmark
{

void compareThreads()
{
    using namespace maxeyRiley;
    constexpr std::size_t particles = 1000;
    const spectral::Plan plan(Particle::dimensionless(10, 0.05));
    const Surroundings surroundings{flows::cellular()};
    const auto batch = [&](std::size_t threads, std::vector<Vector>& ends)
    {
        const auto follow = [&](std::size_t i) -> maxeyRiley::detail::Delivery
        {
            const double x = 0.1 + 1.4 * static_cast<double>(i) / particles;
            auto state = plan.start({0, {x, 1, 0}, {0.1, 0, 0}});
            const Vector end = plan.advance(state, surroundings, 10).position;
            return [&ends, end] { ends.push_back(end); };
        };
        ends.clear();
        maxeyRiley::detail::runInOrder(particles, threads, follow);
    };

    std::vector<Vector> serial;
    std::vector<Vector> parallel;
    const auto seconds =
        medianSeconds({{[&] { batch(1, serial); }}, {[&] { batch(2, parallel); }}}, Clock::wall);
    if (serial != parallel)
    {
        throw std::runtime_error("one thread and two give different positions");
    }
    std::printf("\nOne thread over two, by the wall clock, on %zu cores: equal results\n",
                maxeyRiley::detail::availableCores());
    std::printf("  %zu particles: %s / %s = %.2f\n", particles, durationText(seconds[0]).c_str(),
                durationText(seconds[1]).c_str(), seconds[0] / seconds[1]);
}

} // namespace bassetBenchmark
