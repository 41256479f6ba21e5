#pragma once

#include "cases.hpp"
#include "check.hpp"

namespace bassetVerify
{

/// Follows the case with either stepper's plan. `work` is one of its state's counters.
template<class Plan, class Counter>
Run runPlan(const Plan& plan, const Case& known, Counter work, double bound)
{
    auto state = plan.start(known.exact.front());
    std::vector<maxeyRiley::Sample> computed;
    computed.reserve(known.exact.size());
    for (const maxeyRiley::Sample& sample : known.exact)
    {
        computed.push_back(plan.advance(state, known.surroundings, sample.time));
    }
    return {static_cast<double>((state.*work)()), known.errorOf(computed), bound};
}

/// The spectral stepper, over a sweep of its tolerance.
std::vector<Check> checkSpectralStepper(const std::vector<Case>& cases);

/// The step that the OpenFOAM plugin calls, inside a trapezoidal rule, over a sweep of its steps.
std::vector<Check> checkPluginStep(const std::vector<Case>& cases);

/// The trapezoidal stepper, over a sweep of its tolerance.
std::vector<Check> checkTrapezoidalStepper(const std::vector<Case>& cases);

/// The same with each kernel, the drag laws and growth, against direct quadrature or, for a
/// fluid sphere, the inverse of its transform.
std::vector<Check> checkKernels(double perturbation);

} // namespace bassetVerify
