#include "maxeyRiley/history/detail/remap.hpp"

#include "maxeyRiley/history/detail/kernelFit.hpp"
#include "maxeyRiley/history/detail/weightTable.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace maxeyRiley::detail
{

HistoryRemap::HistoryRemap(const HistoryModes& from, const HistoryModes& to, double duration)
{
    const double shortest = from.range().shortest;
    const double oldest =
        duration == anyAge ? 10 * from.range().longest : std::max(duration, 100 * shortest);
    const std::vector<double> ages = sampleTimes({shortest, oldest}, 10 * from.rates().size());
    const auto memory = [&](double rate)
    {
        // The old modes do not resolve younger ages than their range, so only the mean counts.
        std::vector<double> values{meanDecay(rate, shortest)};
        for (const double age : ages)
        {
            values.push_back(std::exp(-std::min(rate * age, 100.0)));
        }
        return values;
    };

    std::vector<std::vector<double>> columns;
    for (const double rate : from.rates())
    {
        columns.push_back(memory(rate));
    }
    // The ridge keeps the coefficients small, since a state read from text has few digits.
    const LeastSquares solver(columns, std::clamp(from.error(), 1e-12, 1e-2));
    for (const double rate : to.rates())
    {
        coefficients_.push_back(solver.solve(memory(rate)));
    }
    if (duration == anyAge)
    {
        keepFutureForce(from, to);
    }
}

void HistoryRemap::keepFutureForce(const HistoryModes& from, const HistoryModes& to)
{
    const double soonest = std::max(from.range().shortest, to.range().shortest);
    const double latest = std::min(from.range().longest, to.range().longest);
    const std::vector<double> times =
        sampleTimes({soonest, std::max(soonest, latest)}, 10 * to.rates().size());
    // By mode and time, relative to Basset's kernel.
    const auto forcesOf = [&](const HistoryModes& modes)
    {
        const std::vector<double> weights = modes.weights_->weights(0);
        std::vector<std::vector<double>> forces = scaledDecays(modes.rates(), times);
        for (std::size_t j = 0; j < forces.size(); ++j)
        {
            for (double& force : forces[j])
            {
                force *= weights[j] / std::sqrt(modes.rates()[j]);
            }
        }
        return forces;
    };

    const std::vector<std::vector<double>> newForces = forcesOf(to);
    const LeastSquares solver(newForces, std::max(from.error(), to.error()));
    std::vector<std::vector<double>> missing = forcesOf(from);
    for (std::size_t old = 0; old < missing.size(); ++old)
    {
        for (std::size_t j = 0; j < newForces.size(); ++j)
        {
            for (std::size_t i = 0; i < times.size(); ++i)
            {
                missing[old][i] -= coefficients_[j][old] * newForces[j][i];
            }
        }
        const std::vector<double> correction = solver.solve(missing[old]);
        for (std::size_t j = 0; j < correction.size(); ++j)
        {
            coefficients_[j][old] += correction[j];
        }
    }
}

void HistoryRemap::apply(const double* oldState, double* newState) const
{
    for (int component = 0; component < 3; ++component)
    {
        for (const std::vector<double>& row : coefficients_)
        {
            *newState++ = std::inner_product(row.begin(), row.end(), oldState, 0.0);
        }
        oldState += coefficients_.front().size();
    }
}

} // namespace maxeyRiley::detail
