// The Bickley jet of Rypina et al. (2007), in megametres and days, and a grid that samples it.
#pragma once

#include "maxeyRiley/flows/grid.hpp"

#include <array>
#include <cmath>

namespace bassetBenchmark::bickley
{

using maxeyRiley::Vector;

constexpr double radius = 6.371;
constexpr double period = 3.14159265358979323846 * radius;
constexpr double halfWidth = 4;
constexpr double duration = 10;

inline Vector velocity(const Vector& at, double time)
{
    constexpr double speed = 5.414;
    constexpr double width = 1.77;
    constexpr std::array amplitudes{0.0075, 0.15, 0.3};
    constexpr std::array waveSpeeds{0.1446, 0.205, 0.461};
    double waves = 0;
    double slope = 0;
    for (int n = 0; n < 3; ++n)
    {
        const double wavenumber = 2 * (n + 1) / radius;
        const double phase = wavenumber * (at.x() - waveSpeeds[n] * speed * time);
        waves += amplitudes[n] * std::cos(phase);
        slope -= amplitudes[n] * wavenumber * std::sin(phase);
    }
    const double tanh = std::tanh(at.y() / width);
    return speed * (1 - tanh * tanh) * Vector(1 + 2 * tanh * waves, width * slope, 0);
}

/// Periodic in x, with as many nodes in y.
inline maxeyRiley::flows::Grid grid(int nodes = 64, int snapshots = 50)
{
    maxeyRiley::flows::Axis x{{}, period};
    maxeyRiley::flows::Axis y;
    maxeyRiley::flows::Axis times;
    for (int i = 0; i < nodes; ++i)
    {
        x.nodes.push_back(period * i / nodes);
        y.nodes.push_back(halfWidth * (2.0 * i / (nodes - 1) - 1));
    }
    std::vector<double> u;
    std::vector<double> v;
    for (int snapshot = 0; snapshot < snapshots; ++snapshot)
    {
        times.nodes.push_back(duration * snapshot / (snapshots - 1));
        for (int node = 0; node < nodes * nodes; ++node)
        {
            const Vector here =
                velocity({x.nodes[node % nodes], y.nodes[node / nodes], 0}, times.nodes.back());
            u.push_back(here.x());
            v.push_back(here.y());
        }
    }
    return {{x, y}, {u, v}, times};
}

/// One of `count` releases that are spread evenly over the period, and over |y| < 2.
inline maxeyRiley::Sample release(int number, int count)
{
    const double across = std::fmod(0.5 + number * 0.6180339887498949, 1);
    return {0, {period * (number + 0.5) / count, 4 * across - 2, 0}};
}

} // namespace bassetBenchmark::bickley
