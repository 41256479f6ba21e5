// van Hinsberg, ten Thije Boonkkamp and Clercx, J. Comput. Phys. 230 (2011).
#pragma once

#include "bassetBenchmark/baselines/vectorised.hpp"
#include "maxeyRiley/history/step.hpp"

namespace bassetBenchmark
{

/// Past the window, 1/sqrt(t) is the sum of a sqrt(e/T) exp(-t/(2T)), with T in windows.
struct ExponentialTail
{
    static constexpr std::size_t size = 10;

    const char* name;
    std::array<double, size> times;
    std::array<double, size> amplitudes;
};

/// van Hinsberg's own, then the two that Casas optimised for Kratos Multiphysics.
const std::array<ExponentialTail, 3>& publishedTails();

/// The integral of g(s)/sqrt(pi (t - s)), for a g that is linear between samples a fixed dt apart.
/// If the samples are the steps' changes in slip, that is the integral of Dq over the last step.
///
/// All particles step together: integral() and advance() for each, then one finishStep().
class VanHinsberg
{
public:
    /// The window is in steps, and at least 1.
    VanHinsberg(const ExponentialTail& tail, std::size_t window, double dt);

    /// The numbers in one particle's state, which are zero at first.
    std::size_t stateSize() const { return 3 * rowLength_; }

    /// The integral is known + implicitWeight * the new sample.
    maxeyRiley::HistoryStep::Integral integral(const double* state) const
    {
        return {sums_(leadingWeights_.data(), ringWeights() + sharedSlots, state, rowLength_),
                implicitWeight_};
    }

    void advance(double* state, const Triple& sample) const
    {
        push_(decay_.data(), intake_.data(), state, rowLength_, ExponentialTail::size + oldest_,
              sample);
    }

    void finishStep();

    /// The weights of the `count` latest samples, the newest first.
    std::vector<double> weights(std::size_t count) const;

    /// A row of the state is the tail, then a ring of the window's samples. The ring's first slots
    /// fill up the tail's last vector, so that a short window costs nothing.
    static constexpr std::size_t leadingLength = wholeLines(ExponentialTail::size);

private:
    static constexpr std::size_t sharedSlots = leadingLength - ExponentialTail::size;

    /// By slot. The weights are stored twice over, so that a turn of the ring moves only a pointer.
    const double* ringWeights() const { return windowWeights_.data() + window_ - oldest_; }

    void turnLeadingWeights();

    using Leading = std::array<double, leadingLength>;
    alignas(lineLength * sizeof(double)) Leading leadingWeights_{};
    alignas(lineLength * sizeof(double)) Leading decay_{};
    alignas(lineLength * sizeof(double)) Leading intake_{};
    std::vector<double> windowWeights_;
    double implicitWeight_;
    std::size_t window_;
    std::size_t rowLength_;
    std::size_t oldest_ = 0;
    Triple (*sums_)(const double*, const double*, const double*, std::size_t);
    void (*push_)(const double*, const double*, double*, std::size_t, std::size_t, const Triple&);
};

} // namespace bassetBenchmark
