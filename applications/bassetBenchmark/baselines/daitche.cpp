#include "bassetBenchmark/baselines/daitche.hpp"

#include "maxeyRiley/detail/forcing.hpp"

#include <algorithm>
#include <cmath>

namespace bassetBenchmark
{
namespace
{

constexpr std::size_t startRefinement = 16;

struct PastSlipSums
{
    template<class Loops, class Shape>
    static Triple run(const double* weights, const double* slips, std::size_t stride,
                      std::size_t count)
    {
        WeightedSums<typename Loops::Pack> sums;
        sums.add(weights, slips, stride, count);
        return sums.total();
    }
};

/// The weight of a sample in the integral of f(s)/sqrt(now - s) from 0, with steps of 1.
/// Daitche's closed forms cancel badly at great ages. Gauss's rule in sqrt(now - s) is as exact.
double quadratureWeight(int now, int sample)
{
    constexpr std::array<std::array<double, 2>, 4> gauss{
        {{-0.8611363115940526, 0.3478548451374538},
         {-0.3399810435848563, 0.6521451548625461},
         {0.3399810435848563, 0.6521451548625461},
         {0.8611363115940526, 0.3478548451374538}}};
    const int degree = std::min(now, 3);
    double weight = 0;
    for (int interval = std::max(sample - 3, 0); interval < std::min(sample + 3, now); ++interval)
    {
        const int first = std::clamp(interval - 1, 0, now - degree);
        if (sample < first || sample > first + degree)
        {
            continue;
        }
        const double near = std::sqrt(now - interval - 1);
        const double span = 1 / (near + std::sqrt(now - interval));
        for (const auto& [node, share] : gauss)
        {
            const double offset = span * (1 + node) / 2;
            const double within = 1 - offset * (2 * near + offset);
            double lagrange = 1;
            for (int other = first; other <= first + degree; ++other)
            {
                lagrange *= other == sample ? 1 : (interval - other + within) / (sample - other);
            }
            weight += share * span * lagrange;
        }
    }
    return weight;
}

} // namespace

Daitche::Daitche(const maxeyRiley::Particle& particle, double duration, std::size_t steps,
                 std::size_t openingSteps)
    : particle_(particle),
      dt_(duration / static_cast<double>(steps)),
      steps_(steps),
      openingSteps_(openingSteps),
      sums_(vectorised<PastSlipSums>())
{
    if (openingSteps < 2 || openingSteps > steps)
    {
        throw std::invalid_argument("the opening must be from two steps to all of them");
    }
    constexpr int early = earlySamples;
    const int most = static_cast<int>(std::max(steps, openingSteps_ * startRefinement));
    for (int age = most; age > 0; --age)
    {
        weightsByAge_.push_back(quadratureWeight(early + age, early));
    }
    weightsByAge_.resize(most + lineLength);
    earlyWeights_.resize(most + 1);
    for (int now = 0; now <= most; ++now)
    {
        for (int sample = 0; sample < std::min(now, early); ++sample)
        {
            earlyWeights_[now][sample] = quadratureWeight(now, sample);
        }
        newestWeights_.push_back(quadratureWeight(now, now));
    }
}

std::vector<maxeyRiley::Sample> Daitche::track(const maxeyRiley::Surroundings& surroundings,
                                               const maxeyRiley::Sample& start) const
{
    std::vector<maxeyRiley::Sample> opening(openingSteps_ * startRefinement + 1, start);
    const maxeyRiley::Vector history =
        complete(surroundings, dt_ / startRefinement, 1, {0, 0, 0}, opening);

    std::vector<maxeyRiley::Sample> path(steps_ + 1, start);
    for (std::size_t step = 1; step <= openingSteps_; ++step)
    {
        path[step] = opening[step * startRefinement];
    }
    complete(surroundings, dt_, openingSteps_ + 1, history / std::sqrt(startRefinement), path);
    return path;
}

maxeyRiley::Vector Daitche::complete(const maxeyRiley::Surroundings& surroundings, double dt,
                                     std::size_t given, const maxeyRiley::Vector& givenHistory,
                                     std::vector<maxeyRiley::Sample>& path) const
{
    using maxeyRiley::Vector;
    constexpr std::array<Triple, 3> adamsBashforth{
        {{1, 0, 0}, {1.5, -0.5, 0}, {23.0 / 12, -16.0 / 12, 5.0 / 12}}};
    const double historyScale = particle_.gamma() * std::sqrt(dt / M_PI);
    const std::size_t agedWeights = weightsByAge_.size() - lineLength;
    const std::size_t stride = wholeLines(path.size());
    AlignedNumbers laterSlips(3 * stride);

    std::array<Vector, 3> velocities{Vector::Zero(), Vector::Zero(), Vector::Zero()};
    std::array<Vector, 3> forces = velocities;
    Vector history = givenHistory;
    for (std::size_t now = 1; now < path.size(); ++now)
    {
        const maxeyRiley::Sample& last = path[now - 1];
        const auto [carrier, force] = maxeyRiley::detail::forcing(
            particle_, surroundings, last, surroundings.flow(last.position, last.time));
        velocities = {carrier + last.slip, velocities[0], velocities[1]};
        forces = {force - particle_.alpha() * last.slip, forces[0], forces[1]};

        // The last slip is added apart: a vector load would stall on a number just stored.
        Vector past = Vector::Zero();
        if (now > earlySamples)
        {
            const std::size_t count = now - earlySamples;
            const Triple sums = sums_(&weightsByAge_[agedWeights - count], laterSlips.data(),
                                      stride, wholeLines(count - 1));
            past = Vector(sums.data()) + weightsByAge_[agedWeights - 1] * last.slip;
            for (int axis = 0; axis < 3; ++axis)
            {
                laterSlips.data()[axis * stride + count - 1] = last.slip[axis];
            }
        }
        for (std::size_t sample = 0; sample < std::min(now, earlySamples); ++sample)
        {
            past += earlyWeights_[now][sample] * path[sample].slip;
        }

        maxeyRiley::Sample& next = path[now];
        if (now >= given)
        {
            const Triple& rule = adamsBashforth[std::min<std::size_t>(now - 1, 2)];
            const auto increment = [&](const std::array<Vector, 3>& rates) -> Vector
            { return dt * (rule[0] * rates[0] + rule[1] * rates[1] + rule[2] * rates[2]); };
            next.time = path[0].time + static_cast<double>(now) * dt;
            next.position = last.position + increment(velocities);
            next.slip = (last.slip + increment(forces) - historyScale * (past - history)) /
                        (1 + historyScale * newestWeights_[now]);
            history = past + newestWeights_[now] * next.slip;
        }
    }
    return history;
}

} // namespace bassetBenchmark
