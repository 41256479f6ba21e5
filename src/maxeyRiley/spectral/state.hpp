#pragma once

#include "maxeyRiley/tracking/plan.hpp"

namespace maxeyRiley::spectral
{

/// One particle and all its history. Its calls are in tracking/plan.hpp.
class State : public maxeyRiley::detail::AnyState
{
public:
    /// The steps that needed Newton's method because fixed-point iteration did not converge.
    std::int64_t newtonSteps() const;

private:
    friend class Plan;
    explicit State(AnyState state) : AnyState(std::move(state)) {}
};

} // namespace maxeyRiley::spectral
