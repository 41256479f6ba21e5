// python_benchmark.py's batch as a plain loop over the library.
// Usage: plainBatch cells|grid PARTICLES TIMES forces|velocity
// It prints the CPU seconds and the mean of the last x.
#include "maxeyRiley/maxeyRiley.hpp"

#include <cmath>
#include <cstdio>
#include <ctime>
#include <string>

using namespace maxeyRiley;

namespace
{

Flow sampledCells()
{
    constexpr int nodes = 64;
    flows::Axis axis{{}, 2 * M_PI};
    for (int i = 0; i < nodes; ++i)
    {
        axis.nodes.push_back(2 * M_PI * i / nodes);
    }
    std::vector<double> u;
    std::vector<double> v;
    for (const double y : axis.nodes)
    {
        for (const double x : axis.nodes)
        {
            u.push_back(std::sin(x) * std::cos(y));
            v.push_back(-std::cos(x) * std::sin(y));
        }
    }
    return flows::Grid({axis, axis}, {u, v});
}

} // namespace

int main(int argc, char** argv)
{
    if (argc != 5)
    {
        return 2;
    }
    const Surroundings surroundings{argv[1] == std::string("grid") ? sampledCells()
                                                                   : flows::cellular()};
    const int count = std::stoi(argv[2]);
    std::vector<double> times(std::stoi(argv[3]));
    for (std::size_t n = 0; n < times.size(); ++n)
    {
        times[n] = 10.0 * static_cast<double>(n) / static_cast<double>(times.size() - 1);
    }
    const bool withForces = argv[4] == std::string("forces");

    const std::clock_t start = std::clock();
    const Particle particle = Particle::dimensionless(1.5, 0.1);
    const spectral::Plan plan(particle, {1e-6});
    std::vector<Eigen::Vector2d> results;
    results.reserve(count * times.size() * (withForces ? 8 : 3));
    const auto keep = [&](const auto&... vectors)
    { (results.emplace_back(vectors.x(), vectors.y()), ...); };
    double sum = 0;
    for (int n = 0; n < count; ++n)
    {
        Sample sample{0, {1, 0.5 + 2.0 * n / count, 0}};
        auto state = plan.start(sample);
        for (const double time : times)
        {
            sample = plan.advance(state, surroundings, time);
            keep(sample.position, sample.slip);
            if (withForces)
            {
                const Forces f = plan.forces(state, surroundings);
                keep(f.fluidVelocity + sample.slip, f.drag, f.history, f.gravity,
                     f.pressureGradient, f.addedMass);
            }
            else
            {
                keep(particleVelocity(particle, surroundings, sample));
            }
        }
        sum += sample.position.x();
    }
    std::printf("%g %.17g\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC,
                sum / count);
}
