#include "bassetBenchmark/baselines/vanHinsberg.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace bassetBenchmark
{
namespace
{

struct WindowAndTailSums
{
    template<class Loops, class Shape>
    static Triple run(const double* leadingWeights, const double* laterWeights, const double* state,
                      std::size_t rowLength)
    {
        constexpr std::size_t leading = VanHinsberg::leadingLength;
        WeightedSums<typename Loops::Pack> sums;
        sums.add(leadingWeights, state, rowLength, leading);
        sums.add(laterWeights, state + leading, rowLength, rowLength - leading);
        return sums.total();
    }
};

/// The oldest sample goes into the tail, and the new one takes its slot.
struct PushSample
{
    template<class Loops, class Shape>
    static void run(const double* decay, const double* intake, double* state, std::size_t rowLength,
                    std::size_t slot, const Triple& sample)
    {
        using Lanes = typename Loops::Pack;
        for (std::size_t axis = 0; axis < 3; ++axis)
        {
            double* row = state + axis * rowLength;
            const double leaving = row[slot];
            for (std::size_t j = 0; j < ExponentialTail::size; j += Loops::width)
            {
                Lanes kept;
                Lanes taken;
                Lanes value;
                std::memcpy(&kept, decay + j, sizeof kept);
                std::memcpy(&taken, intake + j, sizeof taken);
                std::memcpy(&value, row + j, sizeof value);
                value = kept * value + taken * leaving;
                std::memcpy(row + j, &value, sizeof value);
            }
            row[slot] = sample[axis];
        }
    }
};

/// The shares of the two ends of an interval in the integral of a kernel times a straight line.
struct EndWeights
{
    double newer;
    double older;
};

/// For 1/sqrt(t) from `age` to `age` + 1, in a form that does not cancel.
EndWeights windowInterval(std::size_t age)
{
    const double near = std::sqrt(static_cast<double>(age));
    const double far = std::sqrt(static_cast<double>(age + 1));
    const double scale = 2 / (3 * (near + far) * (near + far));
    return {scale * (near + 2 * far), scale * (2 * near + far)};
}

/// For exp(-rate t) from 0 to 1.
EndWeights tailInterval(double rate)
{
    const double whole = -std::expm1(-rate) / rate;
    const double newer = rate < 1e-4 ? 0.5 - rate / 6 + rate * rate / 24 : (1 - whole) / rate;
    return {newer, whole - newer};
}

} // namespace

const std::array<ExponentialTail, 3>& publishedTails()
{
    static const std::array<ExponentialTail, 3> tails{
        {{"van Hinsberg's",
          {0.1, 0.3, 1, 3, 10, 40, 190, 1000, 6500, 50000},
          {0.23477481312586, 0.28549576238194, 0.28479416718255, 0.26149775537574, 0.32056200511938,
           0.35354490689146, 0.39635904496921, 0.42253908596514, 0.48317384225265,
           0.63661146557001}},
         {"Casas's t-norm",
          {0.171137410203, 0.469538455725, 1.333604723390, 4.038729849045, 13.268683433850,
           48.350555319658, 202.201304412825, 1029.089927961859, 7177.875290938712,
           93277.737373373078},
          {0.246702083145, 0.246474944419, 0.259717868181, 0.277340588232, 0.299501001874,
           0.328282204667, 0.367882181136, 0.427624033730, 0.533580013899, 0.765266538864}},
         {"Casas's L1",
          {0.1878604572, 0.5306382498, 1.5524873935, 4.6517443725, 14.2413555446, 50.7413819742,
           263.7561507819, 2146.211201895, 26744.590748687, 348322.670028861},
          {0.2520642358, 0.254913066, 0.2638832071, 0.2666445191, 0.2806268115, 0.344914608,
           0.4566204962, 0.5663046247, 0.6253574036, 0.6932526975}}}};
    return tails;
}

VanHinsberg::VanHinsberg(const ExponentialTail& tail, std::size_t window, double dt)
    : windowWeights_(2 * window + leadingLength),
      window_(window),
      rowLength_(wholeLines(ExponentialTail::size + window)),
      sums_(vectorised<WindowAndTailSums>()),
      push_(vectorised<PushSample>())
{
    if (window == 0)
    {
        throw std::invalid_argument("the window must hold at least one step");
    }
    const double scale = std::sqrt(dt / M_PI);
    implicitWeight_ = scale * windowInterval(0).newer;
    for (std::size_t age = 1; age <= window; ++age)
    {
        const double beyond = age < window ? windowInterval(age).newer : 0;
        windowWeights_[window - age] = scale * (windowInterval(age - 1).older + beyond);
    }

    // The paper feeds each exponential from two samples. Their sum falls geometrically with age,
    // so the same weights come from feeding it one.
    decay_.fill(1);
    for (std::size_t i = 0; i < ExponentialTail::size; ++i)
    {
        const double time = tail.times[i] * static_cast<double>(window);
        const double atWindowEnd =
            scale * tail.amplitudes[i] * std::sqrt(M_E / time) * std::exp(-0.5 / tail.times[i]);
        const auto [newer, older] = tailInterval(0.5 / time);
        decay_[i] = std::exp(-0.5 / time);
        intake_[i] = 1;
        leadingWeights_[i] = atWindowEnd * (older + decay_[i] * newer);
        windowWeights_[0] += atWindowEnd * newer;
    }
    std::copy_n(windowWeights_.data(), window, windowWeights_.data() + window);
    turnLeadingWeights();
}

void VanHinsberg::finishStep()
{
    oldest_ = oldest_ + 1 == window_ ? 0 : oldest_ + 1;
    turnLeadingWeights();
}

void VanHinsberg::turnLeadingWeights()
{
    std::copy_n(ringWeights(), sharedSlots, leadingWeights_.data() + ExponentialTail::size);
}

std::vector<double> VanHinsberg::weights(std::size_t count) const
{
    std::vector<double> result(count);
    for (std::size_t age = 0; age < std::min(count, window_ + 1); ++age)
    {
        result[age] = age == 0 ? implicitWeight_ : windowWeights_[window_ - age];
    }
    for (std::size_t i = 0; i < ExponentialTail::size; ++i)
    {
        // Stops short of subnormal numbers, which are slow.
        double weight = leadingWeights_[i];
        for (std::size_t age = window_ + 1; age < count && weight > 1e-100; ++age)
        {
            result[age] += weight;
            weight *= decay_[i];
        }
    }
    return result;
}

} // namespace bassetBenchmark
