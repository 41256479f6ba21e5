#pragma once

#include "maxeyRiley/spectral/detail/convolution.hpp"
#include "maxeyRiley/spectral/detail/modes.hpp"

namespace maxeyRiley::spectral::detail
{

class Scheme;

/// A list of modes begins with the real and imaginary parts of the pole's.
constexpr int poleSlots = 2;

/// The matrices for a step of one length.
struct StepOperators
{
    StepOperators(const Scheme& scheme, Variable variable, double stepLength);

    /// Interpolates the costly matrices between those of other lengths, one for each weight.
    StepOperators(const Scheme& scheme, Variable variable, double stepLength,
                  const std::vector<StepOperators>& others, const NodeWeights& weights);

    /// Those of a particle that relaxes so many times as slowly, for a step so many times as long.
    StepOperators stretched(double factor) const;

    /// Carries the modes over a step in which `force` acted.
    void advanceModes(const Vector* force, Vector* modes) const;

    double length;
    std::vector<double> times; ///< Of the nodes, from the step's start.
    LinearMap slipFromModes;
    LinearMap slipFromForce;
    LinearMap shiftFromVelocity;
    double gain = 0; ///< The slip that a unit force builds up over the step.

private:
    void setTimes(const Scheme& scheme, Variable variable);
    void buildDecay(const ResponseModes& modes);
    void buildLocal(const Scheme& scheme, Variable variable);
    void buildRecall(const ResponseModes& modes);
    void buildUpdate(const Scheme& scheme, Variable variable);

    LinearMap modesFromForce_;

    // exp(-rate length) - 1: the exponential itself would round a slow mode's rate.
    std::vector<double> modeChange_;
    std::complex<double> poleChange_;
};

} // namespace maxeyRiley::spectral::detail
