#pragma once

#include "maxeyRiley/tracking/plan.hpp"

namespace maxeyRiley::trapezoidal
{

/// One particle and all its history. Its calls are in tracking/plan.hpp.
class State : public maxeyRiley::detail::AnyState
{
private:
    friend class Plan;
    explicit State(AnyState state) : AnyState(std::move(state)) {}
};

} // namespace maxeyRiley::trapezoidal
